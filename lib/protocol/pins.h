/* The pins of the main link as they change. */
#pragma once

#include "util/base.h"

/* All pins at one moment. */
struct wave_step {
    int64_t time_ps;
    uint32_t levels;
};

/* In a wave_step's levels, bit n is LVDS pin n of panelsim_pin, or eDP lane n. A pin that is x or z
 * reads 0 there, and has bit n + STEP_UNKNOWN set. */
enum { STEP_UNKNOWN = 16, STEP_PINS = 0xfff };

/* Also in the levels: the even clock is connected, so it is at fault if it floats. */
enum { STEP_HAS_EVEN_CLOCK = 1 << 15 };

enum { FIRST_SLOW_PIN = PANELSIM_PIN_AUX, PIN_COUNT = PANELSIM_PIN_TOUCH_ENABLE + 1 };

/* By panelsim_pin: the names in traces and for --pins. */
extern const char *const pin_names[PIN_COUNT];

/* Refuses a pin or a level that does not exist. */
int pin_validate(panelsim_pin pin, panelsim_level level, panelsim_error *error);

#define STEP_UNDRIVEN ((uint32_t)STEP_PINS << STEP_UNKNOWN)

/* The latest time that the library takes: about 53 days. */
#define LIMIT_TIME_PS (INT64_MAX / 2)
