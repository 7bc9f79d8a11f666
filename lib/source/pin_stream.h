/* The main link of a source's slices as pin changes, with the faults that move edges. */
#pragma once

#include "source/fault/edges.h"
#include "source/source.h"

/* The most that are given at once: the bits of one clock of the core. */
enum { PIN_STREAM_STEPS = EDP_WORD_BITS };

struct pin_stream {
    uint32_t pins;
    struct edges *edges; /* NULL if none move */
    size_t clock;        /* the next of the slice */
    bool driven;
    int64_t known_ps; /* every edge before it has been made */
};

int pin_stream_init(struct pin_stream *stream, const struct source_config *config,
                    panelsim_error *error);
void pin_stream_release(struct pin_stream *stream);

/* Whether faults move edges, so that a slice's block is not what arrives. */
static inline bool pin_stream_moves_edges(const struct pin_stream *stream)
{
    return stream->edges != NULL;
}

/* Before the first steps of each slice. */
static inline void pin_stream_begin(struct pin_stream *stream)
{
    stream->clock = 0;
}

/* Fills `steps` and gives their number; 0 at the end of the slice. The pins are released when the
 * link has stopped, and after a `final` slice. */
size_t pin_stream_next(struct pin_stream *stream, const struct slice *slice, bool final,
                       struct wave_step steps[PIN_STREAM_STEPS]);
