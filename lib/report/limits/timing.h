/* The datasheet's table as checks, for figures that were measured or worked out. */
#pragma once

#include "report/results.h"

/* Whole pixels or lines; NAN for what is not known. */
struct axis_figures {
    double active, total, front, sync, back;
};

struct timing {
    struct axis_figures h, v;
    double pixel_clock_hz, frame_rate_hz;
    double rate_tolerance; /* of both rates, as a fraction */
};

struct timing_checks {
    struct results *results;
    struct check *checks[FIGURE_COUNT];
    unsigned pixels_per_clock;
};

void timing_checks_start(struct timing_checks *timing, struct results *results);

/* Gives the frame rate the limits of variable refresh, or the table's again. */
void timing_checks_vary(struct timing_checks *timing, bool variable);

/* Under variable refresh, the MSA's starts and syncs mean nothing. */
void timing_forget_porches(struct timing *timing);

/* For eDP, whose porches and syncs are known only from the MSA. */
void timing_mark_porches_declared(struct results *results);

void timing_check_line(struct timing_checks *timing, const struct axis_figures *h,
                       struct place place);

/* The figures that depend on a last line's total, where that is only what is left over from whole
 * lines of blanking. */
void timing_check_leftover(struct timing_checks *timing, const struct axis_figures *h,
                           struct place place);
void timing_check_frame(struct timing_checks *timing, const struct timing *frame,
                        struct place place);

/* For a panel that is timed by HS and VS, once both have pulsed as they should. */
void timing_check_polarity(struct results *results, bool h_positive, bool v_positive,
                           struct place place);

/* For a clock measured over a short time: only a clear breach is recorded. */
void timing_screen_clock(struct timing_checks *timing, double pixel_clock_hz, double tolerance,
                         struct place place);

/* The least time for which data was steady before and after a sampling point. */
void timing_check_edges(struct timing_checks *timing, double setup_ps, double hold_ps,
                        struct place place);

/* For edges that nobody saw, and that are taken to be in their places. */
void timing_check_ideal_edges(struct timing_checks *timing, double half_bit_ps);

/* Writes the report's "measured" section. */
void timing_publish(struct results *results, const struct timing *timing);

void timing_from_mode(const struct mode *mode, struct timing *timing);
