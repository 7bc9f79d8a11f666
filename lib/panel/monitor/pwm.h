/* Measures the backlight's PWM, and tells when it starts and stops. */
#pragma once

#include "report/results.h"
#include "util/arithmetic.h"

/* A pin that is still for so long has stopped, unless the backlight is on all the while. */
#define PWM_STILL_PS (100 * PS_PER_MS)

/* Starts as {0}. */
struct pwm_monitor {
    bool driven, high, running;
    bool enable_driven, enabled;
    bool lit; /* the backlight has been enabled ever since the last rise */
    int64_t rise_ps, fall_ps, enabled_ps;
};

void pwm_monitor_pin(struct pwm_monitor *monitor, struct results *results, int64_t time_ps,
                     bool high);
void pwm_monitor_enable(struct pwm_monitor *monitor, struct results *results, int64_t time_ps,
                        bool enabled);
void pwm_monitor_finish(struct pwm_monitor *monitor, struct results *results, int64_t end_ps);
