/* The faults that change the words of a block: format, wiring and bit errors. */
#pragma once

#include "protocol/block.h"
#include "source/fault/fault.h"

/* What one fault carries from a block to the next. Starts as zeros, but for `random`. */
struct wiring_memory {
    uint64_t previous[LVDS_MAX_CHANNELS];
    uint64_t random, clean_bits;
    bool drawn;
};

/* Does nothing for a fault of another sort. `even_de` says that the even channel carries DE. */
void wiring_apply(const struct fault *fault, bool even_de, struct wiring_memory *memory,
                  struct block *block);
