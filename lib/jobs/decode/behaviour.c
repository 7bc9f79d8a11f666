#include "jobs/decode/behaviour.h"

#include <math.h>

#include "util/arithmetic.h"

enum { FEWEST_CYCLES = 16, WORD_BITS = 7, LONGEST_JUDGED_BITS = 70, LONGEST_CODED_RUN = 5 };

#define STEADY_TOLERANCE 0.1 /* of a period */
#define DUTY_TOLERANCE 0.25  /* of a seventh; a square wave is half a seventh off */
#define GRID_TOLERANCE 0.36  /* of a bit; a logic analyser may take only three samples of each */

static uint64_t mix(uint64_t history, int64_t time_ps, bool high)
{
    uint64_t state = history + 2 * (uint64_t)time_ps + high;
    return random_next(&state);
}

static void add_rise(struct behaviour *behaviour, int64_t time_ps)
{
    int64_t period = time_ps - behaviour->last_rise;
    if (behaviour->edges > 4 &&
        fabs((double)(period - behaviour->last_period)) < STEADY_TOLERANCE * (double)period) {
        behaviour->steady_cycles++;
        behaviour->steady_time += (double)period;
        behaviour->steady_high_time += (double)(behaviour->last_edge - behaviour->last_rise);
    }
    behaviour->last_period = period;
    behaviour->last_rise = time_ps;
}

void behaviour_add(struct behaviour *behaviour, int64_t time_ps, panelsim_level level)
{
    if (level > PANELSIM_HIGH)
        return;
    bool high = level == PANELSIM_HIGH, edge = behaviour->known && high != behaviour->high;
    behaviour->known = true;
    behaviour->high = high;
    if (!edge)
        return;
    behaviour->history = mix(behaviour->history, time_ps, high);
    behaviour->inverse_history = mix(behaviour->inverse_history, time_ps, !high);
    if (high)
        add_rise(behaviour, time_ps);
    if (behaviour->edges)
        behaviour->runs[(behaviour->edges - 1) % BEHAVIOUR_RUNS] =
            (float)(time_ps - behaviour->last_edge);
    else
        behaviour->first_edge = time_ps;
    behaviour->edges++;
    behaviour->last_edge = time_ps;
}

static size_t run_count(const struct behaviour *behaviour)
{
    return behaviour->edges ? MIN(behaviour->edges - 1, BEHAVIOUR_RUNS) : 0;
}

static bool is_steady(const struct behaviour *behaviour)
{
    return behaviour->steady_cycles >= FEWEST_CYCLES &&
           (double)behaviour->steady_cycles >= 0.4 * (double)behaviour->edges;
}

int behaviour_clock_sevenths(const struct behaviour *behaviour)
{
    if (!is_steady(behaviour))
        return 0;
    double sevenths = WORD_BITS * behaviour->steady_high_time / behaviour->steady_time;
    return fabs(sevenths - 4) < DUTY_TOLERANCE ? 4 : fabs(sevenths - 3) < DUTY_TOLERANCE ? 3 : 0;
}

double behaviour_period(const struct behaviour *behaviour)
{
    return behaviour->steady_time / (double)behaviour->steady_cycles;
}

bool behaviour_never_pauses(const struct behaviour *behaviour)
{
    return is_steady(behaviour) &&
           behaviour->steady_time > 0.97 * (double)(behaviour->last_edge - behaviour->first_edge);
}

enum pair_likeness behaviour_as_pair(const struct behaviour *behaviour, double clock_period)
{
    double bit = clock_period / WORD_BITS;
    bool repeats = behaviour_never_pauses(behaviour);
    if (repeats && behaviour_period(behaviour) < 2.5 * bit)
        return PAIR_IMPOSSIBLE;
    size_t judged = 0, off_grid = 0, within_words = 0;
    for (size_t i = 0; i < run_count(behaviour); i++) {
        double bits = behaviour->runs[i] / bit, whole = round(bits);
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

bool behaviour_is_lane(const struct behaviour *behaviour)
{
    if (run_count(behaviour) < BEHAVIOUR_RUNS)
        return false;
    double shortest = INFINITY, singles = 0, single_time = 0;
    for (size_t i = 0; i < BEHAVIOUR_RUNS; i++)
        shortest = fmin(shortest, behaviour->runs[i]);
    for (size_t i = 0; i < BEHAVIOUR_RUNS; i++) {
        if (behaviour->runs[i] < 1.6 * shortest) {
            singles++;
            single_time += behaviour->runs[i];
        }
    }
    if (single_time <= 0)
        return false;
    /* A run or two may be longer, where the transmitter changes its pattern or stops. */
    unsigned lengths[LONGEST_CODED_RUN + 1] = {0};
    for (size_t i = 0; i < BEHAVIOUR_RUNS; i++) {
        double bits = behaviour->runs[i] * singles / single_time, whole = round(bits);
        lengths[whole <= LONGEST_CODED_RUN && fabs(bits - whole) <= GRID_TOLERANCE ? (int)whole
                                                                                   : 0]++;
    }
    return lengths[0] <= 1 && lengths[1] && lengths[2] && lengths[3];
}
