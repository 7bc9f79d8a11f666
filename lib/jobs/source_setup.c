#include "jobs/source_setup.h"

enum { USUAL_PWM_HZ = 1000, USUAL_PWM_PERCENT = 50 };

static bool has_touch(const struct sequence *sequence)
{
    for (size_t i = 0; i < sequence->rule_count; i++)
        if (sequence->rules[i].to >= EVENT_TOUCH_RISING &&
            sequence->rules[i].to <= EVENT_TOUCH_DISABLED)
            return true;
    return false;
}

static double typical_or(const struct limit *limit, double usual)
{
    return isnan(limit->typ) ? fmin(fmax(usual, limit->min), limit->max) : limit->typ;
}

struct source_config source_setup(const struct plan *plan, bool handshakes)
{
    const panelsim_settings *settings = plan->settings;
    const struct datasheet *sheet = &plan->sheet;
    const struct sequence *sequence = &sheet->sequence;
    bool hz_given = settings->pwm_millihertz != UNSET, duty_given = settings->pwm_duty_ppm != UNSET;
    double hz = hz_given ? (double)settings->pwm_millihertz / 1e3
                         : typical_or(&sequence->pwm_frequency, USUAL_PWM_HZ);
    double percent = duty_given ? (double)settings->pwm_duty_ppm / 1e4
                                : typical_or(&sequence->pwm_duty, USUAL_PWM_PERCENT);
    struct backlight_abilities able = dpcd_backlight(&sheet->dpcd);
    bool has_aux = handshakes && plan->link.kind == LINK_EDP;
    /* Where only the pin can give a frequency, the pin gives the level too. */
    bool level_over_aux =
        has_aux && able.level_by_aux && (able.frequency_by_aux || !able.level_by_pin);
    return (struct source_config){
        .link = plan->link,
        .mode = plan->mode,
        .refresh = plan->refresh,
        .picture = plan->picture,
        .faults = &plan->faults,
        .seed = (uint64_t)settings->seed,
        .handshakes = handshakes,
        .read_crc = settings->read_crc,
        .prefers_tps4 = dpcd_has_tps4(&sheet->dpcd),
        .psr = {MAX(0, settings->psr_ps), (uint32_t)MAX(1, settings->psr_frame),
                (enum psr_link)MAX(0, settings->psr_link)},
        .self_test = settings->self_test,
        .edid = {sheet->edid, sheet->edid_size, plan->mode_from_edid},
        .power_cycle = settings->power_cycle,
        .frames = settings->frames,
        .intervals = plan->intervals,
        .black_wait_ps = MAX(0, sheet->behaviour.black_delay_ps),
        .picture_wait_ps = MAX(sheet->behaviour.picture_delay_ps, DEFAULT_PICTURE_DELAY_PS),
        .has_touch = has_touch(sequence),
        .has_pwm = sequence->has_pwm || hz_given || duty_given || level_over_aux,
        .pwm_hz = fmin(fmax(hz, LOWEST_PWM_HZ), HIGHEST_PWM_HZ),
        .pwm_duty = percent / 100,
        .level_over_aux = level_over_aux,
        .enable_over_aux = has_aux && able.enable_by_aux,
        .backlight = able,
        .pwm_limit = sequence->pwm_frequency,
    };
}
