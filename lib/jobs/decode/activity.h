/* Statistics of one bit's edges, which tell an LVDS clock, an LVDS data pair and an eDP lane. */
#pragma once

#include "util/base.h"

enum { ACTIVITY_RUNS = 128 };

/* Starts as {0}. Times are in picoseconds. */
struct activity {
    uint64_t edges;
    uint64_t edge_hash, inverse_edge_hash; /* hashes, by which copies and complements are known */
    bool known, high;
    int64_t first_edge, last_edge, last_rise, last_period;

    /* Of the cycles that lasted about as long as the one before. */
    uint64_t steady_cycles;
    double steady_time, steady_high_time;

    float runs[ACTIVITY_RUNS]; /* the latest times between edges */
};

void activity_add(struct activity *activity, int64_t time_ps, panelsim_level level);

/* For how many sevenths of its period a steady clock is high: 4 for an LVDS clock, whose word is
 * 1100011, and 3 for one that is inverted. 0 for any other signal. */
int activity_clock_sevenths(const struct activity *activity);
bool activity_is_steady(const struct activity *activity);
bool activity_is_square(const struct activity *activity);
double activity_period(const struct activity *activity);

/* Whether it has run with hardly a break, as no data pair does. */
bool activity_never_pauses(const struct activity *activity);

enum pair_likeness {
    PAIR_IMPOSSIBLE, /* it changes off the grid of sevenths, or is a bit clock */
    PAIR_POSSIBLE,   /* it is quiet, or changes no faster than the clock, or only repeats */
    PAIR_SERIAL,
};

enum pair_likeness activity_as_pair(const struct activity *activity, double clock_period);

/* Whether it has the half-bits of Manchester code at 1 Mbit/s, and the marks of SYNC and STOP. */
bool activity_is_aux(const struct activity *activity);

/* Whether its latest levels each lasted a whole number of these periods. */
bool activity_fits_clock(const struct activity *activity, double period);

/* Whether it has the runs of one to five bits that 8b/10b has. */
bool activity_is_lane(const struct activity *activity);
