/* Reads the AUX pin beside the RTL, for what the RTL does not hear: messages that are inverted or
 * come before HPD, and edges that make no message. */
#pragma once

#include "panel/aux_log.h"

/* Edges that belong together. The message's time is that of the first. */
struct aux_burst {
    struct aux_message message;
    bool framed; /* a SYNC, whole bytes and a STOP came */
    bool inverted;
    uint64_t edges;
    int64_t shortest_ps; /* between two edges; 0 if there is only one */
};

/* Starts as {0}. */
struct aux_line {
    enum { AUX_LINE_PREAMBLE, AUX_LINE_SYNC, AUX_LINE_DATA, AUX_LINE_STOP } state;
    bool high;
    int64_t changed_ps, preamble_ps;
    uint64_t preamble_halves;
    unsigned data_halves;
    struct aux_burst burst;
};

/* Each returns true, and fills in `ended`, if a burst has ended. */
bool aux_line_set(struct aux_line *line, int64_t time_ps, bool high, struct aux_burst *ended);
bool aux_line_wait(struct aux_line *line, int64_t time_ps, struct aux_burst *ended);
