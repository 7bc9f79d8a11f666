/* What the edges of one bit say about its purpose. */
#pragma once

#include "util/base.h"

enum { BEHAVIOUR_RUNS = 128 };

/* Starts as {0}. Times are in picoseconds. */
struct behaviour {
    uint64_t edges;
    uint64_t history, inverse_history; /* hashes, by which copies and complements are known */
    bool known, high;
    int64_t first_edge, last_edge, last_rise, last_period;

    /* Of the cycles that lasted about as long as the one before. */
    uint64_t steady_cycles;
    double steady_time, steady_high_time;

    float runs[BEHAVIOUR_RUNS]; /* the latest times between edges */
};

void behaviour_add(struct behaviour *behaviour, int64_t time_ps, panelsim_level level);

/* For how many sevenths of its period a steady clock is high, if that is 3 or 4; else 0. */
int behaviour_clock_sevenths(const struct behaviour *behaviour);
double behaviour_period(const struct behaviour *behaviour);

/* Whether it has run with hardly a break, as no data pair does. */
bool behaviour_never_pauses(const struct behaviour *behaviour);

enum pair_likeness {
    PAIR_IMPOSSIBLE, /* it changes off the grid of sevenths, or is a bit clock */
    PAIR_POSSIBLE,   /* it is quiet, or changes no faster than the clock, or only repeats */
    PAIR_SERIAL,
};

enum pair_likeness behaviour_as_pair(const struct behaviour *behaviour, double clock_period);

/* Whether it has the runs of one to five bits that 8b/10b has. */
bool behaviour_is_lane(const struct behaviour *behaviour);
