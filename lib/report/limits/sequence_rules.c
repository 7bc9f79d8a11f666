#include "report/limits/sequence_rules.h"

#include <stdio.h>

#include "util/arithmetic.h"
#include "util/number.h"

/* Events that come from the link or from the panel's timers are known only this well. */
#define SOFT_SLACK_PS (2 * PS_PER_US)

/* Video that stops this near to the end of the input was cut off by it, and did not end. */
#define CUT_OFF_PS PS_PER_MS

struct judge {
    struct results *results;
    const struct rule *rule;
    struct check *check;
    int64_t end_ps, slack_ps;
    const char *why_skipped;
};

/* The events are nearly in order already, and those of one moment must stay as they came. */
static void sort_events(struct results *results)
{
    struct timed_event *events = results->events;
    for (size_t i = 1; i < results->event_count; i++) {
        struct timed_event event = events[i];
        size_t at = i;
        for (; at > 0 && events[at - 1].time_ps > event.time_ps; at--)
            events[at] = events[at - 1];
        events[at] = event;
    }
}

static void drop_cut_off_video(struct results *results, int64_t end_ps)
{
    for (size_t i = results->event_count; i-- > 0 && results->events[i].event >= EVENT_VIDEO_END;) {
        if (results->events[i].event == EVENT_VIDEO_END &&
            end_ps - results->events[i].time_ps < CUT_OFF_PS) {
            results->event_count = i;
            return;
        }
    }
}

static void measure(struct judge *judge, const struct timed_event *from,
                    const struct timed_event *to)
{
    if (from->kind == EVENT_FOUND || to->kind == EVENT_FOUND) {
        judge->why_skipped = "it began before the first levels were seen";
    } else if (from->kind == EVENT_STEPPED && from->time_ps == to->time_ps &&
               from->event / 4 == to->event / 4) {
        judge->why_skipped = "the supply steps at once; drive it to x for as long as it ramps";
    } else {
        double ms = (double)(to->time_ps - from->time_ps) / PS_PER_MS,
               slack_ms = (double)judge->slack_ps / PS_PER_MS;
        double worst = judge->check->view.measured;
        check_measure(judge->results, judge->check, number_roundest(ms, slack_ms / 2), slack_ms,
                      (struct place){-1, -1, MAX(from->time_ps, to->time_ps)});
        if (judge->check->view.measured != worst)
            judge->results->rule_spans[judge->rule - judge->results->sheet.sequence.rules] =
                (struct rule_span){judge->check, from->time_ps, to->time_ps};
        judge->why_skipped = "the datasheet gives no limit";
    }
}

static void flag_missing(struct judge *judge, enum event missing, enum event seen, int64_t time_ps,
                         const char *relation)
{
    check_flag(judge->results, judge->check, judge->check->severity,
               (struct place){-1, -1, time_ps}, "%s does not come %s %s", event_names[missing],
               relation, event_names[seen]);
}

static const struct timed_event *find_next(const struct judge *judge,
                                           const struct timed_event *after, enum event event)
{
    const struct timed_event *end = judge->results->events + judge->results->event_count;
    while (++after < end)
        if (after->event == event)
            return after;
    return NULL;
}

/* The rule's second event came before its first, so the interval is negative. */
static void judge_reversed(struct judge *judge, const struct timed_event *to)
{
    const struct rule *rule = judge->rule;
    const struct timed_event *from = find_next(judge, to, rule->from);
    if (from)
        measure(judge, from, to);
    else if (!isnan(rule->limit.min) && to->kind != EVENT_FOUND)
        flag_missing(judge, rule->from, rule->to, to->time_ps, "before");
}

/* The first event came, and by `time_ps` the second has not. */
static void judge_overdue(struct judge *judge, const struct timed_event *from, int64_t time_ps)
{
    const struct rule *rule = judge->rule;
    if (from->kind != EVENT_FOUND &&
        (double)(time_ps - from->time_ps - judge->slack_ps) > rule->limit.max * PS_PER_MS)
        flag_missing(judge, rule->to, rule->from, time_ps, "in time after");
}

/* Two signals that go on, or off, one after the other. */
static void judge_same_way(struct judge *judge)
{
    const struct rule *rule = judge->rule;
    const struct timed_event *events = judge->results->events, *waiting = NULL;
    bool first_is_done = !event_turns_on(rule->from), second_is_done = first_is_done;
    for (const struct timed_event *event = events; event < events + judge->results->event_count;
         event++) {
        if (event->event == rule->from) {
            first_is_done = true;
            waiting = second_is_done ? NULL : event;
        } else if (event->event == event_opposite(rule->from)) {
            if (waiting && event_turns_on(rule->from))
                judge_overdue(judge, waiting, event->time_ps);
            first_is_done = false;
            waiting = NULL;
        } else if (event->event == rule->to) {
            if (waiting)
                measure(judge, waiting, event);
            else if (!first_is_done)
                judge_reversed(judge, event);
            second_is_done = true;
            waiting = NULL;
        } else if (event->event == event_opposite(rule->to)) {
            second_is_done = false;
        }
    }
    if (waiting)
        judge_overdue(judge, waiting, judge->end_ps);
}

/* From something going off to something going on, or the other way round. */
static void judge_other_way(struct judge *judge)
{
    const struct timed_event *events = judge->results->events, *waiting = NULL;
    for (const struct timed_event *event = events; event < events + judge->results->event_count;
         event++) {
        if (event->event == judge->rule->from) {
            waiting = event;
        } else if (event->event == judge->rule->to && waiting) {
            measure(judge, waiting, event);
            waiting = NULL;
        }
    }
}

struct check *sequence_rules_add(struct results *results, const struct rule *rule)
{
    struct check *check = results_add_rule(results, rule);
    check->severity = rule->inferred ? PANELSIM_WARN : PANELSIM_FAIL;
    snprintf(check->subject, sizeof check->subject, "%s to %s%s", event_names[rule->from],
             event_names[rule->to], rule->inferred ? " (inferred)" : "");
    return check;
}

static void check_rule(struct results *results, const struct rule *rule, int64_t end_ps)
{
    struct judge judge = {
        .results = results,
        .rule = rule,
        .check = sequence_rules_add(results, rule),
        .end_ps = end_ps,
        .slack_ps = MAX(rule->from, rule->to) >= EVENT_VIDEO_START ? SOFT_SLACK_PS : 0,
        .why_skipped = "its events were not seen",
    };
    struct check *check = judge.check;

    if (results_has_observed(results, rule->from) && results_has_observed(results, rule->to)) {
        if (event_turns_on(rule->from) == event_turns_on(rule->to))
            judge_same_way(&judge);
        else
            judge_other_way(&judge);
    }
    if (check->view.status == PANELSIM_SKIP)
        check_flag(results, check, PANELSIM_SKIP, NOWHERE, "%s", judge.why_skipped);
}

void sequence_rules_check(struct results *results, int64_t end_ps)
{
    const struct sequence *sequence = &results->sheet.sequence;
    sort_events(results);
    drop_cut_off_video(results, end_ps);

    bool any_pin = false;
    for (enum event event = 0; event < EVENT_VIDEO_START; event += 2)
        any_pin |= results_has_observed(results, event);
    if (!any_pin)
        return;
    if (results->events_lost)
        results_flag(results, CHECK_SEQUENCE, PANELSIM_FAIL, NOWHERE,
                     "there are more than %d events, so not all were checked", RESULTS_MAX_EVENTS);
    else if (sequence->rule_count == 0)
        results_flag(results, CHECK_SEQUENCE, PANELSIM_SKIP, NOWHERE,
                     "the panel file has no [sequence]");
    for (size_t i = 0; i < sequence->rule_count; i++)
        check_rule(results, &sequence->rules[i], end_ps);
}
