/* Writes what the panel saw as a waveform. It runs some lines behind the receiver, so that a window
 * of detail can open before the failure that asks for it. Every function accepts a NULL trace. */
#pragma once

#include "panel/receiver/ports.h"
#include "panel/trace/signals.h"
#include "protocol/block.h"

struct trace_config {
    const char *path;
    const char *comment;
    struct link link; /* says which pins there are */
    struct port port; /* if it is of pixels, its signals take their place */
    bool full;
    int64_t window_from_ps, window_to_ps; /* the user's; from is -1 without one */
};

struct trace;

struct trace *trace_open(const struct trace_config *config, panelsim_error *error);

/* A block and what the receiver put out during it. A `dead` block only flushed the receiver. */
void trace_block(struct trace *trace, const struct block *block, const struct rx_probes *probes,
                 int lag_bits, bool dead);

/* The pins as they really changed. Once this is called, blocks no longer stand for them. */
void trace_pins(struct trace *trace, const struct wave_step *steps, size_t count);

/* A change of a signal that is kept over the whole run. Changes may come a little out of order. */
void trace_value(struct trace *trace, enum trace_signal signal, int64_t time_ps, uint64_t value);

void trace_pin(struct trace *trace, panelsim_pin pin, int64_t time_ps, panelsim_level level);

enum trace_interest { INTEREST_LINK, INTEREST_VIDEO, INTEREST_FAILURE };

/* Asks for every bit around a moment. The first of the highest interest is where the layout opens.
 */
void trace_window(struct trace *trace, enum trace_interest interest, int64_t time_ps);

/* -1 once writing has failed. */
int trace_status(const struct trace *trace, panelsim_error *error);

/* Adds the GTKWave layout to `out`; the caller says where the trace is. */
void trace_layout(const struct trace *trace, struct buffer *out);

/* A trace that is freed without being closed leaves no file. */
int trace_close(struct trace *trace, int64_t end_ps, panelsim_error *error);
void trace_free(struct trace *trace);
