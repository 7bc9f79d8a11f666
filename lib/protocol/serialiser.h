/* Turns blocks into pin changes. */
#pragma once

#include "protocol/block.h"
#include "protocol/pins.h"

/* The pins that a link drives, as a mask over a step's levels. */
uint32_t link_pins(const struct link *link);

/* A step for each bit of one clock, and their number. Pins outside `pins` are undriven. */
size_t serialise_clock(const struct block *block, size_t clock, uint32_t pins,
                       struct wave_step steps[EDP_WORD_BITS]);
