/* Judges the lines of a vertical blanking once it is over. The pixel clock may switch at any of
 * them, and the MSA that says so may come before that line or after it. */
#pragma once

#include "panel/monitor/edp_timing.h"

/* A longer blanking is judged in pieces. */
enum { BLANKING_HELD = 2048 };

/* Starts as {0}. */
struct edp_blanking {
    struct msa before; /* in force at the last line of pixels */
    size_t count;
    struct held_header {
        struct place place;
        uint32_t symbols; /* of the blank line that it ends; 0 if that had pixels */
        uint8_t mvid;
        bool mvid_agreed; /* with the latest MSA */
    } held[BLANKING_HELD];
};

/* Judges and forgets what is held. `after` is the latest MSA. Returns whether the lines
 * bore out a switch. */
bool edp_blanking_settle(struct edp_blanking *blanking, struct edp_timing *timing,
                         struct video *video, const struct msa *after, double symbol_ps);
