/* Follows which faults have begun as the source sends. They begin and end between blocks. */
#pragma once

#include "source/fault/wiring.h"

struct injector {
    const struct faults *faults;
    uint32_t begun; /* a bit for each of their items */
    struct wiring_state states[MOST_FAULTS];
    int64_t loss_end_ps; /* the link is dead until then */
};

void injector_init(struct injector *injector, const struct faults *faults, uint64_t seed);

/* Begins those that are due by this line, and gives the line of the next; INFINITY if none. */
double injector_advance(struct injector *injector, double line, int64_t now_ps);

/* The fault of this kind that began last, or NULL. */
const struct fault *injector_find(const struct injector *injector, enum fault_kind kind);

/* Changes the bit period of a block that starts at `times`, and gives how long that holds. */
double injector_modulate_clock(const struct injector *injector, struct bit_times *times);

/* Bit errors come only during `video`, so that training can complete. */
void injector_corrupt(struct injector *injector, bool video, struct block *block);
