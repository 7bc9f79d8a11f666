#include "panel/monitor/pwm.h"

#define EDGE_SLACK_PS 2.0

static void measure_duty(struct results *results, double percent, double tolerance, int64_t time_ps)
{
    struct check *check = results_limit(results, CHECK_PWM_DUTY, &results->sheet.sequence.pwm_duty);
    check_measure(results, check, percent, tolerance, (struct place){-1, -1, time_ps});
}

static void measure_period(struct pwm_monitor *monitor, struct results *results, int64_t time_ps)
{
    double period_ps = (double)(time_ps - monitor->rise_ps), error = EDGE_SLACK_PS / period_ps;
    struct check *check =
        results_limit(results, CHECK_PWM_FREQUENCY, &results->sheet.sequence.pwm_frequency);
    check_measure(results, check, PS_PER_S / period_ps, error * PS_PER_S / period_ps,
                  (struct place){-1, -1, time_ps});
    measure_duty(results, 100 * (double)(monitor->fall_ps - monitor->rise_ps) / period_ps,
                 100 * error, time_ps);
}

static void stop(struct pwm_monitor *monitor, struct results *results)
{
    results_event(results, EVENT_PWM_STOP, monitor->fall_ps, EVENT_TIMED);
    monitor->running = false;
}

void pwm_monitor_pin(struct pwm_monitor *monitor, struct results *results, int64_t time_ps,
                     bool high)
{
    bool first = !monitor->driven;
    monitor->driven = true;
    results_observes(results, EVENT_PWM_START);
    if (high == monitor->high)
        return;
    monitor->high = high;
    if (!high) {
        monitor->fall_ps = time_ps;
        return;
    }
    if (monitor->running && time_ps - monitor->fall_ps > PWM_STILL_PS && !monitor->lit &&
        monitor->enable_driven)
        stop(monitor, results);
    else if (monitor->running && time_ps > monitor->rise_ps && monitor->rise_ps >= 0)
        measure_period(monitor, results, time_ps);
    if (!monitor->running)
        results_event(results, EVENT_PWM_START, time_ps, first ? EVENT_FOUND : EVENT_TIMED);
    monitor->running = true;
    monitor->rise_ps = first ? -1 : time_ps;
    monitor->lit = monitor->enabled;
}

/* A pin that never moves while the backlight is on has a duty of 0 or 100 %. */
static void measure_steady(struct pwm_monitor *monitor, struct results *results, int64_t time_ps)
{
    int64_t moved_ps = MAX(monitor->rise_ps, monitor->fall_ps);
    bool whole_time = moved_ps <= monitor->enabled_ps && (monitor->high || !monitor->running);
    if (monitor->driven && monitor->enabled &&
        (whole_time || time_ps - MAX(moved_ps, monitor->enabled_ps) > 2 * PWM_STILL_PS))
        measure_duty(results, monitor->high ? 100 : 0, 0, time_ps);
}

void pwm_monitor_enable(struct pwm_monitor *monitor, struct results *results, int64_t time_ps,
                        bool enabled)
{
    if (!enabled)
        measure_steady(monitor, results, time_ps);
    monitor->enable_driven = true;
    monitor->enabled_ps = enabled && !monitor->enabled ? time_ps : monitor->enabled_ps;
    monitor->enabled = enabled;
    monitor->lit = monitor->lit && enabled;
}

void pwm_monitor_finish(struct pwm_monitor *monitor, struct results *results, int64_t end_ps)
{
    measure_steady(monitor, results, end_ps);
    /* With the backlight still on, a low pin is only between two pulses. */
    if (monitor->running && !monitor->high &&
        (monitor->enable_driven ? !monitor->enabled : end_ps - monitor->fall_ps > PWM_STILL_PS))
        stop(monitor, results);
}
