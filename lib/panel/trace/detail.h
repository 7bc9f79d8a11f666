/* The receiver's outputs for one word or symbol, as values of the trace's signals. */
#pragma once

#include "panel/receiver/ports.h"
#include "panel/trace/signals.h"

struct detail {
    struct wave *wave;
    const struct trace_signals *signals;
    struct link link;
    unsigned header_left; /* symbols of VB-ID, Mvid and Maud still to come */
};

void detail_write_controls(struct detail *detail, const struct rx_controls *controls, unsigned slot,
                           int64_t time_ps);
void detail_write_data(struct detail *detail, const struct rx_probes *probes, size_t clock,
                       unsigned slot, int64_t time_ps);

/* One clock of a pixel port, from the edge that took it: its controls, and its pixels. */
void detail_write_port_controls(struct detail *detail, unsigned controls, int64_t time_ps);
void detail_write_port_pixels(struct detail *detail, const uint64_t *kept, unsigned pixels,
                              int64_t time_ps);

/* Sets the data to x and the pins to `pin_level`, so that no stale value is left. A level of 0
 * leaves the pins alone. */
void detail_clear(struct detail *detail, char pin_level, int64_t time_ps);
