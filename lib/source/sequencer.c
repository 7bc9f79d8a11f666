#include "source/sequencer.h"

#include "util/arithmetic.h"

#define STEP_PS PS_PER_MS

static void set_touch_low(struct sequencer *sequencer, int64_t time_ps)
{
    const panelsim_pin pins[] = {PANELSIM_PIN_TOUCH_ENABLE, PANELSIM_PIN_TOUCH_RESET_N,
                                 PANELSIM_PIN_TOUCH_VDD};
    for (size_t i = 0; sequencer->config->has_touch && i < COUNT_OF(pins); i++)
        schedule_add(sequencer->pins, time_ps, pins[i], PANELSIM_LOW);
}

void sequencer_init(struct sequencer *sequencer, const struct source_config *config,
                    struct schedule *pins, struct aux_backlight *light)
{
    *sequencer = (struct sequencer){
        .config = config, .pins = pins, .light = light, .pwm_period_ps = PS_PER_S / config->pwm_hz};

    schedule_add(pins, 0, PANELSIM_PIN_VDD, PANELSIM_LOW);
    if (!config->enable_over_aux)
        schedule_add(pins, 0, PANELSIM_PIN_BACKLIGHT, PANELSIM_LOW);
    set_touch_low(sequencer, 0);
    if (config->has_pwm)
        schedule_add(pins, 0, PANELSIM_PIN_LED_VDD, PANELSIM_LOW);
    if (config->has_pwm && !config->level_over_aux)
        schedule_add(pins, 0, PANELSIM_PIN_PWM, PANELSIM_LOW);
}

static int64_t ramp(struct sequencer *sequencer, panelsim_pin pin, int64_t start_ps,
                    enum interval length, panelsim_level level)
{
    int64_t end_ps = start_ps + sequencer->config->intervals.ps[length];
    schedule_add(sequencer->pins, start_ps, pin, PANELSIM_X);
    schedule_add(sequencer->pins, end_ps, pin, level);
    return end_ps;
}

int64_t sequencer_power_up(struct sequencer *sequencer, int64_t rising_ps)
{
    const int64_t *ps = sequencer->config->intervals.ps;
    int64_t up_ps = sequencer->up_ps =
        ramp(sequencer, PANELSIM_PIN_VDD, rising_ps, INTERVAL_VDD_RISE, PANELSIM_HIGH);
    if (sequencer->config->has_touch) {
        int64_t released_ps = up_ps + ps[INTERVAL_TOUCH_RESET];
        schedule_add(sequencer->pins, up_ps, PANELSIM_PIN_TOUCH_VDD, PANELSIM_HIGH);
        schedule_add(sequencer->pins, released_ps, PANELSIM_PIN_TOUCH_RESET_N, PANELSIM_HIGH);
        schedule_add(sequencer->pins, released_ps + ps[INTERVAL_TOUCH_ENABLE],
                     PANELSIM_PIN_TOUCH_ENABLE, PANELSIM_HIGH);
    }
    if (sequencer->config->self_test)
        schedule_add(sequencer->pins, up_ps, PANELSIM_PIN_SELF_TEST, PANELSIM_HIGH);
    return up_ps;
}

/* Makes two intervals together at least `needed_ps` long, as far as their limits and the user
 * allow. */
static void stretch(struct intervals *intervals, enum interval first, enum interval second,
                    int64_t needed_ps)
{
    const enum interval order[] = {first, second};
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        int64_t missing_ps = needed_ps - intervals->ps[first] - intervals->ps[second];
        int64_t room_ps = intervals->longest_ps[order[i]] - intervals->ps[order[i]];
        intervals->ps[order[i]] += MAX(0, MIN(missing_ps, room_ps));
    }
}

static void enable_light(struct sequencer *sequencer, int64_t time_ps, bool on)
{
    if (sequencer->config->enable_over_aux)
        aux_backlight_enable(sequencer->light, time_ps, on);
    else
        schedule_add(sequencer->pins, time_ps, PANELSIM_PIN_BACKLIGHT, (panelsim_level)on);
}

static void light_up(struct sequencer *sequencer, const int64_t *ps, int64_t on_ps,
                     int64_t earliest_ps)
{
    aux_backlight_begin(sequencer->light, sequencer->config);
    enable_light(sequencer, MAX(on_ps, earliest_ps), true);
    if (!sequencer->config->has_pwm)
        return;
    int64_t start_ps = on_ps - ps[INTERVAL_PWM_TO_LIGHT];
    int64_t rising_ps = start_ps - ps[INTERVAL_LED_TO_PWM] - ps[INTERVAL_LED_RISE];
    ramp(sequencer, PANELSIM_PIN_LED_VDD, MAX(rising_ps, earliest_ps), INTERVAL_LED_RISE,
         PANELSIM_HIGH);
    sequencer->pwm_start_ps = MAX(start_ps, earliest_ps);
    if (sequencer->config->level_over_aux) {
        aux_backlight_level(sequencer->light, sequencer->config, sequencer->pwm_start_ps,
                            sequencer->config->pwm_duty);
        return;
    }
    sequencer->pwm_stop_ps = sequencer->config->pwm_duty > 0 ? INT64_MAX : 0;
    sequencer->pwm_periods = 0;
}

static void go_dark(struct sequencer *sequencer, const int64_t *ps, int64_t off_ps)
{
    enable_light(sequencer, off_ps, false);
    if (!sequencer->config->has_pwm)
        return;
    int64_t stop_ps = off_ps + ps[INTERVAL_DARK_TO_PWM];
    sequencer->pwm_stop_ps = MIN(sequencer->pwm_stop_ps, stop_ps);
    if (sequencer->config->level_over_aux)
        aux_backlight_level(sequencer->light, sequencer->config, stop_ps, 0);
    else
        schedule_add(sequencer->pins, stop_ps, PANELSIM_PIN_PWM, PANELSIM_LOW);
    ramp(sequencer, PANELSIM_PIN_LED_VDD, stop_ps + ps[INTERVAL_PWM_TO_LED], INTERVAL_LED_FALL,
         PANELSIM_LOW);
}

/* When all that this cycle turns on has been on long enough to be seen. */
static int64_t settled_ps(const struct sequencer *sequencer, const int64_t *ps, int64_t video_ps,
                          double frames_ps)
{
    int64_t lit_ps = video_ps + MAX(0, ps[INTERVAL_LIGHT_ON]) + MAX(0, -ps[INTERVAL_PWM_TO_LIGHT]) +
                     MAX(0, -ps[INTERVAL_LED_TO_PWM]) + MAX(0, -ps[INTERVAL_DARK_TO_PWM]) +
                     MAX(0, -ps[INTERVAL_PWM_TO_LED]);
    int64_t shown_ps =
        lit_ps +
        llround(fmax(frames_ps, sequencer->config->has_pwm ? 3 * sequencer->pwm_period_ps : 0));
    int64_t touch_ps = sequencer->up_ps + ps[INTERVAL_TOUCH_RESET] + ps[INTERVAL_TOUCH_ENABLE];
    return MAX(shown_ps, MAX(touch_ps, video_ps + sequencer->config->picture_wait_ps) + STEP_PS);
}

struct cycle_times sequencer_plan_cycle(struct sequencer *sequencer, int64_t ready_ps,
                                        int64_t earliest_ps, double lead_in_ps, bool last)
{
    const struct source_config *config = sequencer->config;
    struct intervals intervals = config->intervals;
    const int64_t *ps = intervals.ps;
    if (sequencer->config->has_pwm) {
        stretch(&intervals, INTERVAL_LIGHT_ON, INTERVAL_DATA_ON,
                ps[INTERVAL_LED_RISE] + ps[INTERVAL_LED_TO_PWM] + ps[INTERVAL_PWM_TO_LIGHT] +
                    STEP_PS);
        stretch(&intervals, INTERVAL_LIGHT_OFF, INTERVAL_DATA_OFF,
                ps[INTERVAL_DARK_TO_PWM] + STEP_PS);
    }
    stretch(&intervals, INTERVAL_LIGHT_ON, INTERVAL_DATA_ON, STEP_PS);
    stretch(&intervals, INTERVAL_LIGHT_OFF, INTERVAL_DATA_OFF, STEP_PS);

    struct cycle_times times = {MAX(ready_ps + ps[INTERVAL_DATA_ON], earliest_ps), INT64_MAX,
                                INT64_MAX, 0};
    light_up(sequencer, ps, times.video_start_ps + ps[INTERVAL_LIGHT_ON],
             MIN(ready_ps, times.video_start_ps));
    double shown_ps = refresh_span_ps(&config->refresh, &config->mode, (uint64_t)config->frames, 0);
    times.next_ps = settled_ps(sequencer, ps, times.video_start_ps, lead_in_ps + shown_ps);
    if (last)
        return times;

    int64_t needed_ps = times.next_ps + MAX(0, ps[INTERVAL_LIGHT_OFF]) +
                        MAX(0, -ps[INTERVAL_DATA_OFF]) - times.video_start_ps;
    times.video_end_ps = times.video_start_ps +
                         llround(lead_in_ps + refresh_span_ps(&config->refresh, &config->mode, 0,
                                                              (double)needed_ps - lead_in_ps));
    times.falling_ps = times.video_end_ps + ps[INTERVAL_DATA_OFF];
    go_dark(sequencer, ps, times.video_end_ps - ps[INTERVAL_LIGHT_OFF]);
    set_touch_low(sequencer, times.falling_ps);
    if (config->self_test)
        schedule_add(sequencer->pins, times.falling_ps, PANELSIM_PIN_SELF_TEST, PANELSIM_LOW);
    times.next_ps =
        ramp(sequencer, PANELSIM_PIN_VDD, times.falling_ps, INTERVAL_VDD_FALL, PANELSIM_LOW) +
        ps[INTERVAL_OFF_TIME];
    return times;
}

int64_t sequencer_run(struct sequencer *sequencer, int64_t until_ps)
{
    for (;; sequencer->pwm_periods++) {
        double periods = (double)sequencer->pwm_periods, period_ps = sequencer->pwm_period_ps;
        int64_t rise_ps = sequencer->pwm_start_ps + llround(periods * period_ps);
        if (rise_ps >= sequencer->pwm_stop_ps || (sequencer->config->pwm_duty >= 1 && periods > 0))
            return INT64_MAX;
        if (rise_ps > until_ps)
            return rise_ps;
        schedule_add(sequencer->pins, rise_ps, PANELSIM_PIN_PWM, PANELSIM_HIGH);

        /* The last pulse lasts until the PWM is to stop, so that its last edge is on time. */
        if (sequencer->config->pwm_duty < 1 &&
            sequencer->pwm_start_ps + llround((periods + 1) * period_ps) < sequencer->pwm_stop_ps)
            schedule_add(sequencer->pins,
                         rise_ps + llround(sequencer->config->pwm_duty * period_ps),
                         PANELSIM_PIN_PWM, PANELSIM_LOW);
    }
}
