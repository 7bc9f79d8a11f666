/* Measures how far and how often an LVDS clock's rate swings. */
#pragma once

#include "report/limits/timing.h"

/* The rate over successive runs of one length. Rates are in clocks a picosecond, and each is what
 * remains after all that jitter could explain. */
struct spread_scale {
    double since_ps, clocks;
    double fastest, slowest; /* 0 before the first run */
    bool high;
    double counted_swing; /* the swing when the count of sweeps began */
    double sweeps, first_ps, last_ps, longest_run_ps;
};

enum { SPREAD_SCALES = 3 };

/* Starts as {0}. Short runs follow a fast sweep, and long ones see through jitter. */
struct lvds_spread {
    struct spread_scale scales[SPREAD_SCALES];
    bool started;
};

/* `clocks` have passed since the edge before. */
void lvds_spread_take_edge(struct lvds_spread *spread, double time_ps, double clocks,
                           double jitter_ps);

void lvds_spread_check_depth(const struct lvds_spread *spread, struct timing_checks *timing,
                             struct place place);

/* Once the clock has ended, since the figure gets better for as long as it runs. */
void lvds_spread_check_rate(const struct lvds_spread *spread, struct timing_checks *timing);
