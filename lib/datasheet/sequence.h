/* A datasheet's power sequence, backlight and the ways in which its eDP side behaves. */
#pragma once

#include "video/limit.h"

/* Events come in pairs: an even one turns something on, and the next turns it off again. A supply
 * has two pairs, for its 10 % and 90 % levels. */
enum event {
    EVENT_VDD_RISING,
    EVENT_VDD_DOWN,
    EVENT_VDD_UP,
    EVENT_VDD_FALLING,
    EVENT_LED_RISING,
    EVENT_LED_DOWN,
    EVENT_LED_UP,
    EVENT_LED_FALLING,
    EVENT_TOUCH_RISING,
    EVENT_TOUCH_DOWN,
    EVENT_TOUCH_UP,
    EVENT_TOUCH_FALLING,
    EVENT_TOUCH_RESET_RELEASED,
    EVENT_TOUCH_RESET_ASSERTED,
    EVENT_TOUCH_ENABLED,
    EVENT_TOUCH_DISABLED,
    EVENT_PWM_START,
    EVENT_PWM_STOP,
    EVENT_BACKLIGHT_ON,
    EVENT_BACKLIGHT_OFF,
    EVENT_VIDEO_START,
    EVENT_VIDEO_END,
    EVENT_HPD_UP,
    EVENT_HPD_DOWN,
    EVENT_TRAINING_START,
    EVENT_TRAINING_END,
    EVENT_BLACK_SHOWN,
    EVENT_SCREEN_DARK,
    EVENT_PICTURE_SHOWN,
    EVENT_PICTURE_GONE,
    EVENT_COUNT
};

extern const char *const event_names[EVENT_COUNT];

static inline bool event_turns_on(enum event event)
{
    return event % 2 == 0;
}

static inline enum event event_opposite(enum event event)
{
    return (enum event)(event ^ 1);
}

struct rule {
    char symbol[24];
    enum event from, to;
    struct limit limit; /* ms */
    bool inferred;      /* breaking it only warns */
};

enum { MAX_RULES = 48 };

struct sequence {
    struct rule rules[MAX_RULES];
    size_t rule_count;
    bool bears_inputs_while_off;

    bool has_pwm;
    struct limit pwm_frequency, pwm_duty; /* Hz and % */
};

#define NEVER INT64_MAX
#define LIMIT_PANEL_DELAY_PS INT64_C(16000000000000)

/* What a panel takes when its file does not say. The first two hold only after a power-up. */
#define DEFAULT_HPD_DELAY_PS INT64_C(20000000000)
#define DEFAULT_BLACK_DELAY_PS INT64_C(10000000000)
#define DEFAULT_PICTURE_DELAY_PS INT64_C(10000000000)
#define DEFAULT_BLANK_DELAY_PS INT64_C(20000000000)

/* A delay of -1 is left to the defaults. */
struct behaviour {
    int64_t hpd_delay_ps, black_delay_ps, picture_delay_ps, blank_delay_ps;
    int64_t hpd_glitch_ps; /* for which HPD is high after power, though the panel is not ready */
    int64_t defers, needed_swing, failing_rate_mbps, failing_lanes;
    bool self_test_pin;
};

/* The first rule between two events, or NULL. */
const struct rule *sequence_find_rule(const struct sequence *sequence, enum event from,
                                      enum event to);

/* A delay of the panel's own: a time with its unit, or "never" where `may_be_never`. */
int parse_panel_delay(const char *text, bool may_be_never, int64_t *ps, panelsim_error *error);

enum { MOST_DEFERS = 63, MOST_SWING = 3 };

int parse_hpd_glitch(const char *text, int64_t *ps, panelsim_error *error);
int parse_failing_lanes(const char *text, int64_t *lanes, panelsim_error *error);
