#include "panel/monitor/lvds_spread.h"

#include <math.h>

#include "util/number.h"

static const double run_clocks[SPREAD_SCALES] = {2, 16, 128};

/* A swing that grows by more than this moves the levels at which sweeps are counted. */
#define SETTLED_GROWTH 1.05

/* A sweep is counted as the rate goes from the lowest quarter of its swing to the highest. */
static void count_sweeps(struct spread_scale *scale, double at_least, double at_most,
                         double time_ps)
{
    double swing = scale->fastest - scale->slowest;
    if (swing <= 0)
        return;
    if (swing > SETTLED_GROWTH * scale->counted_swing) {
        scale->counted_swing = swing;
        scale->sweeps = 0;
        scale->high = true;
    }
    if (at_most < scale->slowest + swing / 4) {
        scale->high = false;
    } else if (!scale->high && at_least > scale->fastest - swing / 4) {
        scale->high = true;
        scale->last_ps = time_ps;
        if (scale->sweeps++ == 0)
            scale->first_ps = time_ps;
    }
}

static void end_run(struct spread_scale *scale, double time_ps, double jitter_ps)
{
    double run_ps = time_ps - scale->since_ps;
    if (run_ps > jitter_ps) {
        double at_least = scale->clocks / (run_ps + jitter_ps);
        double at_most = scale->clocks / (run_ps - jitter_ps);
        scale->fastest = fmax(scale->fastest, at_least);
        scale->slowest = scale->slowest > 0 ? fmin(scale->slowest, at_most) : at_most;
        scale->longest_run_ps = fmax(scale->longest_run_ps, run_ps);
        count_sweeps(scale, at_least, at_most, time_ps);
    }
    scale->since_ps = time_ps;
    scale->clocks = 0;
}

void lvds_spread_take_edge(struct lvds_spread *spread, double time_ps, double clocks,
                           double jitter_ps)
{
    for (size_t i = 0; i < SPREAD_SCALES; i++) {
        struct spread_scale *scale = &spread->scales[i];
        if (!spread->started)
            scale->since_ps = time_ps;
        else if ((scale->clocks += clocks) >= run_clocks[i])
            end_run(scale, time_ps, jitter_ps);
    }
    spread->started = true;
}

void lvds_spread_check_depth(const struct lvds_spread *spread, struct timing_checks *timing,
                             struct place place)
{
    struct check *check = timing->checks[FIGURE_SPREAD_SPECTRUM];
    double ppm = NAN;
    for (const struct spread_scale *scale = spread->scales; scale < spread->scales + SPREAD_SCALES;
         scale++)
        if (scale->fastest > 0)
            ppm = fmax(fmax(ppm, 0), floor(1e6 * (scale->fastest - scale->slowest) /
                                           (scale->fastest + scale->slowest)));
    if (check && !(ppm <= check->highest))
        check_measure(timing->results, check, ppm, 0, place);
}

void lvds_spread_check_rate(const struct lvds_spread *spread, struct timing_checks *timing)
{
    /* A scale may miss sweeps but cannot invent them, so the highest sure rate is the true one. */
    double khz = NAN, doubt_khz = 0;
    for (const struct spread_scale *scale = spread->scales; scale < spread->scales + SPREAD_SCALES;
         scale++) {
        if (scale->sweeps < 3)
            continue;
        double span_ps = scale->last_ps - scale->first_ps;
        double sweep_ps = span_ps / (scale->sweeps - 1), own = 1e9 / sweep_ps;
        double doubt =
            own * (2 * scale->longest_run_ps + (SETTLED_GROWTH - 1) * sweep_ps) / span_ps;
        if (!(own - doubt <= khz - doubt_khz)) {
            khz = own;
            doubt_khz = doubt;
        }
    }
    if (timing->checks[FIGURE_SPREAD_RATE] && !isnan(khz))
        check_measure(timing->results, timing->checks[FIGURE_SPREAD_RATE],
                      number_roundest(khz, doubt_khz), doubt_khz, NOWHERE);
}
