/* Every cause that a diagnosis can name. An id that has been released never changes. */
#pragma once

enum cause_id {
    CAUSE_MAPPING,
    CAUSE_CHANNEL_COUNT,
    CAUSE_MIRROR,
    CAUSE_SLOT_OFFSET,
    CAUSE_INVERT_DE,
    CAUSE_SWAP_COLOURS,
    CAUSE_SWAP_CHANNELS,
    CAUSE_SWAP_PAIRS,
    CAUSE_SWAP_LANES,
    CAUSE_INVERT_PAIR,
    CAUSE_OPEN_PAIR,
    CAUSE_SKEW,
    CAUSE_JITTER,
    CAUSE_CLOCK_HALVED,
    CAUSE_CLOCK_DOUBLED,
    CAUSE_BLANKING_HALVED,
    CAUSE_BLANKING_DOUBLED,
    CAUSE_OFF_BY_ONE,
    CAUSE_SHORT_LINE,
    CAUSE_LONG_LINE,
    CAUSE_DROP_LINE,
    CAUSE_DE_GLITCH,
    CAUSE_LINK_LOSS,
    CAUSE_VIDEO_STOPS,
    CAUSE_BIT_ERRORS,
    CAUSE_SCRAMBLER_SEED,
    CAUSE_MISSING_SR,
    CAUSE_MSA_MISMATCH,
    CAUSE_WRONG_MVID,
    CAUSE_BAD_TU,
    CAUSE_MISSING_BE,
    CAUSE_UNEXPLAINED,
    CAUSE_COUNT
};

struct cause_type {
    const char *id;
    const char *unit; /* of the figure that its message gives; empty if it has none */
    const char *meaning;
};

extern const struct cause_type cause_types[CAUSE_COUNT];
