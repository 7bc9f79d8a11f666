#include "source/pin_stream.h"

#include <stdlib.h>

#include "protocol/serialiser.h"

int pin_stream_init(struct pin_stream *stream, const struct source_config *config,
                    panelsim_error *error)
{
    *stream = (struct pin_stream){.pins = config->faults->pins};
    if (!(config->faults->kinds & EDGE_FAULTS))
        return 0;
    stream->edges = edges_new(config->faults, config->seed, error);
    return stream->edges ? 0 : -1;
}

void pin_stream_release(struct pin_stream *stream)
{
    free(stream->edges);
}

static size_t ideal_steps(struct pin_stream *stream, const struct slice *slice, bool final,
                          struct wave_step steps[PIN_STREAM_STEPS])
{
    const struct block *block = &slice->block;
    if (stream->clock < block->clocks) {
        size_t count = serialise_clock(block, stream->clock++, stream->pins, steps);
        stream->known_ps = bit_time(&block->times, (double)(stream->clock * count));
        stream->driven = true;
        return count;
    }
    if (!stream->driven || (block->clocks > 0 && !final))
        return 0;
    steps[0] = (struct wave_step){stream->known_ps, STEP_UNDRIVEN};
    stream->driven = false;
    return 1;
}

size_t pin_stream_next(struct pin_stream *stream, const struct slice *slice, bool final,
                       struct wave_step steps[PIN_STREAM_STEPS])
{
    if (!stream->edges)
        return ideal_steps(stream, slice, final, steps);
    for (;;) {
        size_t count = edges_take(stream->edges, stream->known_ps, steps, PIN_STREAM_STEPS);
        if (count > 0)
            return count;
        count = ideal_steps(stream, slice, final, steps);
        if (count == 0)
            return edges_take(stream->edges, final ? INT64_MAX : slice->end_ps, steps,
                              PIN_STREAM_STEPS);
        edges_put(stream->edges, slice->faults_begun, steps, count);
    }
}
