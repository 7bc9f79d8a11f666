/* The DPCD registers of a backlight that is set over AUX. */
#pragma once

#include "util/base.h"

enum {
    BACKLIGHT_CONTROL = 0x720,
    BACKLIGHT_MODE = 0x721,
    BACKLIGHT_LEVEL = 0x722, /* the high byte, then the low */
    BACKLIGHT_BITS = 0x724,
    BACKLIGHT_DIVIDER = 0x728,

    BACKLIGHT_ON = 0x01,

    BACKLIGHT_LEVEL_SOURCE = 0x03,
    BACKLIGHT_LEVEL_BY_AUX = 0x02,
    BACKLIGHT_LEVEL_BY_PRODUCT = 0x03,
    BACKLIGHT_FREQUENCY_FROM_PIN = 0x04,
    BACKLIGHT_FREQUENCY_BY_AUX = 0x08,
};

static inline double backlight_pwm_hz(unsigned divider, unsigned bits)
{
    return 27e6 / divider / (double)(UINT32_C(1) << bits);
}

/* The level of a duty of 100 %. */
static inline unsigned backlight_full_level(unsigned bits, bool two_bytes)
{
    return (1u << MIN(bits, two_bytes ? 16 : 8)) - 1;
}
