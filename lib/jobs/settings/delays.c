#include "jobs/settings/delays.h"

#include "util/arithmetic.h"
#include "util/text/choice.h"
#include "util/text/parts.h"
#include "util/text/quantity.h"

#define LIMIT_INTERVAL_PS (1000 * PS_PER_S)

static const struct {
    enum event from, to;
    double usual_ms;
    bool reversible; /* the two events are on different pins, so their order can be turned round */
} definitions[INTERVAL_COUNT] = {
    [INTERVAL_VDD_RISE] = {EVENT_VDD_RISING, EVENT_VDD_UP, 2, false},
    [INTERVAL_DATA_ON] = {EVENT_VDD_UP, EVENT_VIDEO_START, 10, true},
    [INTERVAL_BEFORE_TRAINING] = {EVENT_HPD_UP, EVENT_TRAINING_START, 0, false},
    [INTERVAL_TRAINING] = {EVENT_TRAINING_START, EVENT_TRAINING_END, 0, false},
    [INTERVAL_LIGHT_ON] = {EVENT_VIDEO_START, EVENT_BACKLIGHT_ON, 30, true},
    [INTERVAL_LIGHT_OFF] = {EVENT_BACKLIGHT_OFF, EVENT_VIDEO_END, 15, true},
    [INTERVAL_DATA_OFF] = {EVENT_VIDEO_END, EVENT_VDD_FALLING, 20, true},
    [INTERVAL_VDD_FALL] = {EVENT_VDD_FALLING, EVENT_VDD_DOWN, 2, false},
    [INTERVAL_OFF_TIME] = {EVENT_VDD_DOWN, EVENT_VDD_RISING, 100, false},
    [INTERVAL_LED_RISE] = {EVENT_LED_RISING, EVENT_LED_UP, 2, false},
    [INTERVAL_LED_TO_PWM] = {EVENT_LED_UP, EVENT_PWM_START, 12, true},
    [INTERVAL_PWM_TO_LIGHT] = {EVENT_PWM_START, EVENT_BACKLIGHT_ON, 12, true},
    [INTERVAL_DARK_TO_PWM] = {EVENT_BACKLIGHT_OFF, EVENT_PWM_STOP, 12, true},
    [INTERVAL_PWM_TO_LED] = {EVENT_PWM_STOP, EVENT_LED_FALLING, 12, true},
    [INTERVAL_LED_FALL] = {EVENT_LED_FALLING, EVENT_LED_DOWN, 2, false},
    [INTERVAL_TOUCH_RESET] = {EVENT_TOUCH_UP, EVENT_TOUCH_RESET_RELEASED, 2, false},
    [INTERVAL_TOUCH_ENABLE] = {EVENT_TOUCH_RESET_RELEASED, EVENT_TOUCH_ENABLED, 5, false},
    [INTERVAL_HPD] = {EVENT_VDD_UP, EVENT_HPD_UP, 0, false},
    [INTERVAL_BLACK] = {EVENT_VDD_UP, EVENT_BLACK_SHOWN, 0, false},
    [INTERVAL_PICTURE] = {EVENT_VIDEO_START, EVENT_PICTURE_SHOWN, 0, false},
};

static bool follows_training(const struct datasheet *sheet, enum interval interval)
{
    return interval == INTERVAL_DATA_ON && sheet->link.kind == LINK_EDP;
}

static const struct rule *rule_of(const struct datasheet *sheet, enum interval interval)
{
    enum event from =
        follows_training(sheet, interval) ? EVENT_TRAINING_END : definitions[interval].from;
    return sequence_find_rule(&sheet->sequence, from, definitions[interval].to);
}

/* The typical value, or the usual one moved just inside the limits. */
static void choose_legal(const struct datasheet *sheet, enum interval interval,
                         struct intervals *intervals)
{
    const struct rule *rule = rule_of(sheet, interval);
    const struct limit limit = rule ? rule->limit : NO_LIMIT;
    double margin = fmin(1 + limit.min / 100, (limit.max - limit.min) / 4);
    double longest = limit.max - (isnan(margin) ? limit.max / 10 : margin);
    double usual = follows_training(sheet, interval) ? 0 : definitions[interval].usual_ms;
    double ms = isnan(limit.typ) ? fmin(fmax(usual, limit.min + margin), longest) : limit.typ;
    intervals->ps[interval] = llround(fmax(0, ms) * PS_PER_MS);
    intervals->longest_ps[interval] =
        isnan(longest) ? LIMIT_INTERVAL_PS : llround(longest * PS_PER_MS);
}

static int set_interval(struct datasheet *sheet, enum interval interval, const char *time,
                        struct intervals *intervals, panelsim_error *error)
{
    struct behaviour *behaviour = &sheet->behaviour;
    int64_t *const panel_delays[] = {&behaviour->hpd_delay_ps, &behaviour->black_delay_ps,
                                     &behaviour->picture_delay_ps};
    int64_t *ps = &intervals->ps[interval];
    if (parse_duration(time[0] == '0' && !time[1] ? "0s" : time, 0, ps, error) < 0)
        return -1;
    if (*ps < 0 && (!definitions[interval].reversible || follows_training(sheet, interval)))
        return error_set(error, "this interval cannot be negative");
    if (interval >= INTERVAL_HPD ? *ps > LIMIT_PANEL_DELAY_PS
                                 : *ps > LIMIT_INTERVAL_PS || *ps < -PS_PER_S)
        return error_set(error, "the limits are %s",
                         interval >= INTERVAL_HPD ? "0 and 16 s" : "-1 s and 1000 s");
    if (interval >= INTERVAL_HPD)
        *panel_delays[interval - INTERVAL_HPD] = *ps;
    intervals->longest_ps[interval] = *ps;
    return 0;
}

static int apply_delay(struct datasheet *sheet, const char *delay, struct intervals *intervals,
                       unsigned *stated, panelsim_error *error)
{
    const struct sequence *sequence = &sheet->sequence;
    char symbol[64];
    next_part(&delay, "=", symbol, sizeof symbol);
    if (!delay)
        return error_set(error, "write SYMBOL=TIME, as in T3=150ms");
    if (sequence->rule_count == 0)
        return error_set(error, "%s has no [sequence] to take symbols from", sheet->name);

    const char *symbols[MAX_RULES];
    for (size_t i = 0; i < sequence->rule_count; i++)
        symbols[i] = sequence->rules[i].symbol;
    int index = choice_parse("symbol", symbol, symbols, sequence->rule_count, error);
    if (index < 0)
        return -1;
    const struct rule *rule = &sequence->rules[index];
    for (enum interval interval = 0; interval < INTERVAL_COUNT; interval++) {
        const struct rule *own = rule_of(sheet, interval);
        if (own && own->from == rule->from && own->to == rule->to) {
            *stated |= 1u << interval;
            return set_interval(sheet, interval, delay, intervals, error);
        }
    }
    return error_set(
        error, "the source cannot set the time from %s to %s by itself; set the steps between them",
        event_names[rule->from], event_names[rule->to]);
}

int intervals_choose(struct datasheet *sheet, const char *delays, struct intervals *intervals,
                     unsigned *stated, panelsim_error *error)
{
    for (enum interval interval = 0; interval < INTERVAL_COUNT; interval++)
        choose_legal(sheet, interval, intervals);
    for (char delay[160]; next_part(&delays, "\n,", delay, sizeof delay);)
        if (apply_delay(sheet, delay, intervals, stated, error) < 0)
            return error_prefix(error, "delay %s", delay);
    return 0;
}
