/* Times the lines of an eDP stream, and works out its pixel clock. */
#pragma once

#include "panel/monitor/edp_msa.h"

/* Transmitters that work on several symbols at once move BS by so many symbols. */
enum { EDP_LINE_JITTER = 8 };

/* A run of lines that should all last the same, from BS to BS and in symbols. Starts as {0}. */
struct edp_timing {
    double lines, symbols; /* so far */
    double late, early;    /* how far BS has surely moved, either way */
    double reported;       /* the greatest move that was flagged */
    double due;            /* a line by the MSA; 0 if that is not known */
    struct msa msa;

    /* The line that is furthest from that. */
    uint32_t worst;
    struct place worst_place;
};

/* For every line of video, blanking too. `msa` is the latest, or NULL. */
void edp_timing_take_line(struct edp_timing *timing, struct video *video, const struct msa *msa,
                          uint32_t symbols, double symbol_ps, struct place place);

/* Ends the run, and holds it against the MSA: its last lines may belong to no whole frame. */
void edp_timing_stop(struct edp_timing *timing, struct results *results, struct place place);

/* Sets the horizontal total and the rates, from a frame of so many symbols and lines. */
void edp_timing_measure_rates(const struct msa *msa, double symbols, double lines,
                              double duration_ps, double slack_ps, struct timing *timing);
