#include "jobs/decode/activity.h"

#include <math.h>

#include "util/arithmetic.h"

enum { FEWEST_CYCLES = 16, WORD_BITS = 7, LONGEST_JUDGED_BITS = 70, LONGEST_CODED_RUN = 5 };

#define LONGEST_JUDGED_CLOCKS 1e4 /* a period is known only so well */
#define STEADY_TOLERANCE 0.1      /* of a period */
#define DUTY_TOLERANCE 0.25       /* of a seventh; a square wave is half a seventh off */
#define GRID_TOLERANCE 0.36 /* of a bit; a logic analyser may take only three samples of each */

static uint64_t mix(uint64_t edge_hash, int64_t time_ps, bool high)
{
    uint64_t state = edge_hash + 2 * (uint64_t)time_ps + high;
    return random_next(&state);
}

static void add_rise(struct activity *activity, int64_t time_ps)
{
    int64_t period = time_ps - activity->last_rise;
    if (activity->edges > 4 &&
        fabs((double)(period - activity->last_period)) < STEADY_TOLERANCE * (double)period) {
        activity->steady_cycles++;
        activity->steady_time += (double)period;
        activity->steady_high_time += (double)(activity->last_edge - activity->last_rise);
    }
    activity->last_period = period;
    activity->last_rise = time_ps;
}

void activity_add(struct activity *activity, int64_t time_ps, panelsim_level level)
{
    if (level > PANELSIM_HIGH)
        return;
    bool high = level == PANELSIM_HIGH, edge = activity->known && high != activity->high;
    activity->known = true;
    activity->high = high;
    if (!edge)
        return;
    activity->edge_hash = mix(activity->edge_hash, time_ps, high);
    activity->inverse_edge_hash = mix(activity->inverse_edge_hash, time_ps, !high);
    if (high)
        add_rise(activity, time_ps);
    if (activity->edges)
        activity->runs[(activity->edges - 1) % ACTIVITY_RUNS] =
            (float)(time_ps - activity->last_edge);
    else
        activity->first_edge = time_ps;
    activity->edges++;
    activity->last_edge = time_ps;
}

static size_t run_count(const struct activity *activity)
{
    return activity->edges ? MIN(activity->edges - 1, ACTIVITY_RUNS) : 0;
}

bool activity_is_steady(const struct activity *activity)
{
    return activity->steady_cycles >= FEWEST_CYCLES &&
           (double)activity->steady_cycles >= 0.4 * (double)activity->edges;
}

int activity_clock_sevenths(const struct activity *activity)
{
    if (!activity_is_steady(activity))
        return 0;
    double sevenths = WORD_BITS * activity->steady_high_time / activity->steady_time;
    return fabs(sevenths - 4) < DUTY_TOLERANCE ? 4 : fabs(sevenths - 3) < DUTY_TOLERANCE ? 3 : 0;
}

bool activity_is_square(const struct activity *activity)
{
    return activity_is_steady(activity) &&
           WORD_BITS * fabs(activity->steady_high_time / activity->steady_time - 0.5) <=
               DUTY_TOLERANCE;
}

double activity_period(const struct activity *activity)
{
    return activity->steady_time / (double)activity->steady_cycles;
}

bool activity_never_pauses(const struct activity *activity)
{
    return activity_is_steady(activity) &&
           activity->steady_time > 0.97 * (double)(activity->last_edge - activity->first_edge);
}

enum pair_likeness activity_as_pair(const struct activity *activity, double clock_period)
{
    double bit = clock_period / WORD_BITS;
    bool repeats = activity_never_pauses(activity);
    if (repeats && activity_period(activity) < 2.5 * bit)
        return PAIR_IMPOSSIBLE;
    size_t judged = 0, off_grid = 0, within_words = 0;
    for (size_t i = 0; i < run_count(activity); i++) {
        double bits = activity->runs[i] / bit, whole = round(bits);
        /* Shorter runs are glitches between the steps of a simulator. */
        if (bits > LONGEST_JUDGED_BITS || bits < 0.05)
            continue;
        judged++;
        if (whole < 1 || fabs(bits - whole) > GRID_TOLERANCE)
            off_grid++;
        else
            within_words += (int)whole % WORD_BITS != 0;
    }
    if (off_grid > 2 + judged / 8)
        return PAIR_IMPOSSIBLE;
    return within_words >= 4 && !repeats ? PAIR_SERIAL : PAIR_POSSIBLE;
}

bool activity_is_aux(const struct activity *activity)
{
    size_t halves = 0, wholes = 0, marks = 0, too_short = 0;
    for (size_t i = 0; i < run_count(activity); i++) {
        double us = activity->runs[i] / (double)PS_PER_US;
        too_short += us > 0 && us < 0.3;
        halves += us >= 0.3 && us <= 0.7;
        wholes += us > 0.7 && us < 1.4;
        marks += us > 1.5 && us < 3.2;
    }
    return halves >= 2 * FEWEST_CYCLES && wholes && marks >= 2 && 4 * marks < halves &&
           8 * too_short < halves;
}

bool activity_fits_clock(const struct activity *activity, double period)
{
    size_t off_grid = 0;
    for (size_t i = 0; i < run_count(activity); i++) {
        double clocks = activity->runs[i] / period;
        off_grid += clocks < LONGEST_JUDGED_CLOCKS && fabs(clocks - round(clocks)) > 0.2;
    }
    return 8 * off_grid <= run_count(activity);
}

bool activity_is_lane(const struct activity *activity)
{
    if (run_count(activity) < ACTIVITY_RUNS)
        return false;
    double shortest = INFINITY, singles = 0, single_time = 0;
    for (size_t i = 0; i < ACTIVITY_RUNS; i++)
        shortest = fmin(shortest, activity->runs[i]);
    for (size_t i = 0; i < ACTIVITY_RUNS; i++) {
        if (activity->runs[i] < 1.6 * shortest) {
            singles++;
            single_time += activity->runs[i];
        }
    }
    if (single_time <= 0)
        return false;
    /* A run or two may be longer, where the transmitter changes its pattern or stops. */
    unsigned lengths[LONGEST_CODED_RUN + 1] = {0};
    for (size_t i = 0; i < ACTIVITY_RUNS; i++) {
        double bits = activity->runs[i] * singles / single_time, whole = round(bits);
        lengths[whole <= LONGEST_CODED_RUN && fabs(bits - whole) <= GRID_TOLERANCE ? (int)whole
                                                                                   : 0]++;
    }
    return lengths[0] <= 1 && lengths[1] && lengths[2] && lengths[3];
}
