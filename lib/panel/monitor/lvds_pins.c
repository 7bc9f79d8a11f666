#include "panel/monitor/lvds_pins.h"

#include <math.h>

#include "protocol/sampler.h"
#include "util/arithmetic.h"
#include "util/number.h"

#define ROUNDING_PS 2.0
#define LEAST_MARGIN_BITS 0.1 /* where the panel states none */
#define MOST_SKEW_BITS 1.0

/* An excess of so many times the jitter gives its rate well enough. Starting afresh finds the peak.
 */
enum { SETTLED_EXCESS = 16 };

static const char *channel_name(unsigned channel)
{
    return channel ? "even" : "odd";
}

static void forget_before(struct lvds_pins *pins, int64_t from_ps)
{
    const struct limit *limits = pins->video->results->sheet.limits;
    pins->seen = (struct pin_evidence){
        .from_ps = from_ps,
        .setup_ps = INFINITY,
        .hold_ps = INFINITY,
        .late_ps = -INFINITY,
        .early_ps = -INFINITY,
        .follows_spread = limit_exists(&limits[FIGURE_SPREAD_SPECTRUM]) ||
                          limit_exists(&limits[FIGURE_SPREAD_RATE]),
    };
    pins->judged_ps = from_ps;
}

void lvds_pins_start(struct lvds_pins *pins, struct video *video)
{
    *pins = (struct lvds_pins){.video = video, .setup_ps = INFINITY, .hold_ps = INFINITY};
    lvds_pins_link_lost(pins);
}

void lvds_pins_video_runs(struct lvds_pins *pins)
{
    if (!pins->in_video && pins->seen.from_ps != pins->video->frame_start_ps)
        forget_before(pins, pins->video->frame_start_ps);
    pins->in_video = true;
}

void lvds_pins_finish(struct lvds_pins *pins)
{
    if (pins->in_video)
        lvds_spread_check_rate(&pins->seen.spread, &pins->video->checks);
}

void lvds_pins_link_lost(struct lvds_pins *pins)
{
    lvds_pins_finish(pins);
    pins->in_video = false;
    forget_before(pins, pins->video->line_start_ps);
    pins->lost = true;
}

/* `sign` is 1 for the upper limit, and -1 for the lower. Since the run grows for as long as the
 * clock stays past the limit, a brief large excess and a long slight one are both found. */
static void follow_excess(struct clock_excess *run, double sign, double limit_mhz, double time_ps,
                          double clocks, double jitter_ps)
{
    run->clocks += clocks;
    double elapsed_ps = time_ps - run->since_ps;
    double excess_ps = sign * (run->clocks * 1e6 / limit_mhz - elapsed_ps);
    if (excess_ps > jitter_ps) {
        double khz = run->clocks * 1e9 / (elapsed_ps + sign * jitter_ps);
        double mhz = sign * floor(sign * khz) / 1e3;
        if (run->proven_mhz == 0 || sign * mhz > sign * run->proven_mhz) {
            run->proven_mhz = mhz;
            run->proven_ps = (int64_t)run->since_ps;
        }
    }
    if (!(excess_ps > 0) || excess_ps > SETTLED_EXCESS * jitter_ps) {
        run->since_ps = time_ps;
        run->clocks = 0;
    }
}

static void take_edge(struct pin_evidence *seen, const struct limit *limit, double time_ps,
                      double clocks)
{
    double jitter_ps = ROUNDING_PS + seen->jitter_ps;
    if (seen->follows_spread)
        lvds_spread_take_edge(&seen->spread, time_ps, clocks, jitter_ps);
    if (seen->has_edge) {
        follow_excess(&seen->fast, 1, limit->max, time_ps, clocks, jitter_ps);
        follow_excess(&seen->slow, -1, limit->min, time_ps, clocks, jitter_ps);
    } else {
        seen->fast.since_ps = seen->slow.since_ps = time_ps;
        seen->has_edge = true;
    }
}

/* Times count from `from_ps`. Rounding and jitter change one period against the next by at least as
 * much as they change the length of any run, while a change of rate hardly does. */
static void follow_clock(struct pin_evidence *seen, const struct limit *limit,
                         const struct block *block, double words_per_clock)
{
    const struct lvds_sampling *sampling = block->quality.lvds;
    size_t count = block_row_length(block);
    if (!sampling) {
        double start_ps =
            (double)(block->times.start_ps - seen->from_ps) + block->times.fraction_ps;
        seen->jitter_ps = fmax(seen->jitter_ps, 2 * block->quality.uncertainty_ps);
        if (!seen->has_edge)
            take_edge(seen, limit, start_ps, 0);
        take_edge(seen, limit, start_ps + (double)block_bits(block) * block->times.bit_ps,
                  (double)count / words_per_clock);
        return;
    }
    const double *rises = sampling->rises;
    double origin_ps = (double)(sampling->origin_ps - seen->from_ps);
    size_t first = 0;
    while (first < count && origin_ps + rises[first] < 0)
        first++;
    for (size_t i = first; i < count; i++)
        seen->jitter_ps = MAX(seen->jitter_ps, 2 * sampling->period_changes[i]);
    for (size_t i = first; i < count; i++)
        take_edge(seen, limit, origin_ps + rises[i], 1);
}

/* A line's or a frame's own figure is more exact, so only a worse rate is added to it. */
static void check_rate(struct lvds_pins *pins)
{
    struct video *video = pins->video;
    struct check *check = video->checks.checks[FIGURE_PIXEL_CLOCK];
    const struct clock_excess *runs[] = {&pins->seen.fast, &pins->seen.slow};
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        double mhz = runs[i]->proven_mhz;
        if (mhz > 0 && !(i == 0 ? mhz <= check->highest : mhz >= check->lowest))
            check_measure(video->results, check, mhz, 0,
                          video_place(video, pins->seen.from_ps + runs[i]->proven_ps));
    }
}

static bool panel_reads(const struct datasheet *sheet, unsigned channel, unsigned signal)
{
    if (signal < LVDS_SIGNAL_DE)
        return true;
    return (signal == LVDS_SIGNAL_DE || sheet->uses_syncs) &&
           (channel == 0 || (sheet->has_table && sheet->link.even_controls));
}

static void check_levels(struct lvds_pins *pins, const int64_t *unknown_ps)
{
    static const char *const names[LVDS_SIGNALS] = {
        "pair 0",         "pair 1",       "pair 2",       "pair 3",      "pair 4",
        "the clock pair", "DE on pair 2", "VS on pair 2", "HS on pair 2"};
    struct results *results = pins->video->results;
    int64_t from_ps = pins->judged_ps;
    for (unsigned channel = 0; channel < LVDS_MAX_CHANNELS; channel++) {
        for (unsigned signal = 0; signal < LVDS_SIGNALS; signal++) {
            int64_t time_ps = unknown_ps[channel * LVDS_SIGNALS + signal];
            if (time_ps <= from_ps || !panel_reads(&results->sheet, channel, signal))
                continue;
            results_flag(results, CHECK_PIN_LEVELS, PANELSIM_FAIL,
                         video_place(pins->video, time_ps),
                         "%s of the %s channel is x or z when it is sampled", names[signal],
                         channel_name(channel));
            pins->judged_ps = MAX(pins->judged_ps, time_ps);
        }
    }
}

static void check_margins(struct lvds_pins *pins, double bit_ps, struct place place)
{
    struct results *results = pins->video->results;
    const double margins_ps[] = {pins->seen.setup_ps, pins->seen.hold_ps};
    if (margins_ps[0] >= pins->setup_ps && margins_ps[1] >= pins->hold_ps)
        return;
    pins->setup_ps = fmin(pins->setup_ps, margins_ps[0]);
    pins->hold_ps = fmin(pins->hold_ps, margins_ps[1]);
    timing_check_edges(&pins->video->checks, pins->setup_ps, pins->hold_ps, place);
    for (enum figure figure = FIGURE_SETUP; figure <= FIGURE_HOLD; figure++) {
        const struct limit *limit = &results->sheet.limits[figure];
        double margin_ps = round(margins_ps[figure - FIGURE_SETUP]);
        if (!isnan(limit->min) || margin_ps >= LEAST_MARGIN_BITS * bit_ps)
            continue;
        struct check *check = results_limit(results, figure_check(figure), limit);
        check->view.measured = fmin(check->view.measured, margin_ps);
        check_flag(results, check, PANELSIM_WARN, place,
                   "data changes %s ps %s it is sampled, in a bit of %s ps; the panel states no "
                   "limit, but a receiver needs some margin",
                   NUMBER(margin_ps, 0), figure == FIGURE_SETUP ? "before" : "after",
                   NUMBER(bit_ps, 0));
    }
}

static void check_skew_margin(struct lvds_pins *pins, struct place place)
{
    struct check *check = pins->video->checks.checks[FIGURE_RSKM];
    double latest_ps = round(pins->seen.late_ps) + 0.0,
           earliest_ps = 0 - round(pins->seen.early_ps);
    if (!check || !isfinite(latest_ps) || !isfinite(earliest_ps))
        return;
    if (!(latest_ps <= check->highest))
        check_measure(pins->video->results, check, latest_ps, 1, place);
    if (!(earliest_ps >= check->lowest))
        check_measure(pins->video->results, check, earliest_ps, 1, place);
}

/* The strobes follow a smoothed clock. A receiver that follows it more closely moves them further.
 */
static void check_wander(struct lvds_pins *pins, double bit_ps, struct place place)
{
    struct results *results = pins->video->results;
    const struct limit *limits = results->sheet.limits;
    double needed_ps = fmax(limits[FIGURE_SETUP].min, limits[FIGURE_HOLD].min);
    double room_ps = bit_ps / 2 - (isnan(needed_ps) ? LEAST_MARGIN_BITS * bit_ps : needed_ps);
    for (unsigned channel = 0; channel < LVDS_MAX_CHANNELS; channel++) {
        double *wander_ps = &pins->seen.wander_ps[channel];
        if (room_ps > 0 && *wander_ps > room_ps + ROUNDING_PS)
            results_flag(results, CHECK_CLOCK_PATTERN, PANELSIM_WARN, place,
                         "the %s channel's clock jitters by %s ps, and the sampling margin leaves "
                         "room for %s ps",
                         channel_name(channel), NUMBER(*wander_ps, 0), NUMBER(room_ps, 0));
        *wander_ps = 0;
    }
}

static void check_even_clock(struct results *results, const struct lvds_sampling *sampling,
                             double bit_ps, struct place place)
{
    if (!sampling->has_even_clock) {
        notes_add(&results->notes,
                  "no even clock is connected, so the odd channel's clock serves both channels");
        return;
    }
    double skew_ps = round(sampling->even_offset_ps);
    if (!(fabs(skew_ps) <= fabs(results_measured(results, "channel_skew_ps"))))
        results_measure(results, "channel_skew_ps", skew_ps + 0.0);
    if (limit_exists(&results->sheet.limits[FIGURE_CHANNEL_SKEW]))
        check_measure(results, results_check(results, CHECK_CHANNEL_SKEW), skew_ps + 0.0, 1, place);
    else if (fabs(skew_ps) > MOST_SKEW_BITS * bit_ps + ROUNDING_PS)
        results_flag(results, CHECK_EVEN_CHANNEL, PANELSIM_WARN, place,
                     "the even channel's clock is %s ps %s the odd channel's, which is more than a "
                     "bit of %s ps",
                     NUMBER(fabs(skew_ps), 0), skew_ps > 0 ? "behind" : "ahead of",
                     NUMBER(bit_ps, 0));
}

void lvds_pins_take_block(struct lvds_pins *pins, const struct block *block)
{
    struct video *video = pins->video;
    struct pin_evidence *seen = &pins->seen;
    const struct lvds_sampling *sampling = block->quality.lvds;
    if (pins->done)
        return;
    pins->done = video_done(video);

    /* Only its end shows whether a line is a frame's first, so until then the evidence waits. */
    if (!pins->in_video && seen->from_ps != video->line_start_ps)
        forget_before(pins, video->line_start_ps);
    else if (!pins->in_video && pins->lost)
        return;
    pins->lost = false;
    follow_clock(seen, &video->checks.checks[FIGURE_PIXEL_CLOCK]->limit, block,
                 results_words_per_clock(video->results));
    seen->setup_ps = fmin(seen->setup_ps, block->quality.setup_ps);
    seen->hold_ps = fmin(seen->hold_ps, block->quality.hold_ps);
    seen->late_ps = fmax(seen->late_ps, block->times.bit_ps / 2 - block->quality.setup_ps);
    seen->early_ps = fmax(seen->early_ps, block->times.bit_ps / 2 - block->quality.hold_ps);
    for (unsigned channel = 0; sampling && channel < LVDS_MAX_CHANNELS; channel++)
        seen->wander_ps[channel] = fmax(seen->wander_ps[channel], sampling->wander_ps[channel]);
    if (!pins->in_video)
        return;

    check_rate(pins);
    if (seen->follows_spread)
        lvds_spread_check_depth(&seen->spread, &video->checks,
                                video_place(video, bit_time(&block->times, 0)));
    if (block->quality.unknown_ps)
        check_levels(pins, block->quality.unknown_ps);
    if (!sampling)
        return;
    struct place place = video_place(video, bit_time(&block->times, 0));
    check_levels(pins, (const int64_t *)sampling->unknown_ps);
    check_margins(pins, block->times.bit_ps, place);
    check_skew_margin(pins, place);
    check_wander(pins, block->times.bit_ps, place);
    if (block->width == 2)
        check_even_clock(video->results, sampling, block->times.bit_ps, place);
}
