/* The intervals of a power cycle that the source, or the panel itself, can be told to keep. */
#pragma once

#include "util/base.h"

enum interval {
    INTERVAL_VDD_RISE,
    INTERVAL_DATA_ON, /* from VDD on LVDS, and from the end of training on eDP */
    INTERVAL_BEFORE_TRAINING,
    INTERVAL_TRAINING,
    INTERVAL_LIGHT_ON,
    INTERVAL_LIGHT_OFF,
    INTERVAL_DATA_OFF,
    INTERVAL_VDD_FALL,
    INTERVAL_OFF_TIME,
    INTERVAL_LED_RISE,
    INTERVAL_LED_TO_PWM,
    INTERVAL_PWM_TO_LIGHT,
    INTERVAL_DARK_TO_PWM,
    INTERVAL_PWM_TO_LED,
    INTERVAL_LED_FALL,
    INTERVAL_TOUCH_RESET,
    INTERVAL_TOUCH_ENABLE,
    INTERVAL_HPD, /* this and those after it are the panel's own delays */
    INTERVAL_BLACK,
    INTERVAL_PICTURE,
    INTERVAL_COUNT
};

struct intervals {
    int64_t ps[INTERVAL_COUNT];
    /* The most to which the sequencer may stretch each. It is `ps` if the user chose that. */
    int64_t longest_ps[INTERVAL_COUNT];
};
