/* The backlight, as its pins and its registers set it: when it is on, and the PWM that it gets. */
#pragma once

#include "panel/monitor/pwm.h"

/* Starts as {0}. */
struct backlight_monitor {
    struct pwm_monitor pwm; /* of the pin */
    bool pin_known, pin_high;
    bool on;

    struct backlight_registers {
        bool enable_written; /* on a panel that heeds it */
        uint8_t control, mode, level[2], bits, divider;
    } set;
    int64_t set_ps; /* since when the registers, and `on`, are as they are */
    bool running;   /* the panel's own PWM generator */
    bool shone;     /* it has run since the backlight went on */

    bool pin_was_high, pin_pulsed, aux_enabled, aux_dimmed, aux_lit;
};

/* Takes the enable and the PWM, and passes over other pins. */
void backlight_monitor_pin(struct backlight_monitor *monitor, struct results *results,
                           int64_t time_ps, panelsim_pin pin, bool high);

/* A byte that the panel has taken, for any register. */
void backlight_monitor_write(struct backlight_monitor *monitor, struct results *results,
                             int64_t time_ps, uint32_t address, uint8_t value);

/* VDD is gone, and the registers with it. */
void backlight_monitor_reset(struct backlight_monitor *monitor, struct results *results,
                             int64_t time_ps);

void backlight_monitor_finish(struct backlight_monitor *monitor, struct results *results,
                              int64_t end_ps);
