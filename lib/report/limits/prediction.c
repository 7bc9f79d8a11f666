#include "report/limits/prediction.h"

#include "protocol/lvds_word.h"
#include "report/limits/link_fit.h"
#include "report/limits/timing.h"
#include "report/limits/variable_refresh.h"
#include "util/arithmetic.h"

/* With no pulse on the wire, nothing shows where one porch ends and the other begins. */
static void hide_porches(struct axis_figures *axis, bool needs_sync)
{
    if (axis->sync > 0)
        return;
    axis->front = axis->back = NAN;
    axis->sync = needs_sync ? 0 : NAN;
}

/* A panel takes each link clock for as many pixels as it has channels. */
static void scale_line(struct timing *timing, double factor)
{
    const struct axis_figures *h = &timing->h;
    timing->h = (struct axis_figures){h->active * factor, h->total * factor, h->front * factor,
                                      h->sync * factor, h->back * factor};
    timing->pixel_clock_hz *= factor;
}

/* The JEIDA mappings share their first pairs, and differ only in how many low bits follow. */
bool mappings_agree(enum lvds_mapping sent, enum lvds_mapping read)
{
    return sent == read || (!mapping_is_vesa(sent) && !mapping_is_vesa(read));
}

static void predict_lvds(struct results *results, const struct link *link, const struct mode *mode,
                         struct timing *timing)
{
    const struct datasheet *sheet = &results->sheet;
    if (sheet->uses_syncs && (timing->h.sync == 0 || timing->v.sync == 0))
        results_flag(results, CHECK_SYNCS, PANELSIM_FAIL, NOWHERE,
                     "the panel is timed by HS and VS, and the mode has no %s pulse",
                     timing->h.sync == 0 ? "HS" : "VS");
    else if (sheet->uses_syncs)
        timing_check_polarity(results, mode->h.sync_positive, mode->v.sync_positive, NOWHERE);
    hide_porches(&timing->h, sheet->uses_syncs);
    hide_porches(&timing->v, sheet->uses_syncs);
    scale_line(timing, (double)sheet->link.channels / link->channels);

    if (link->channels < sheet->link.channels)
        results_flag(results, CHECK_EVEN_CHANNEL, PANELSIM_FAIL, NOWHERE,
                     "the panel has an even channel, and the source does not drive it");
    else if (sheet->link.channels == 2 && sheet->link.even_controls && !link->even_controls)
        results_flag(results, CHECK_EVEN_CHANNEL, PANELSIM_WARN, NOWHERE,
                     "the even channel carries no DE, though the datasheet shows it there");
    if (link->channels != sheet->link.channels)
        results_flag(results, CHECK_PICTURE, PANELSIM_FAIL, NOWHERE,
                     "the source and the panel differ in their number of channels");
    else if (!mappings_agree(link->mapping, sheet->link.mapping))
        results_flag(results, CHECK_PICTURE, PANELSIM_FAIL, NOWHERE,
                     "the source sends %s, and the panel reads %s", mapping_name(link->mapping),
                     mapping_name(sheet->link.mapping));
}

static void predict_edp(struct results *results, const struct link *link, const struct mode *mode)
{
    const struct datasheet *sheet = &results->sheet;
    link_fit_bandwidth(results, (double)mode->pixel_clock_hz, link, 0, NOWHERE);
    results_measure(results, "lanes", link->lanes);
    results_measure(results, "link_rate_gbps", link->rate_mbps / 1e3);
    results_measure(results, "bpc", link->bpc);
    const char *lacking = link->enhanced_framing && !sheet->link.enhanced_framing
                              ? "enhanced framing"
                          : link->assr && !sheet->link.assr ? "ASSR"
                                                            : NULL;
    if (lacking && sheet->link.kind == LINK_EDP) {
        results_flag(results, CHECK_TRAINING, PANELSIM_FAIL, NOWHERE,
                     "the panel does not support %s", lacking);
        if (!results_failed(results, CHECK_FRAMES))
            results_flag(results, CHECK_FRAMES, PANELSIM_FAIL, NOWHERE,
                         "none can arrive without training");
    }
    if (sheet->has_table && link->bpc > sheet->link.bpc)
        results_flag(results, CHECK_DEPTH, PANELSIM_WARN, NOWHERE,
                     "the link carries %u bits a colour, and the panel shows %u", link->bpc,
                     sheet->link.bpc);
}

double predict_half_bit_ps(const struct link *link, double pixel_clock_hz)
{
    double bit_hz = link->kind == LINK_EDP ? link->rate_mbps * 1e6
                                           : pixel_clock_hz * LVDS_WORD_BITS / link->channels;
    return PS_PER_S / bit_hz / 2;
}

/* Holds each timing to the table as if it lasted. */
static void predict_steps(struct timing_checks *checks, const struct link *link,
                          const struct mode *mode, const struct refresh *refresh, bool variable)
{
    struct results *results = checks->results;
    for (size_t i = 0; i < refresh->count; i++) {
        const struct mode step = refresh_mode(refresh, mode, i * refresh->hold);
        struct timing timing;
        timing_from_mode(&step, &timing);
        if (variable)
            timing_forget_porches(&timing);
        timing_check_frame(checks, &timing, NOWHERE);
        if (step.pixel_clock_hz != mode->pixel_clock_hz)
            link_fit_bandwidth(results, (double)step.pixel_clock_hz, link, 0, NOWHERE);
        if (step.v.front == mode->v.front)
            continue;
        if (variable)
            variable_refresh_note_stretch(results, NOWHERE);
        else if (refresh->stretches)
            variable_refresh_refuse(results, timing.v.total, axis_total(&mode->v), NOWHERE);
    }
}

void predict_checks(struct results *results, const struct link *link, const struct mode *mode,
                    const struct refresh *refresh)
{
    struct timing_checks checks;
    struct timing timing;
    timing_from_mode(mode, &timing);
    timing_checks_start(&checks, results);
    bool variable = refresh->variable && variable_refresh_accept(results, NOWHERE);
    if (variable) {
        timing_checks_vary(&checks, true);
        timing_forget_porches(&timing);
    }
    predict_steps(&checks, link, mode, refresh, variable);
    if (link->kind == LINK_EDP)
        predict_edp(results, link, mode);
    else if (results->sheet.link.kind == LINK_LVDS)
        predict_lvds(results, link, mode, &timing);
    timing_check_line(&checks, &timing.h, NOWHERE);
    if (refresh->count == 0)
        timing_check_frame(&checks, &timing, NOWHERE);
    timing_publish(results, &timing);
    results_measure(results, "h_sync_positive", mode->h.sync_positive);
    results_measure(results, "v_sync_positive", mode->v.sync_positive);
    double half_bit_ps = predict_half_bit_ps(link, (double)mode->pixel_clock_hz);
    timing_check_ideal_edges(&checks, half_bit_ps);
}
