#include "jobs/settings/edid_panel.h"

#include <stdio.h>

#include "datasheet/edid/identity.h"
#include "protocol/edp_layout.h"
#include "util/text/ascii.h"

enum { HBR = 2700, HBR2 = 5400, HBR3 = 8100 };

struct fitting {
    const panelsim_settings *settings;
    struct edid edid;
    struct edid_identity identity;
    struct mode chosen;
    struct notes *notes;
};

static unsigned lvds_channels(const struct fitting *fitting, bool *suits)
{
    uint64_t fastest_hz = 0;
    bool splits = true;
    for (size_t i = 0; i < fitting->edid.timing_count; i++) {
        struct mode mode;
        if (edid_timing_mode(&fitting->edid.timings[i], 2, &mode, NULL, NULL) < 0)
            continue;
        fastest_hz = MAX(fastest_hz, mode.pixel_clock_hz);
        splits &= mode_check_split(&mode, 2, NULL) == 0;
    }
    unsigned channels = splits && fastest_hz > LVDS_USUAL_HZ ? 2 : 1;
    *suits = fastest_hz <= (uint64_t)channels * LVDS_MOST_HZ;
    return channels;
}

static enum link_kind choose_kind(const struct fitting *fitting, bool lvds_suits)
{
    const panelsim_settings *settings = fitting->settings;
    const char *interface = fitting->identity.interface;
    if (settings->link != UNSET)
        return (enum link_kind)settings->link;
    if (settings_want_edp(settings) || settings_want_lvds(settings))
        return settings_want_edp(settings) ? LINK_EDP : LINK_LVDS;
    if (!interface)
        notes_add(fitting->notes, "the EDID names no interface, so %s; --link sets it",
                  lvds_suits ? "LVDS is assumed" : "eDP is assumed, as LVDS would not carry it");
    else
        notes_add(fitting->notes, "the EDID's interface is %s, so eDP is assumed; --link sets it",
                  interface);
    return !interface && lvds_suits ? LINK_LVDS : LINK_EDP;
}

static unsigned choose_depth(const struct fitting *fitting, enum link_kind kind)
{
    const panelsim_settings *settings = fitting->settings;
    unsigned stated = fitting->identity.bpc;
    if (settings->mapping != UNSET)
        return mapping_bpc((enum lvds_mapping)settings->mapping);
    if (settings->bpc != UNSET)
        return (unsigned)settings->bpc;
    unsigned bpc = stated ? MIN(stated, 10) : kind == LINK_LVDS ? 6 : 8;
    if (!stated)
        notes_add(fitting->notes,
                  "the EDID gives no depth, so %u bits a colour are assumed; --bpc sets it", bpc);
    else if (bpc != stated)
        notes_add(fitting->notes, "the EDID gives %u bits a colour; 10 are the most simulated",
                  stated);
    return bpc;
}

static void fit_lvds(const struct fitting *fitting, unsigned channels, struct link *link)
{
    const panelsim_settings *settings = fitting->settings;
    link->channels = (unsigned)or_default(settings->channels, channels);
    link->mapping =
        (enum lvds_mapping)or_default(settings->mapping, mapping_of_depth(link->bpc, true));
    link->even_controls = or_default(settings->even_controls, true);
    if (settings->channels == UNSET)
        notes_add(fitting->notes, "%s assumed from the EDID's timings; --channels sets the number",
                  channels == 1 ? "one LVDS channel is" : "two LVDS channels are");
    if (settings->mapping == UNSET)
        notes_add(fitting->notes, "the mapping %s is assumed; --mapping sets it",
                  mapping_name(link->mapping));
}

/* Whether `link` carries the chosen timing, and every other that `widest` does. */
static bool carries_all(const struct fitting *fitting, const struct link *link,
                        const struct link *widest)
{
    for (size_t i = 0; i < fitting->edid.timing_count; i++) {
        struct mode mode;
        if (edid_timing_mode(&fitting->edid.timings[i], 1, &mode, NULL, NULL) == 0 &&
            edp_fits(&mode, widest) && !edp_fits(&mode, link))
            return false;
    }
    return edp_fits(&fitting->chosen, link);
}

static void lower_depth(const struct fitting *fitting, struct link *widest)
{
    struct link lower = *widest;
    while (lower.bpc > 6 && !edp_fits(&fitting->chosen, &lower))
        lower.bpc -= 2;
    if (lower.bpc == widest->bpc || !edp_fits(&fitting->chosen, &lower))
        return;
    notes_add(fitting->notes,
              "%u lane%s at %s cannot carry the timing at %u bits a colour, and compression is not "
              "modelled, so %u are used; --bpc sets it",
              lower.lanes, lower.lanes == 1 ? "" : "s", edp_rate_name(lower.rate_mbps), widest->bpc,
              lower.bpc);
    *widest = lower;
}

static void fit_edp(const struct fitting *fitting, struct link *link)
{
    /* As panels are built: more lanes first, then faster ones. */
    static const unsigned steps[][2] = {{1, HBR}, {2, HBR}, {4, HBR}, {4, HBR2}, {4, HBR3}};
    const panelsim_settings *settings = fitting->settings;
    link->enhanced_framing = link->assr = true;
    struct link widest = *link;
    widest.lanes = (unsigned)or_default(settings->lanes, EDP_MAX_LANES);
    widest.rate_mbps = (unsigned)or_default(settings->rate_mbps, HBR3);
    if (settings->bpc == UNSET)
        lower_depth(fitting, &widest);
    link->bpc = widest.bpc;
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        link->lanes = (unsigned)or_default(settings->lanes, steps[i][0]);
        link->rate_mbps = (unsigned)or_default(settings->rate_mbps, steps[i][1]);
        if (carries_all(fitting, link, &widest))
            break;
    }
    if (settings->lanes == UNSET)
        notes_add(fitting->notes,
                  "%u lane%s assumed from the EDID's timings; --lanes sets the number", link->lanes,
                  link->lanes == 1 ? " is" : "s are");
    if (settings->rate_mbps == UNSET)
        notes_add(fitting->notes, "link rates up to %s are assumed; --link-rate sets the rate",
                  edp_rate_name(link->rate_mbps));
    notes_add(fitting->notes, "the panel is assumed to take either framing, and ASSR");
}

static void fit_link(const struct fitting *fitting, struct datasheet *sheet)
{
    bool lvds_suits;
    unsigned channels = lvds_channels(fitting, &lvds_suits);
    struct link *link = &sheet->link;
    link->kind = choose_kind(fitting, lvds_suits);
    link->bpc = choose_depth(fitting, link->kind);
    if (link->kind == LINK_LVDS)
        fit_lvds(fitting, channels, link);
    else
        fit_edp(fitting, link);
    sheet->rate_mask = link->kind == LINK_EDP ? edp_rates_up_to(link->rate_mbps) : 0;
}

static void set_limits(const struct fitting *fitting, struct datasheet *sheet)
{
    struct edid_ranges ranges = fitting->identity.ranges;
    edid_widen_ranges(&fitting->edid, &ranges, fitting->notes);
    struct limit *clock = &sheet->limits[FIGURE_PIXEL_CLOCK];
    struct limit *rate = &sheet->limits[FIGURE_FRAME_RATE];
    clock->max = ranges.max_clock_hz / link_pixels_per_clock(&sheet->link) / 1e6;
    rate->min = ranges.min_frame_hz;
    rate->max = ranges.max_frame_hz;
    notes_add(
        fitting->notes, "%s",
        limit_exists(clock) || limit_exists(rate)
            ? "an EDID has no limits on blanking, so of the timing only the active size, the "
              "frame rate and the highest clock are checked"
            : "the EDID has no range limits, so of the timing only the active size is checked");
}

static void set_names(const struct edid_identity *identity, struct datasheet *sheet)
{
    snprintf(sheet->name, sizeof sheet->name, "%s", identity->id);
    snprintf(sheet->part, sizeof sheet->part, "%s", identity->name);
    for (size_t i = 0; i < identity->text_count; i++)
        string_append(sheet->part, sizeof sheet->part, "%s%s", sheet->part[0] ? " " : "",
                      identity->texts[i]);
    sheet->width_mm = identity->width_mm;
    sheet->height_mm = identity->height_mm;
}

int edid_panel_complete(struct plan *plan, panelsim_error *error)
{
    const panelsim_settings *settings = plan->settings;
    struct datasheet *sheet = &plan->sheet;
    struct notes *notes = &plan->notes;
    struct fitting fitting = {.settings = settings, .notes = notes};
    if (edid_parse(sheet->edid, sheet->edid_size, &fitting.edid, notes, error) < 0)
        return -1;
    edid_identify(sheet->edid, sheet->edid_size, &fitting.identity, notes);
    set_names(&fitting.identity, sheet);

    /* The timing comes first for the link, and again as that link needs it mended. */
    bool numbered = settings->mode && skip_prefix(settings->mode, "edid:");
    const char *timing = numbered ? settings->mode : "edid";
    if (datasheet_mode(sheet, timing, &fitting.chosen, NULL, error) < 0)
        return -1;
    plan->link_notes[0] = notes->count;
    fit_link(&fitting, sheet);
    set_limits(&fitting, sheet);
    plan->link_notes[1] = notes->count;
    if (datasheet_mode(sheet, timing, &fitting.chosen, notes, error) < 0)
        return -1;
    return datasheet_set_typical(sheet, &fitting.chosen, error);
}
