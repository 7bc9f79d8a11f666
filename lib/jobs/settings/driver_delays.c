#include "jobs/settings/driver_delays.h"

#include <stdio.h>

#include "report/limits/sequence_rules.h"
#include "util/arithmetic.h"
#include "util/number.h"

/* The events that each wait lies between, on LVDS and on eDP. */
static const struct {
    const char *name;
    enum event lvds[2], edp[2];
} waits[DRIVER_DELAY_COUNT] = {
    [DRIVER_PREPARE] = {"prepare",
                        {EVENT_VDD_UP, EVENT_VIDEO_START},
                        {EVENT_VDD_UP, EVENT_TRAINING_START}},
    [DRIVER_ENABLE] = {"enable",
                       {EVENT_VIDEO_START, EVENT_BACKLIGHT_ON},
                       {EVENT_VIDEO_START, EVENT_BACKLIGHT_ON}},
    [DRIVER_DISABLE] = {"disable",
                        {EVENT_BACKLIGHT_OFF, EVENT_VIDEO_END},
                        {EVENT_BACKLIGHT_OFF, EVENT_VIDEO_END}},
    [DRIVER_UNPREPARE] = {"unprepare",
                          {EVENT_VDD_DOWN, EVENT_VDD_RISING},
                          {EVENT_VDD_DOWN, EVENT_VDD_RISING}},
    [DRIVER_HPD_RELIABLE] = {"hpd_reliable",
                             {EVENT_COUNT, EVENT_COUNT},
                             {EVENT_VDD_UP, EVENT_TRAINING_START}},
    [DRIVER_HPD_ABSENT] = {"hpd_absent", {EVENT_COUNT, EVENT_COUNT}, {EVENT_VDD_UP, EVENT_HPD_UP}},
    [DRIVER_PREPARE_TO_ENABLE] = {"prepare_to_enable",
                                  {EVENT_VIDEO_START, EVENT_BACKLIGHT_ON},
                                  {EVENT_HPD_UP, EVENT_BACKLIGHT_ON}},
    [DRIVER_POWER_TO_ENABLE] = {"power_to_enable",
                                {EVENT_VDD_UP, EVENT_BACKLIGHT_ON},
                                {EVENT_VDD_UP, EVENT_BACKLIGHT_ON}},
};

/* NAN if the driver does not state it. */
static double wait_ms(const struct driver_delays *delays, enum driver_delay which)
{
    return delays->given >> which & 1 ? delays->ms[which] : NAN;
}

static const enum event *events_of(enum driver_delay which, const struct link *link)
{
    return link->kind == LINK_EDP ? waits[which].edp : waits[which].lvds;
}

static void note_unused(struct plan *plan, const struct driver_delays *delays,
                        const struct link *link, const char *origin)
{
    for (enum driver_delay which = 0; which < DRIVER_DELAY_COUNT; which++) {
        if (!isnan(wait_ms(delays, which)) && events_of(which, link)[0] == EVENT_COUNT)
            notes_add(&plan->notes, "%s: LVDS has no HPD, so the %s delay is not used", origin,
                      waits[which].name);
    }
}

void driver_delays_to_rules(struct plan *plan)
{
    const struct driver_delays *delays = &plan->sheet.described.delays;
    struct sequence *sequence = &plan->sheet.sequence;
    note_unused(plan, delays, &plan->sheet.link, plan->settings->panel);
    for (enum driver_delay which = 0; which < DRIVER_DELAY_COUNT; which++) {
        const enum event *events = events_of(which, &plan->sheet.link);
        double ms = wait_ms(delays, which);
        if (!(ms > 0) || events[0] == EVENT_COUNT)
            continue;
        struct rule *rule = &sequence->rules[sequence->rule_count++];
        *rule =
            (struct rule){.from = events[0], .to = events[1], .limit = NO_LIMIT, .inferred = true};
        snprintf(rule->symbol, sizeof rule->symbol, "%s", waits[which].name);
        *(which == DRIVER_HPD_ABSENT ? &rule->limit.max : &rule->limit.min) = ms;
    }
    if (delays->given && sequence->rule_count > 0)
        notes_add(&plan->notes, "the panel's delays are a driver's safe waits and not a "
                                "datasheet's limits, so breaking one only warns");
}

static double interval_ms(const struct plan *plan, enum interval interval)
{
    return (double)plan->intervals.ps[interval] / PS_PER_MS;
}

/* What the waits make of each interval; NAN where they say nothing. Video is taken to start as soon
 * as the panel is prepared, and training to take no time. */
static void work_out(const struct plan *plan, const struct driver_delays *delays,
                     double ms[INTERVAL_COUNT])
{
    for (enum interval interval = 0; interval < INTERVAL_COUNT; interval++)
        ms[interval] = NAN;
    double ready_ms = wait_ms(delays, DRIVER_PREPARE);
    if (plan->link.kind == LINK_EDP) {
        int64_t hpd_ps = plan->sheet.behaviour.hpd_delay_ps;
        double hpd_ms = (double)(hpd_ps < 0 ? DEFAULT_HPD_DELAY_PS : hpd_ps) / PS_PER_MS;
        ready_ms = fmax(ready_ms, wait_ms(delays, DRIVER_HPD_RELIABLE));
        if (!isnan(ready_ms))
            ms[INTERVAL_BEFORE_TRAINING] = fmax(ready_ms - hpd_ms, 0);
        ready_ms = fmax(ready_ms, hpd_ms);
    } else {
        ms[INTERVAL_DATA_ON] = ready_ms;
        if (isnan(ready_ms) || plan->stated_intervals >> INTERVAL_DATA_ON & 1)
            ready_ms = interval_ms(plan, INTERVAL_DATA_ON);
    }
    double light_ms =
        fmax(fmax(wait_ms(delays, DRIVER_ENABLE), wait_ms(delays, DRIVER_PREPARE_TO_ENABLE)),
             wait_ms(delays, DRIVER_POWER_TO_ENABLE) - ready_ms);
    ms[INTERVAL_LIGHT_ON] = light_ms < 0 ? 0 : light_ms;
    ms[INTERVAL_LIGHT_OFF] = wait_ms(delays, DRIVER_DISABLE);
    ms[INTERVAL_OFF_TIME] = wait_ms(delays, DRIVER_UNPREPARE);
}

void driver_delays_keep_rules(struct plan *plan)
{
    double ms[INTERVAL_COUNT];
    work_out(plan, &plan->sheet.described.delays, ms);
    for (enum interval interval = 0; interval < INTERVAL_COUNT; interval++)
        if (ms[interval] > interval_ms(plan, interval) && !(plan->stated_intervals >> interval & 1))
            plan->intervals.ps[interval] = llround(ms[interval] * PS_PER_MS);
}

void driver_delays_follow(struct plan *plan, const struct driver_delays *delays)
{
    if (!delays->given)
        return;
    note_unused(plan, delays, &plan->link, plan->settings->mode);
    double ms[INTERVAL_COUNT];
    work_out(plan, delays, ms);
    for (enum interval interval = 0; interval < INTERVAL_COUNT; interval++) {
        if (isnan(ms[interval]) || plan->stated_intervals >> interval & 1)
            continue;
        plan->intervals.ps[interval] = llround(ms[interval] * PS_PER_MS);
        plan->intervals.longest_ps[interval] = plan->intervals.ps[interval];
        plan->stated_intervals |= 1u << interval;
    }
    plan->driver_delays = *delays;
    notes_add(&plan->notes,
              "the delays in %s are judged by 'check' and by a run with --power-cycle; a wait that "
              "it does not state is assumed to be legal",
              plan->settings->mode);
}

/* The time from one event to a later one, if every step between them is stated or is a supply's
 * ramp, and not all are ramps. Otherwise NAN. */
static double stated_ms(const struct plan *plan, enum event from, enum event to)
{
    static const struct step {
        enum event start;
        enum interval interval;
    } cycle[] = {{EVENT_BACKLIGHT_OFF, INTERVAL_LIGHT_OFF}, {EVENT_VIDEO_END, INTERVAL_DATA_OFF},
                 {EVENT_VDD_FALLING, INTERVAL_VDD_FALL},    {EVENT_VDD_DOWN, INTERVAL_OFF_TIME},
                 {EVENT_VDD_RISING, INTERVAL_VDD_RISE},     {EVENT_VDD_UP, INTERVAL_DATA_ON},
                 {EVENT_VIDEO_START, INTERVAL_LIGHT_ON},    {EVENT_BACKLIGHT_ON, INTERVAL_COUNT}};
    const struct step *step = cycle, *last = cycle + COUNT_OF(cycle) - 1;
    while (step < last && step->start != from)
        step++;
    double ms = 0;
    bool any_stated = false;
    for (; step < last && step->start != to; step++) {
        bool stated = plan->stated_intervals >> step->interval & 1;
        bool ramp = step->interval == INTERVAL_VDD_RISE || step->interval == INTERVAL_VDD_FALL;
        /* On eDP, HPD and training lie between power and video. */
        if ((!stated && !ramp) ||
            (step->interval == INTERVAL_DATA_ON && plan->link.kind == LINK_EDP))
            return NAN;
        any_stated |= stated;
        ms += interval_ms(plan, step->interval);
    }
    return any_stated && step->start == to ? ms : NAN;
}

/* An eDP driver's wait from power, where the rule ends at training or later. Since the driver also
 * waits for HPD, that is only the least that the interval can be. */
static void check_edp_wait(const struct plan *plan, const struct rule *rule, struct check *check,
                           struct results *results)
{
    const struct driver_delays *delays = &plan->driver_delays;
    double prepare_ms = wait_ms(delays, DRIVER_PREPARE);
    double blind_ms = fmax(prepare_ms, 0) + wait_ms(delays, DRIVER_HPD_ABSENT);
    double least_ms = fmax(prepare_ms, wait_ms(delays, DRIVER_HPD_RELIABLE));
    if (rule->to == EVENT_HPD_UP && !isnan(blind_ms) && !isnan(rule->limit.max))
        check_flag(results, check, blind_ms < rule->limit.max ? PANELSIM_WARN : PANELSIM_PASS,
                   NOWHERE, "a driver with no HPD wired waits %s ms, and the panel may take %s",
                   NUMBER(blind_ms, 3), NUMBER(rule->limit.max, 3));
    else if ((rule->to == EVENT_TRAINING_START || rule->to == EVENT_VIDEO_START) &&
             (least_ms > rule->limit.max ||
              (isnan(rule->limit.max) && least_ms >= rule->limit.min)))
        check_measure(results, check, least_ms, 0, NOWHERE);
}

void driver_delays_check(const struct plan *plan, struct results *results)
{
    const struct sequence *sequence = &plan->sheet.sequence;
    if (!plan->driver_delays.given)
        return;
    if (sequence->rule_count == 0)
        results_flag(results, CHECK_SEQUENCE, PANELSIM_SKIP, NOWHERE,
                     "the panel has no rules to hold the delays to");
    for (const struct rule *rule = sequence->rules; rule < sequence->rules + sequence->rule_count;
         rule++) {
        struct check *check = sequence_rules_add(results, rule);
        double ms = stated_ms(plan, rule->from, rule->to);
        check_measure(results, check, ms, 0, NOWHERE);
        if (isnan(ms) && plan->link.kind == LINK_EDP && rule->from == EVENT_VDD_UP)
            check_edp_wait(plan, rule, check, results);
        if (check->view.status == PANELSIM_SKIP)
            check_flag(results, check, PANELSIM_SKIP, NOWHERE, "%s",
                       isnan(ms) ? "the driver's delays do not settle it"
                                 : "the datasheet gives no limit");
    }
}
