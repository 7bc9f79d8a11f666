#include "panel/pwm_watch.h"

#include "base/arithmetic.h"

/* A pin that is still for so long has stopped, unless the backlight is on all the while. */
#define STILL_PS (100 * PS_PER_MS)
#define EDGE_SLACK_PS 2.0

static void measure_duty(panelsim_report *report, double percent, double tolerance, int64_t time_ps)
{
    struct check *check = report_limit(report, "pwm_duty", &report->sheet.sequence.pwm_duty, "%");
    check_measure(report, check, percent, tolerance, (struct place){-1, -1, time_ps});
}

static void measure_period(struct pwm_watch *watch, panelsim_report *report, int64_t time_ps)
{
    double period_ps = (double)(time_ps - watch->rise_ps), error = EDGE_SLACK_PS / period_ps;
    struct check *check =
        report_limit(report, "pwm_frequency", &report->sheet.sequence.pwm_frequency, "Hz");
    check_measure(report, check, PS_PER_S / period_ps, error * PS_PER_S / period_ps,
                  (struct place){-1, -1, time_ps});
    measure_duty(report, 100 * (double)(watch->fall_ps - watch->rise_ps) / period_ps, 100 * error,
                 time_ps);
}

static void stop(struct pwm_watch *watch, panelsim_report *report)
{
    report_event(report, EVENT_PWM_STOP, watch->fall_ps, EVENT_TIMED);
    watch->running = false;
}

void pwm_watch_pin(struct pwm_watch *watch, panelsim_report *report, int64_t time_ps, bool high)
{
    bool first = !watch->driven;
    watch->driven = true;
    report_observes(report, EVENT_PWM_START);
    if (high == watch->high)
        return;
    watch->high = high;
    if (!high) {
        watch->fall_ps = time_ps;
        return;
    }
    if (watch->running && time_ps - watch->fall_ps > STILL_PS && !watch->lit &&
        watch->enable_driven)
        stop(watch, report);
    else if (watch->running && time_ps > watch->rise_ps && watch->rise_ps >= 0)
        measure_period(watch, report, time_ps);
    if (!watch->running)
        report_event(report, EVENT_PWM_START, time_ps, first ? EVENT_FOUND : EVENT_TIMED);
    watch->running = true;
    watch->rise_ps = first ? -1 : time_ps;
    watch->lit = watch->enabled;
}

/* A pin that never moves while the backlight is on has a duty of 0 or 100 %. */
static void measure_steady(struct pwm_watch *watch, panelsim_report *report, int64_t time_ps)
{
    int64_t moved_ps = MAX(watch->rise_ps, watch->fall_ps);
    bool whole_time = moved_ps <= watch->enabled_ps && (watch->high || !watch->running);
    if (watch->driven && watch->enabled &&
        (whole_time || time_ps - MAX(moved_ps, watch->enabled_ps) > 2 * STILL_PS))
        measure_duty(report, watch->high ? 100 : 0, 0, time_ps);
}

void pwm_watch_enable(struct pwm_watch *watch, panelsim_report *report, int64_t time_ps,
                      bool enabled)
{
    if (!enabled)
        measure_steady(watch, report, time_ps);
    watch->enable_driven = true;
    watch->enabled_ps = enabled && !watch->enabled ? time_ps : watch->enabled_ps;
    watch->enabled = enabled;
    watch->lit = watch->lit && enabled;
}

void pwm_watch_finish(struct pwm_watch *watch, panelsim_report *report, int64_t end_ps)
{
    measure_steady(watch, report, end_ps);
    /* With the backlight still on, a low pin is only between two pulses. */
    if (watch->running && !watch->high &&
        (watch->enable_driven ? !watch->enabled : end_ps - watch->fall_ps > STILL_PS))
        stop(watch, report);
}
