/* The back end of the eDP source: symbols queue here to be skewed and 8b/10b-coded. */
#pragma once

#include "protocol/block.h"
#include "protocol/code_8b10b.h"
#include "protocol/scrambler.h"

struct edp_lanes {
    unsigned count, width; /* in use, and in a block; the rest are still */
    uint16_t *symbols[EDP_MAX_LANES];
    size_t head, tail;                /* of lane 0; each further lane is longer by its skew */
    unsigned positive[EDP_MAX_LANES]; /* the running disparity */
    uint64_t appended;                /* since the link started */
    struct code_table codes;
};

/* `longest` is the most symbols that will be appended at once. */
int edp_lanes_init(struct edp_lanes *lanes, unsigned count, size_t longest, panelsim_error *error);
void edp_lanes_release(struct edp_lanes *lanes);

/* Empties the queues, for a link that starts anew. */
void edp_lanes_restart(struct edp_lanes *lanes, unsigned count);

/* Adds `count` symbols to every lane, and gives the places for the caller to fill in. */
void edp_lanes_append(struct edp_lanes *lanes, size_t count, uint16_t *places[EDP_MAX_LANES]);

static inline size_t edp_lanes_clocks(const struct edp_lanes *lanes)
{
    return (lanes->tail - lanes->head) / CLOCK_SAMPLES;
}

/* Encodes `clocks` queued clocks into the block, from clock `first` on. */
void edp_lanes_take(struct edp_lanes *lanes, struct block *block, size_t first, size_t clocks);
