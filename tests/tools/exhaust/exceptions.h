/* The damage that a panel could not see or would not mind, and which therefore need not fail. */
#pragma once

#include "tools/exhaust/delivery.h"

enum family {
    CUT_END,
    CUT_START,
    NOISE_FIRST,
    HOLD_PIN,
    FLOAT_PIN,
    FLIP_BIT,
    CHANGE_SYMBOL,
    FAMILY_COUNT
};

struct damage {
    const struct stream *sound;
    enum family family;
    enum way way;
    size_t clock;
    unsigned pin;
    unsigned variant; /* the level that is held, or the bit that is flipped */
    unsigned symbol;  /* that takes the sound one's place */
};

struct exception {
    bool (*applies)(const struct damage *damage);
    panelsim_status mildest; /* that the verdict may be */
    const char *reason;
};

/* The first that allows this verdict, or NULL. */
const struct exception *exception_for(const struct damage *damage, panelsim_status verdict);

/* From 0; NULL past the last. */
const struct exception *exception_at(size_t index);
