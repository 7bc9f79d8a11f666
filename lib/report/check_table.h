/* Every check that a report can hold. An id that has been released never changes. */
#pragma once

#include "datasheet/datasheet.h"

/* The rows of the timing table come first, in the order of enum figure. */
enum check_id {
    CHECK_PIXEL_CLOCK,
    CHECK_FRAME_RATE,
    CHECK_H_ACTIVE,
    CHECK_H_TOTAL,
    CHECK_H_BLANK,
    CHECK_H_FRONT,
    CHECK_H_SYNC,
    CHECK_H_BACK,
    CHECK_H_SYNC_BACK,
    CHECK_V_ACTIVE,
    CHECK_V_TOTAL,
    CHECK_V_BLANK,
    CHECK_V_FRONT,
    CHECK_V_SYNC,
    CHECK_V_BACK,
    CHECK_V_SYNC_BACK,
    CHECK_CLOCK_PERIOD,
    CHECK_LINE_PERIOD,
    CHECK_FRAME_PERIOD,
    CHECK_SETUP,
    CHECK_HOLD,
    CHECK_RSKM,
    CHECK_CHANNEL_SKEW,
    CHECK_SPREAD_SPECTRUM,
    CHECK_SPREAD_RATE,
    CHECK_FRAMES,
    CHECK_PICTURE,
    CHECK_RASTER,
    CHECK_LINK_STABLE,
    CHECK_LINK,
    CHECK_EDID,
    CHECK_SEQUENCE,
    CHECK_INPUTS_WHILE_OFF,
    CHECK_PWM_FREQUENCY,
    CHECK_PWM_DUTY,
    CHECK_BACKLIGHT,
    CHECK_CLOCK_PATTERN,
    CHECK_EVEN_CHANNEL,
    CHECK_SYNCS,
    CHECK_PIN_LEVELS,
    CHECK_BANDWIDTH,
    CHECK_LANES,
    CHECK_LINK_RATE,
    CHECK_SYMBOL_ERRORS,
    CHECK_FRAMING,
    CHECK_MSA,
    CHECK_TRANSFER_UNIT,
    CHECK_SCRAMBLER,
    CHECK_IDLE_PATTERN,
    CHECK_LANE_SKEW,
    CHECK_PADDING,
    CHECK_PIXEL_RATE,
    CHECK_DEPTH,
    CHECK_HPD,
    CHECK_AUX,
    CHECK_TRAINING,
    CHECK_FRAME_CRC,
    CHECK_SELF_TEST,
    CHECK_PACKETS,
    CHECK_PSR,
    CHECK_SWEEP,
    CHECK_STRICT,
    CHECK_COUNT,
    CHECK_NONE = CHECK_COUNT
};

struct check_type {
    const char *id;
    const char *unit; /* of its figure; empty if it has none */
    const char *meaning;
};

extern const struct check_type check_types[CHECK_COUNT];

_Static_assert((int)CHECK_FRAMES == (int)FIGURE_COUNT, "each figure has the check of its number");

/* NULL for CHECK_NONE. */
static inline const char *check_name(enum check_id id)
{
    return id == CHECK_NONE ? NULL : check_types[id].id;
}

static inline enum check_id figure_check(enum figure figure)
{
    return (enum check_id)figure;
}
