#include "datasheet/sequence.h"

#include "util/text/choice.h"
#include "util/text/quantity.h"

const char *const event_names[EVENT_COUNT] = {
    "vdd_rising",
    "vdd_down",
    "vdd_up",
    "vdd_falling",
    "led_rising",
    "led_down",
    "led_up",
    "led_falling",
    "touch_rising",
    "touch_down",
    "touch_up",
    "touch_falling",
    "touch_reset_released",
    "touch_reset_asserted",
    "touch_enabled",
    "touch_disabled",
    "pwm_start",
    "pwm_stop",
    "backlight_on",
    "backlight_off",
    "video_start",
    "video_end",
    "hpd_up",
    "hpd_down",
    "training_start",
    "training_end",
    "black_shown",
    "screen_dark",
    "picture_shown",
    "picture_gone",
};

const struct rule *sequence_find_rule(const struct sequence *sequence, enum event from,
                                      enum event to)
{
    for (size_t i = 0; i < sequence->rule_count; i++)
        if (sequence->rules[i].from == from && sequence->rules[i].to == to)
            return &sequence->rules[i];
    return NULL;
}

int parse_panel_delay(const char *text, bool may_be_never, int64_t *ps, panelsim_error *error)
{
    static const char *const never[] = {"never"};
    int64_t delay_ps = NEVER;
    if (!may_be_never || choice_find(text, never, 1) < 0) {
        if (parse_duration(text, 0, &delay_ps, error) < 0)
            return -1;
        if (delay_ps < 0 || delay_ps > LIMIT_PANEL_DELAY_PS)
            return error_set(error, "'%s' is past the limits of 0 and 16 s", text);
    }
    *ps = delay_ps;
    return 0;
}

int parse_hpd_glitch(const char *text, int64_t *ps, panelsim_error *error)
{
    return parse_panel_delay(text, false, ps, error);
}

int parse_failing_lanes(const char *text, int64_t *lanes, panelsim_error *error)
{
    static const char *const counts[] = {"1", "2", "4"};
    int index = choice_find(text, counts, COUNT_OF(counts));
    if (index < 0)
        return error_set(error, "'%s' is not 1, 2 or 4 lanes", text);
    *lanes = 1 << index;
    return 0;
}
