/* The power sequence as a datasheet draws it: a waveform for each signal, and the rules' intervals
 * below. Moments are spaced evenly, since they lie microseconds to seconds apart. */
#include <string.h>

#include "report/html/sections.h"
#include "report/html/svg.h"
#include "util/arithmetic.h"
#include "util/number.h"

enum {
    WIDTH = 1000,
    LEFT = 110,
    RIGHT = WIDTH - 10,
    AXIS = 66,
    SIGNAL_ROW = 26,
    SWING = 14,
    RULE_ROW = 22,
    LETTER = 7,
    MOST_MOMENTS = 64
};

static const struct signal {
    const char *name;
    enum event first, last;
} signals[] = {
    {"VDD", EVENT_VDD_RISING, EVENT_VDD_FALLING},
    {"HPD", EVENT_HPD_UP, EVENT_HPD_DOWN},
    {"Training", EVENT_TRAINING_START, EVENT_TRAINING_END},
    {"Video", EVENT_VIDEO_START, EVENT_VIDEO_END},
    {"Screen driven", EVENT_BLACK_SHOWN, EVENT_SCREEN_DARK},
    {"Picture shown", EVENT_PICTURE_SHOWN, EVENT_PICTURE_GONE},
    {"LED supply", EVENT_LED_RISING, EVENT_LED_FALLING},
    {"PWM", EVENT_PWM_START, EVENT_PWM_STOP},
    {"Backlight", EVENT_BACKLIGHT_ON, EVENT_BACKLIGHT_OFF},
    {"Touch supply", EVENT_TOUCH_RISING, EVENT_TOUCH_FALLING},
    {"Touch /reset", EVENT_TOUCH_RESET_RELEASED, EVENT_TOUCH_RESET_ASSERTED},
    {"Touch enable", EVENT_TOUCH_ENABLED, EVENT_TOUCH_DISABLED},
};

struct timeline {
    const panelsim_report *report;
    int64_t moments[MOST_MOMENTS];
    size_t moment_count, event_count; /* of those that are drawn */
};

static void find_moments(struct timeline *timeline)
{
    const panelsim_report *report = timeline->report;
    for (; timeline->event_count < report->results.event_count; timeline->event_count++) {
        int64_t time_ps = report->results.events[timeline->event_count].time_ps;
        if (timeline->moment_count > 0 && timeline->moments[timeline->moment_count - 1] == time_ps)
            continue;
        if (timeline->moment_count == MOST_MOMENTS)
            return;
        timeline->moments[timeline->moment_count++] = time_ps;
    }
}

static double x_of(const struct timeline *timeline, int64_t time_ps)
{
    size_t index = 0;
    while (index < timeline->moment_count && timeline->moments[index] < time_ps)
        index++;
    const struct scale scale = {-1, (double)timeline->moment_count, LEFT, RIGHT};
    return scale_at(&scale, (double)index);
}

static bool belongs(const struct signal *signal, enum event event)
{
    return event >= signal->first && event <= signal->last;
}

static bool has_signal(const struct timeline *timeline, const struct signal *signal)
{
    for (size_t i = 0; i < timeline->event_count; i++)
        if (belongs(signal, timeline->report->results.events[i].event))
            return true;
    return false;
}

static bool has_rule(const struct timeline *timeline, size_t index)
{
    const struct rule_span *span = &timeline->report->results.rule_spans[index];
    return span->check &&
           MAX(span->from_ps, span->to_ps) <= timeline->moments[timeline->moment_count - 1];
}

/* A supply's events are the ends of its ramps; any other signal steps. */
static void add_signal(const struct timeline *timeline, const struct signal *signal, double low,
                       struct buffer *out)
{
    bool supply = signal->last - signal->first > 1;
    double x = LEFT, y = low;
    svg_text(out, "end", LEFT - 8, low - 2, "%s", signal->name);
    svg_tone_open(out, "accent");
    for (size_t i = 0; i < timeline->event_count; i++) {
        const struct timed_event *event = &timeline->report->results.events[i];
        if (!belongs(signal, event->event))
            continue;
        bool high = supply ? event->event >= signal->first + 2 : event_turns_on(event->event);
        double next_x = x_of(timeline, event->time_ps), next_y = high ? low - SWING : low;
        if (y < low && (high || !supply))
            svg_rect(out, "tint", x, y, next_x - x, SWING);
        svg_line(out, "stroke", x, y, next_x, supply ? next_y : y);
        if (!supply)
            svg_line(out, "stroke", next_x, y, next_x, next_y);
        x = next_x;
        y = next_y;
    }
    if (y < low)
        svg_rect(out, "tint", x, y, RIGHT - x, SWING);
    svg_line(out, "stroke", x, y, RIGHT, y);
    svg_tone_close(out);
}

static void add_rule(const struct timeline *timeline, size_t index, double y, struct buffer *out)
{
    const struct rule_span *span = &timeline->report->results.rule_spans[index];
    const struct rule *rule = &timeline->report->results.sheet.sequence.rules[index];
    const panelsim_check *check = &span->check->view;
    double left = x_of(timeline, MIN(span->from_ps, span->to_ps));
    double right = x_of(timeline, MAX(span->from_ps, span->to_ps));
    char label[160] = "";
    string_append(label, sizeof label, "%s = %s ms", rule->symbol, NUMBER(check->measured, 3));
    if (check->status >= PANELSIM_WARN)
        string_append(label, sizeof label, ": %s", status_name(check->status));
    if (!isnan(check->min))
        string_append(label, sizeof label, ", min %s", NUMBER(check->min, 3));
    if (!isnan(check->max))
        string_append(label, sizeof label, ", max %s", NUMBER(check->max, 3));

    svg_text(out, "end", LEFT - 8, y + 4, "%.14s", rule->symbol);
    svg_tone_open(out, status_name(check->status));
    svg_span(out, left, right, y);
    double room = LETTER * (double)strlen(label);
    if (right + room < RIGHT)
        svg_text(out, "toned", right + 6, y + 4, "%s", label);
    else
        svg_text(out, "toned end", left - room > LEFT ? left - 6 : right - 6, y + 4, "%s", label);
    svg_tone_close(out);
}

static void add_drawing(const struct timeline *timeline, struct buffer *out)
{
    size_t rule_count = timeline->report->results.sheet.sequence.rule_count;
    double height = AXIS + RULE_ROW, y = AXIS;
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        height += has_signal(timeline, &signals[i]) * SIGNAL_ROW;
    for (size_t i = 0; i < rule_count; i++)
        height += has_rule(timeline, i) * RULE_ROW;

    svg_open(out, WIDTH, height, "The signals of the power sequence, and the rules' intervals");
    svg_text(out, "small end", LEFT - 8, 14, "ms");
    for (size_t i = 0; i < timeline->moment_count; i++) {
        double x = x_of(timeline, timeline->moments[i]);
        svg_line(out, "grid", x, AXIS - 4, x, height);
        svg_upright_text(out, "small", x, 4, NUMBER((double)timeline->moments[i] / PS_PER_MS, 3));
    }
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        if (has_signal(timeline, &signals[i]))
            add_signal(timeline, &signals[i], y += SIGNAL_ROW, out);
    for (size_t i = 0; i < rule_count; i++)
        if (has_rule(timeline, i))
            add_rule(timeline, i, y += RULE_ROW, out);
    svg_close(out);
}

void html_power_sequence(const panelsim_report *report, struct buffer *out)
{
    bool any_pin = false;
    for (size_t i = 0; i < report->results.event_count; i++)
        any_pin |= report->results.events[i].event < EVENT_VIDEO_START;
    if (!any_pin)
        return;
    struct timeline timeline = {.report = report};
    find_moments(&timeline);
    section_open(out, "sequence", "Power sequence");
    html_element(out, "p", "dim",
                 "Events are spaced evenly, not to scale. A rule that applied more than once is "
                 "drawn where it had the least margin.");
    buffer_puts(out, "<div class=\"wide\">");
    add_drawing(&timeline, out);
    buffer_puts(out, "</div>");
    if (timeline.event_count < report->results.event_count)
        html_element(out, "p", "dim", "Only the first %zu of %zu events are drawn.",
                     timeline.event_count, report->results.event_count);
    section_close(out);
}
