/* Turns the supply, backlight and touch pins into the events that the sequence rules speak of. */
#pragma once

#include "panel/monitor/backlight.h"
#include "protocol/pins.h"

/* Starts as {0}. */
struct power_monitor {
    struct {
        bool known;         /* it has been low or high */
        bool present, full; /* above 10 %, above 90 %; both mean high for a logic pin */
    } pins[PIN_COUNT];
    bool inputs_high[PIN_COUNT];
    bool unchecked; /* some pin has changed at `changed_ps` */
    int64_t changed_ps;
    struct backlight_monitor backlight;
};

void power_monitor_pin(struct power_monitor *monitor, struct results *results, int64_t time_ps,
                       panelsim_pin pin, panelsim_level level);

static inline bool power_monitor_is_off(const struct power_monitor *monitor)
{
    return monitor->pins[PANELSIM_PIN_VDD].known && !monitor->pins[PANELSIM_PIN_VDD].present;
}

/* Fails the panel's rule, if it has one, for an input that is driven while VDD is off. */
void power_monitor_driven(struct results *results, const char *input, int64_t time_ps);

void power_monitor_finish(struct power_monitor *monitor, struct results *results, int64_t end_ps);
