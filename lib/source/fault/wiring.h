/* The faults that change the words of a block: format, wiring and bit errors. */
#pragma once

#include "protocol/block.h"
#include "source/fault/fault.h"

/* What one fault carries from a block to the next. Starts as zeros, but for `random`. */
struct wiring_state {
    uint64_t previous[LVDS_MAX_CHANNELS]; /* the last word, whose bits a slot offset shifts in */
    uint64_t random;
    uint64_t error_gap; /* good bits before the next error, once `has_gap` */
    bool has_gap;
};

/* Does nothing for a fault of another sort. `even_de` says that the even channel carries DE. */
void wiring_apply(const struct fault *fault, bool even_de, struct wiring_state *state,
                  struct block *block);
