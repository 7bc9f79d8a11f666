#include "jobs/settings/plan.h"

#include <stdlib.h>
#include <string.h>

#include "datasheet/mode_file.h"
#include "jobs/settings/code_panel.h"
#include "jobs/settings/delays.h"
#include "jobs/settings/driver_delays.h"
#include "jobs/settings/edid_panel.h"
#include "jobs/settings/opened_panel.h"
#include "jobs/settings/refresh_plan.h"
#include "protocol/edp_layout.h"
#include "protocol/psr.h"
#include "util/text/ascii.h"

#define USUAL_PSR_PS (50 * PS_PER_MS)

/* 55 us to set up, and no training on exit. */
enum { GENERIC_PSR_CAPABILITIES = 0x0b };

enum { RATE_HBR_MBPS = 2700 };

/* Changes `link`, which starts as the panel's, by the options. */
static int apply_link_options(const panelsim_settings *settings, struct link *link,
                              panelsim_error *error)
{
    link->kind = (enum link_kind)or_default(settings->link, link->kind);
    link->bpc = (unsigned)or_default(settings->bpc, link->bpc);
    if (link->kind == LINK_EDP) {
        if (settings_want_lvds(settings))
            return error_set(
                error, "mapping, channels and even-controls are for LVDS, and the link is eDP");
        link->lanes = (unsigned)or_default(settings->lanes, MAX(link->lanes, 1));
        link->rate_mbps = (unsigned)or_default(settings->rate_mbps, link->rate_mbps);
        link->enhanced_framing = or_default(settings->framing, link->enhanced_framing);
        link->assr = or_default(settings->assr, false);
        return 0;
    }
    if (settings_want_edp(settings) || settings->symbols)
        return error_set(
            error, "lanes, link-rate, framing, assr and symbols are for eDP, and the link is LVDS");
    if (settings->second_mode || settings->stretch_to || settings->variable_refresh == true)
        return error_set(
            error,
            "second-mode, stretch-to and variable-refresh are for eDP, and the link is LVDS");
    link->mapping = (enum lvds_mapping)or_default(
        settings->mapping, mapping_of_depth(link->bpc, mapping_is_vesa(link->mapping)));
    link->bpc = mapping_bpc(link->mapping);
    if (or_default(settings->bpc, link->bpc) != link->bpc)
        return error_set(error, "%s carries %u bits a colour, not %d", mapping_name(link->mapping),
                         link->bpc, (int)settings->bpc);
    link->channels = (unsigned)or_default(settings->channels, MAX(link->channels, 1));
    link->even_controls = or_default(settings->even_controls, link->even_controls);
    return 0;
}

static int choose_panel(struct plan *plan, panelsim_error *error)
{
    const panelsim_settings *settings = plan->settings;
    if (settings->panel) {
        if (settings_open_panel(plan->settings, false, error) < 0)
            return -1;
        plan->sheet = settings->opened->sheet;
        plan->notes = settings->opened->notes;
        if (plan->sheet.from_edid && edid_panel_complete(plan, error) < 0)
            return -1;
        if (plan->sheet.described.from_code && code_panel_complete(plan, error) < 0)
            return -1;
        plan->link = plan->sheet.link;
        return apply_link_options(settings, &plan->link, error);
    }
    plan->link = (struct link){
        .kind = settings_want_edp(settings) ? LINK_EDP : LINK_LVDS,
        .bpc = 8,
        .mapping = MAPPING_VESA_24,
        .channels = 1,
        .even_controls = true,
        .lanes = EDP_MAX_LANES,
        .rate_mbps = RATE_HBR_MBPS,
    };
    if (apply_link_options(settings, &plan->link, error) < 0)
        return -1;
    datasheet_generic(&plan->link, &plan->sheet);
    plan->sheet.link.enhanced_framing = plan->sheet.link.assr = true;
    if (plan->link.kind == LINK_EDP) {
        dpcd_image_write(&plan->sheet.dpcd, PSR_SUPPORT, 1);
        dpcd_image_write(&plan->sheet.dpcd, PSR_CAPABILITIES, GENERIC_PSR_CAPABILITIES);
    }
    return 0;
}

static int choose_bring_up(struct plan *plan, panelsim_error *error)
{
    const panelsim_settings *settings = plan->settings;
    struct behaviour *behaviour = &plan->sheet.behaviour;
    bool sets_behaviour = settings->hpd_delay_ps != UNSET || settings->defers != UNSET ||
                          settings->needed_swing != UNSET || settings->failing_rate_mbps != UNSET;
    if ((sets_behaviour || settings->read_crc) && plan->link.kind != LINK_EDP)
        return error_set(error, "hpd-delay, defers, needed-swing, failing-rate and read-crc are "
                                "for eDP, and the link is LVDS");
    if ((settings->hpd_glitch_ps != UNSET || settings->failing_lanes != UNSET) &&
        plan->link.kind != LINK_EDP)
        return error_set(error, "hpd-glitch and failing-lanes are for eDP, and the link is LVDS");
    if (settings->read_crc && settings->skip_training == true)
        return error_set(error, "read-crc needs AUX, which skip-training leaves out");
    if (settings->self_test && !behaviour->self_test_pin)
        return error_set(error, "%s has no self-test pin", plan->sheet.name);
    behaviour->hpd_delay_ps = or_default(settings->hpd_delay_ps, behaviour->hpd_delay_ps);
    behaviour->defers = or_default(settings->defers, behaviour->defers);
    behaviour->needed_swing = or_default(settings->needed_swing, behaviour->needed_swing);
    behaviour->failing_rate_mbps =
        or_default(settings->failing_rate_mbps, behaviour->failing_rate_mbps);
    behaviour->failing_lanes = or_default(settings->failing_lanes, behaviour->failing_lanes);
    behaviour->hpd_glitch_ps = or_default(settings->hpd_glitch_ps, behaviour->hpd_glitch_ps);
    if (behaviour->hpd_glitch_ps && behaviour->hpd_delay_ps >= 0 &&
        behaviour->hpd_delay_ps <= behaviour->hpd_glitch_ps)
        return error_set(error, "the glitch on HPD must end before HPD's delay does");

    /* These mean nothing outside a power cycle, so they ask for one. */
    if (settings->delays || settings->pwm_millihertz != UNSET || settings->pwm_duty_ppm != UNSET)
        plan->settings->power_cycle = true;
    driver_delays_to_rules(plan);
    if (intervals_choose(&plan->sheet, settings->delays, &plan->intervals, &plan->stated_intervals,
                         error) < 0)
        return -1;
    driver_delays_keep_rules(plan);
    return 0;
}

unsigned plan_rate_mask(const struct plan *plan)
{
    for (unsigned i = 0; i < EDP_RATE_COUNT; i++)
        if (edp_rates_mbps[i] == plan->settings->rate_mbps)
            return 1u << i;
    return plan->sheet.link.kind == LINK_EDP ? plan->sheet.rate_mask : ~0u;
}

static int check_split(const struct plan *plan, panelsim_error *error)
{
    if (mode_check_split(&plan->mode, plan->link.channels, error) == 0)
        return 0;
    if (error && plan->sheet.link.channels == 2 &&
        plan->mode.h.active == plan->sheet.limits[FIGURE_H_ACTIVE].min)
        string_append(error->message, sizeof error->message,
                      "; it is half as wide as the panel, so these are probably per-link figures: "
                      "double the clock and each horizontal one");
    return -1;
}

static int fit_link_to_mode(struct plan *plan, panelsim_error *error)
{
    const struct mode *mode = &plan->mode;
    if (mode_validate(mode, error) < 0 || refresh_choose(plan, error) < 0)
        return -1;

    if (plan->link.kind == LINK_LVDS)
        return check_split(plan, error);
    const struct mode fastest = refresh_fastest(&plan->refresh, mode);
    if (plan->settings->rate_mbps == UNSET) {
        unsigned mask = plan_rate_mask(plan);
        unsigned lowest = edp_lowest_rate(&fastest, &plan->link, mask);
        for (unsigned i = 0; i < EDP_RATE_COUNT; i++)
            if (mask >> i & 1 && (!lowest || edp_rates_mbps[i] == lowest))
                plan->link.rate_mbps = edp_rates_mbps[i];
    }
    return 0;
}

static void note_stated_link(struct plan *plan, const struct stated_link *stated)
{
    const panelsim_settings *settings = plan->settings;
    if (stated->has_mapping && !stated->dual && plan->link.channels == 2 &&
        settings->channels == UNSET)
        notes_add(&plan->notes,
                  "%s names no dual-link ports, but the source is assumed to drive both of the "
                  "panel's channels; --channels 1 drives one",
                  settings->mode);
    if (stated->bpc && !stated->has_mapping && settings->mapping == UNSET)
        notes_add(&plan->notes,
                  "%s names a depth and no mapping, so %s is assumed; --mapping sets it",
                  settings->mode, mapping_name(plan->link.mapping));
    if (stated->de_low)
        notes_add(&plan->notes,
                  "%s has DE active low, which many LVDS drivers ignore, so DE is sent active "
                  "high; --fault invert-de inverts it",
                  settings->mode);
}

/* Where the two ends differ in the order of bits or pixels, the source is given that fault. */
static int follow_stated_order(struct plan *plan, const struct stated_link *stated,
                               panelsim_error *error)
{
    const struct stated_link *own = &plan->sheet.described.link;
    bool dual = stated->dual && plan->link.channels == 2;
    const struct {
        bool differs;
        const char *subject, *fault;
    } orders[] = {
        /* A node with no data-mapping may be only the timing, which says nothing of the order. */
        {stated->mirrored != own->mirrored && (stated->mirrored || stated->has_mapping),
         "data-mirror", "mirror"},
        {dual && stated->halves != own->halves,
         "whether channels carry halves of a line or alternate pixels", "split-halves"},
        {dual && stated->crossed != own->crossed, "which port carries the first pixel",
         "swap-channels"},
    };
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        if (!orders[i].differs)
            continue;
        notes_add(&plan->notes, "%s and the panel differ in %s, which is sent as the fault %s",
                  plan->settings->mode, orders[i].subject, orders[i].fault);
        if (panelsim_settings_set(plan->settings, "fault", orders[i].fault, error) < 0)
            return -1;
    }
    return 0;
}

/* Gives 1 if the link is now of the kind that the file states, 0 if options keep it, or -1. */
static int follow_stated_kind(struct plan *plan, const struct stated_link *stated,
                              panelsim_error *error)
{
    panelsim_settings *settings = plan->settings;
    enum link_kind kind = stated->edp ? LINK_EDP : LINK_LVDS;
    if (kind == plan->link.kind || (!stated->edp && !states_lvds(stated)))
        return 1;
    if (settings->link != UNSET || settings_want_edp(settings) || settings_want_lvds(settings)) {
        notes_add(&plan->notes,
                  "%s describes an %s link and the link is %s, so only its timing is used",
                  settings->mode, stated->edp ? "eDP" : "LVDS", stated->edp ? "LVDS" : "eDP");
        return 0;
    }
    settings->link = kind;
    if (settings->panel)
        return apply_link_options(settings, &plan->link, error) < 0 ? -1 : 1;
    return choose_panel(plan, error) < 0 || choose_bring_up(plan, error) < 0 ? -1 : 1;
}

/* A device tree sets up the source, under the options. Only a generic panel follows it. */
static int follow_stated_link(struct plan *plan, const struct stated_link *stated,
                              panelsim_error *error)
{
    const panelsim_settings *settings = plan->settings;
    struct link *link = &plan->link, *own = &plan->sheet.link;
    int follows = follow_stated_kind(plan, stated, error);
    if (follows <= 0)
        return follows;
    if (stated->has_mapping)
        link->mapping = stated->mapping;
    if (stated->has_mapping || stated->bpc)
        link->bpc = stated->has_mapping ? mapping_bpc(link->mapping) : stated->bpc;
    if (stated->dual || stated->single)
        link->channels = stated->dual ? 2 : 1;
    if (stated->lanes)
        link->lanes = stated->lanes;
    if (apply_link_options(settings, link, error) < 0)
        return -1;
    if (!settings->panel) {
        own->mapping = link->mapping;
        own->bpc = link->bpc;
        own->channels = link->channels;
        plan->sheet.described.link = *stated;
    }
    if (link->kind == LINK_EDP)
        return 0;
    note_stated_link(plan, stated);
    return follow_stated_order(plan, stated, error);
}

static void find_doubts(struct plan *plan, const struct described_mode *source)
{
    const struct described_mode *panel = &plan->sheet.described;
    char *doubts = plan->doubts;
    string_append(doubts, sizeof plan->doubts, "%s", panel->not_understood);
    if (*source->not_understood && strcmp(source->not_understood, doubts) != 0)
        string_append(doubts, sizeof plan->doubts, "%s%s", *doubts ? ", " : "",
                      source->not_understood);
    if (*doubts)
        string_append(doubts, sizeof plan->doubts, " may set the link, and was not understood");
    if (panel->contradicts_itself || source->contradicts_itself)
        string_append(doubts, sizeof plan->doubts,
                      "%sthe description contradicts itself, as a note tells", *doubts ? "; " : "");
}

int plan_apply_frame_rate(const panelsim_settings *settings, struct mode *mode,
                          panelsim_error *error)
{
    if (settings->frame_microhertz == UNSET)
        return 0;
    if (settings->pixel_clock_hz[RANGE_FROM] != UNSET)
        return error_set(error, "give a frame rate or a pixel clock, not both");
    double hz =
        (double)settings->frame_microhertz * axis_total(&mode->h) * axis_total(&mode->v) / 1e6;
    return mode_set_clock(mode, hz, error) < 0 ? error_prefix(error, "frame-rate") : 0;
}

static int choose_mode(struct plan *plan, panelsim_error *error)
{
    const panelsim_settings *settings = plan->settings;
    struct mode *mode = &plan->mode;
    if (settings_have_range(settings))
        return error_set(error, "a range such as FROM:TO is for 'sweep'; give one value here");
    if (!settings->panel && !settings->mode)
        return error_set(error, "a panel or a mode is needed, as in --panel %s",
                         builtin_panel_name(0));
    struct described_mode described;
    if (datasheet_describe_mode(&plan->sheet, settings->mode ? settings->mode : "typ",
                                settings->edid_output, settings->linux_tree, &described,
                                &plan->notes, error) < 0 ||
        follow_stated_link(plan, &described.link, error) < 0)
        return -1;
    if (settings->mode)
        driver_delays_follow(plan, &described.delays);
    *mode = described.mode;
    find_doubts(plan, &described);

    const char *after = settings->mode ? skip_prefix(skip_spaces(settings->mode), "edid") : NULL;
    plan->mode_from_edid = after && (!*after || *after == ':');
    plan->mode_from_edid |= plan->sheet.from_edid && !settings->mode;
    mode->pixel_clock_hz =
        (uint64_t)or_default(settings->pixel_clock_hz[RANGE_FROM], (int64_t)mode->pixel_clock_hz);
    if (settings->h_blank[RANGE_FROM] != UNSET)
        axis_set_blank(&mode->h, (uint32_t)settings->h_blank[RANGE_FROM],
                       link_pixels_per_clock(&plan->link));
    if (settings->v_blank[RANGE_FROM] != UNSET)
        axis_set_blank(&mode->v, (uint32_t)settings->v_blank[RANGE_FROM], 1);
    if (plan_apply_frame_rate(settings, mode, error) < 0)
        return -1;
    return fit_link_to_mode(plan, error);
}

/* Any of its options or faults asks for self refresh. */
static int choose_psr(struct plan *plan, panelsim_error *error)
{
    panelsim_settings *settings = plan->settings;
    const struct mode *mode = &plan->mode;
    if (settings->psr_frame != UNSET || settings->psr_link != UNSET ||
        plan->faults.kinds & PSR_FAULTS)
        settings->psr_ps = or_default(settings->psr_ps, USUAL_PSR_PS);
    bool psr = settings->psr_ps != UNSET;
    if (!psr && !(plan->faults.kinds & FAULT_BIT(FAULT_PACKET_PARITY)))
        return 0;
    if (plan->link.kind != LINK_EDP)
        return error_set(error, "self refresh is for eDP, and the link is LVDS");
    if (axis_blank(&mode->v) < 2 ||
        edp_symbol_hz(&plan->link) * axis_total(&mode->h) / mode->pixel_clock_hz <
            edp_packet_line_symbols(&plan->link))
        return error_set(error, "a VSC packet needs a second blank line, of %u symbols or more",
                         edp_packet_line_symbols(&plan->link));
    if (psr && settings->power_cycle)
        return error_set(error, "self refresh and a power cycle need a run each");
    int64_t stored = or_default(settings->psr_frame, 1);
    if (psr && settings->frames < stored + 2)
        return error_set(error,
                         "frame %lld is stored and another must follow it: ask for %lld frames",
                         (long long)stored, (long long)stored + 2);
    return 0;
}

static int choose_faults(struct plan *plan, panelsim_error *error)
{
    const struct fault_target target = {
        .link = plan->link,
        .mode = plan->mode,
        .clock_mhz = plan->sheet.limits[FIGURE_PIXEL_CLOCK],
        .frames = plan->settings->frames,
        .endless = plan->settings->power_cycle,
        .faults = &plan->faults,
    };
    if (faults_choose(&target, plan->settings->faults, error) < 0)
        return -1;
    return choose_psr(plan, error);
}

static int choose_picture(struct plan *plan, panelsim_error *error)
{
    const panelsim_settings *settings = plan->settings;
    uint32_t width = plan->mode.h.active, height = plan->mode.v.active;
    if (settings->image && settings->pattern)
        return error_set(error, "give a pattern or an image, not both");
    if (settings->image)
        plan->picture = picture_from_file(settings->image, width, height, &plan->notes, error);
    else
        plan->picture =
            picture_from_pattern(settings->pattern ? settings->pattern : pattern_name(0), width,
                                 height, (uint64_t)settings->seed, error);
    return plan->picture ? 0 : -1;
}

struct plan *plan_new(const panelsim_settings *settings, enum plan_depth depth,
                      panelsim_error *error)
{
    struct plan *plan = allocate(1, sizeof *plan, error);
    if (!plan)
        return NULL;
    /* A generic panel may take its link from the mode's file. */
    if (!settings->panel && settings->mode && mode_file_exists(settings->mode))
        depth = MAX(depth, PLAN_MODE);
    plan->settings = settings_copy(settings, error);
    if (!plan->settings || choose_panel(plan, error) < 0 || choose_bring_up(plan, error) < 0 ||
        (depth >= PLAN_MODE && (choose_mode(plan, error) < 0 || choose_faults(plan, error) < 0)) ||
        (depth >= PLAN_PICTURE && choose_picture(plan, error) < 0)) {
        plan_free(plan);
        return NULL;
    }
    return plan;
}

struct plan *plan_with_mode(const struct plan *base, const struct mode *mode, enum plan_depth depth,
                            panelsim_error *error)
{
    struct plan *plan = allocate(1, sizeof *plan, error);
    if (!plan)
        return NULL;
    *plan = *base;
    plan->mode = *mode;
    plan->mode_from_edid = false;
    plan->picture = NULL;
    plan->settings = settings_copy(base->settings, error);
    if (!plan->settings || fit_link_to_mode(plan, error) < 0 ||
        (depth >= PLAN_PICTURE &&
         (choose_faults(plan, error) < 0 || choose_picture(plan, error) < 0))) {
        plan_free(plan);
        return NULL;
    }
    return plan;
}

void plan_free(struct plan *plan)
{
    if (!plan)
        return;
    panelsim_settings_free(plan->settings);
    picture_free(plan->picture);
    free(plan);
}
