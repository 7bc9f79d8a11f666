#include "panel/monitor/power.h"

#include "report/limits/sequence_rules.h"

void power_monitor_driven(struct results *results, const char *input, int64_t time_ps)
{
    if (!results->sheet.sequence.bears_inputs_while_off)
        results_flag(results, CHECK_INPUTS_WHILE_OFF, PANELSIM_FAIL,
                     (struct place){-1, -1, time_ps}, "%s is driven while VDD is off", input);
}

/* Pins that change at one moment are judged together, once time has moved on. */
static void check_inputs(struct power_monitor *monitor, struct results *results)
{
    static const panelsim_pin inputs[] = {PANELSIM_PIN_AUX, PANELSIM_PIN_PWM,
                                          PANELSIM_PIN_BACKLIGHT, PANELSIM_PIN_SELF_TEST};
    for (size_t i = 0; monitor->unchecked && power_monitor_is_off(monitor) && i < COUNT_OF(inputs);
         i++)
        if (monitor->inputs_high[inputs[i]])
            power_monitor_driven(results, pin_names[inputs[i]], monitor->changed_ps);
    monitor->unchecked = false;
}

/* EVENT_COUNT for a pin that has none here. A supply's second pair of events follows its first. */
static enum event first_event(panelsim_pin pin)
{
    switch (pin) {
    case PANELSIM_PIN_VDD:
        return EVENT_VDD_RISING;
    case PANELSIM_PIN_LED_VDD:
        return EVENT_LED_RISING;
    case PANELSIM_PIN_TOUCH_VDD:
        return EVENT_TOUCH_RISING;
    case PANELSIM_PIN_TOUCH_RESET_N:
        return EVENT_TOUCH_RESET_RELEASED;
    case PANELSIM_PIN_TOUCH_ENABLE:
        return EVENT_TOUCH_ENABLED;
    case PANELSIM_PIN_HPD:
        return EVENT_HPD_UP;
    default:
        return EVENT_COUNT;
    }
}

static void note_events(struct power_monitor *monitor, struct results *results, int64_t time_ps,
                        panelsim_pin pin, panelsim_level level)
{
    enum event event = first_event(pin);
    bool supply = event <= EVENT_TOUCH_RISING;
    bool full = level == PANELSIM_HIGH, present = full || (supply && level == PANELSIM_X);
    bool present_changes = present != monitor->pins[pin].present,
         full_changes = full != monitor->pins[pin].full;
    enum event_kind kind = !monitor->pins[pin].known                   ? EVENT_FOUND
                           : supply && present_changes && full_changes ? EVENT_STEPPED
                                                                       : EVENT_TIMED;
    monitor->pins[pin].known = true;
    monitor->pins[pin].present = present;
    monitor->pins[pin].full = full;
    if (event == EVENT_COUNT)
        return;

    results_observes(results, event);
    if (supply)
        results_observes(results, event + 2);
    if (present_changes && present)
        results_event(results, event, time_ps, kind);
    if (full_changes && supply)
        results_event(results, full ? event + 2 : event + 3, time_ps, kind);
    if (present_changes && !present)
        results_event(results, event_opposite(event), time_ps, kind);
}

void power_monitor_pin(struct power_monitor *monitor, struct results *results, int64_t time_ps,
                       panelsim_pin pin, panelsim_level level)
{
    /* Until its first real level, a pin may simply not be connected. */
    if (level > PANELSIM_HIGH && !monitor->pins[pin].known)
        return;
    if (time_ps > monitor->changed_ps)
        check_inputs(monitor, results);
    monitor->unchecked = true;
    monitor->changed_ps = time_ps;
    monitor->inputs_high[pin] = level == PANELSIM_HIGH;

    note_events(monitor, results, time_ps, pin, level);
    backlight_monitor_pin(&monitor->backlight, results, time_ps, pin, level == PANELSIM_HIGH);
    if (pin == PANELSIM_PIN_VDD && power_monitor_is_off(monitor))
        backlight_monitor_reset(&monitor->backlight, results, time_ps);
}

void power_monitor_finish(struct power_monitor *monitor, struct results *results, int64_t end_ps)
{
    check_inputs(monitor, results);
    backlight_monitor_finish(&monitor->backlight, results, end_ps);
    sequence_rules_check(results, end_ps);
    if (monitor->pins[PANELSIM_PIN_VDD].known && !results->sheet.sequence.bears_inputs_while_off)
        results_flag(results, CHECK_INPUTS_WHILE_OFF, PANELSIM_PASS, NOWHERE,
                     "no input is driven while VDD is off");
}
