#include "report/results.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/number.h"
#include "util/text/ascii.h"

void results_release(struct results *results)
{
    free(results->frames);
}

void results_restart(struct results *results)
{
    size_t kept = offsetof(struct results, bases);
    results_release(results);
    memset((char *)results + kept, 0, sizeof *results - kept);
}

static struct check *add_check(struct results *results, enum check_id type, const char *id)
{
    struct check *check = &results->checks[results->check_count++];
    snprintf(check->id, sizeof check->id, "%s", id);
    check->type = &check_types[type];
    check->limit = NO_LIMIT;
    check->severity = PANELSIM_FAIL;
    check->lowest = check->highest = NAN;
    check->view = (panelsim_check){
        .size = sizeof check->view,
        .id = check->id,
        .measured = NAN,
        .min = NAN,
        .max = NAN,
        .unit = "",
        .message = check->message,
        .frame = -1,
        .line = -1,
        .time_ps = -1,
        .basis = results->bases[type],
    };
    return check;
}

struct check *results_check(struct results *results, enum check_id id)
{
    if (!results->by_id[id])
        results->by_id[id] = add_check(results, id, check_name(id));
    return results->by_id[id];
}

static struct check *set_limit(struct check *check, const struct limit *limit, const char *unit)
{
    check->limit = *limit;
    check->view.min = limit->min;
    check->view.max = limit->max;
    check->view.unit = unit;
    return check;
}

struct check *results_limit(struct results *results, enum check_id id, const struct limit *limit)
{
    return set_limit(results_check(results, id), limit, check_types[id].unit);
}

struct check *results_add_rule(struct results *results, const struct rule *rule)
{
    const struct check_type *type = &check_types[CHECK_SEQUENCE];
    char id[sizeof results->checks[0].id];
    snprintf(id, sizeof id, "%s.%s", type->id, rule->symbol);
    for (char *at = id; *at; at++)
        *at = ascii_lower(*at);
    return set_limit(add_check(results, CHECK_SEQUENCE, id), &rule->limit, type->unit);
}

void results_set_basis(struct results *results, enum check_id id, panelsim_basis basis)
{
    results->bases[id] = basis;
    if (results->by_id[id])
        results->by_id[id]->view.basis = basis;
}

void results_set_worked_out(struct results *results)
{
    results->worked_out = true;
    for (enum check_id id = 0; id < CHECK_COUNT; id++)
        results_set_basis(results, id, PANELSIM_WORKED_OUT);
}

panelsim_basis results_basis_of(const struct results *results, const char *key)
{
    for (enum check_id id = 0; id < CHECK_COUNT; id++)
        if (results->bases[id] != PANELSIM_MEASURED &&
            strncmp(key, check_types[id].id, strlen(check_types[id].id)) == 0)
            return results->bases[id];
    return results->worked_out ? PANELSIM_WORKED_OUT : PANELSIM_MEASURED;
}

static double snap_to_limit(const struct limit *limit, double value, double tolerance)
{
    tolerance += 1e-12 * fabs(value);
    if (fabs(value - limit->min) <= tolerance)
        return limit->min;
    return fabs(value - limit->max) <= tolerance ? limit->max : value;
}

static bool too_low(const struct limit *limit, double value)
{
    return limit->min_excluded ? value <= limit->min : value < limit->min;
}

static bool too_high(const struct limit *limit, double value)
{
    return limit->max_excluded ? value >= limit->max : value > limit->max;
}

bool limit_broken(const struct limit *limit, double value, double tolerance)
{
    return too_low(limit, value + tolerance) || too_high(limit, value - tolerance);
}

double limit_margin(const struct limit *limit, double value)
{
    return fmin(value - limit->min, limit->max - value);
}

static void flag_breach(struct results *results, struct check *check, double value,
                        const char *subject, struct place place)
{
    const struct limit *limit = &check->limit;
    bool low = too_low(limit, value);
    const char *relation =
        low ? (limit->min_excluded ? "is not above the limit of" : "is below the minimum of")
            : (limit->max_excluded ? "is not below the limit of" : "is above the maximum of");
    check_flag(results, check, check->severity, place, "%s%s%s %s %s %s", subject,
               subject[0] ? ": " : "", NUMBER(value, 6), check->view.unit,
               limit->min == limit->max ? "where there must be" : relation,
               NUMBER(low ? limit->min : limit->max, 6));
}

static bool shows_derived(const struct check *check)
{
    return check->has_derived && check->view.basis == PANELSIM_WORKED_OUT;
}

/* Widens the check's range, and tells whether the value has the least margin so far. */
static bool take_value(struct check *check, double value)
{
    check->lowest = fmin(check->lowest, value);
    check->highest = fmax(check->highest, value);
    return isnan(check->view.measured) ||
           limit_margin(&check->limit, value) < limit_margin(&check->limit, check->view.measured);
}

void check_measure(struct results *results, struct check *check, double value, double tolerance,
                   struct place place)
{
    if (isnan(value))
        return;
    const struct limit *limit = &check->limit;
    value = snap_to_limit(limit, value, tolerance);
    bool broken = limit_broken(limit, value, 0);
    if (take_value(check, value))
        check->view.measured = value;
    if (broken && shows_derived(check)) {
        check->view.measured = value;
        check->view.basis = results->bases[check->type - check_types];
    }
    if (broken)
        flag_breach(results, check, value, check->subject, place);
    else if (limit_exists(limit) && check->view.status == PANELSIM_SKIP)
        check->view.status = PANELSIM_PASS;
}

void check_derive(struct results *results, struct check *check, double value, const char *how,
                  struct place place)
{
    if (isnan(value))
        return;
    check->has_derived = true;
    bool is_worst = take_value(check, value);
    if (!limit_broken(&check->limit, value, 0))
        return;
    if (shows_derived(check) ? is_worst : !limit_broken(&check->limit, check->view.measured, 0)) {
        check->view.measured = value;
        check->view.basis = PANELSIM_WORKED_OUT;
    }
    flag_breach(results, check, value, how, place);
}

PRINTF_LIKE(5, 0)
static void raise_status(struct results *results, struct check *check, panelsim_status status,
                         struct place place, const char *pattern, va_list arguments)
{
    bool finding = status >= PANELSIM_WARN;
    if (status < check->view.status)
        return;
    if (finding && status == check->view.status) {
        check->findings++;
        return;
    }

    vsnprintf(check->message, sizeof check->message, pattern, arguments);
    check->view.status = status;
    if (!finding)
        return;
    check->findings = 1;
    check->view.frame = place.frame;
    check->view.line = place.line;
    check->view.time_ps = place.time_ps;
    if (results->listener)
        results->listener(check, results->listener_user);
}

void results_flag(struct results *results, enum check_id id, panelsim_status status,
                  struct place place, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    raise_status(results, results_check(results, id), status, place, pattern, arguments);
    va_end(arguments);
}

void check_flag(struct results *results, struct check *check, panelsim_status status,
                struct place place, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    raise_status(results, check, status, place, pattern, arguments);
    va_end(arguments);
}

PRINTF_LIKE(3, 0)
static void add_diagnosis(struct results *results, enum cause_id id, const char *pattern,
                          va_list arguments)
{
    if (results->diagnosis_count == RESULTS_MAX_DIAGNOSES)
        return;
    struct diagnosis *diagnosis = &results->diagnoses[results->diagnosis_count++];
    diagnosis->type = &cause_types[id];
    diagnosis->view = (panelsim_diagnosis){sizeof diagnosis->view, cause_types[id].id,
                                           diagnosis->message, id != CAUSE_UNEXPLAINED};
    vsnprintf(diagnosis->message, sizeof diagnosis->message, pattern, arguments);
}

void results_diagnose(struct results *results, enum cause_id id, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    add_diagnosis(results, id, pattern, arguments);
    va_end(arguments);
}

void results_suspect(struct results *results, enum cause_id id, const char *pattern, ...)
{
    size_t first = results->diagnosis_count;
    va_list arguments;
    va_start(arguments, pattern);
    add_diagnosis(results, id, pattern, arguments);
    va_end(arguments);
    results_doubt(results, first, DOUBT_PROBABLY);
}

void results_doubt(struct results *results, size_t first, enum doubt doubt)
{
    const char *lead =
        doubt == DOUBT_PROBABLY ? "probably " : "or else, as the evidence fits this too: ";
    for (size_t i = first; i < results->diagnosis_count; i++) {
        struct diagnosis *diagnosis = &results->diagnoses[i];
        if (!diagnosis->view.certain)
            continue;
        char message[sizeof diagnosis->message] = "";
        string_append(message, sizeof message, "%s%s", lead, diagnosis->message);
        memcpy(diagnosis->message, message, sizeof message);
        diagnosis->view.certain = false;
    }
}

bool results_failed(const struct results *results, enum check_id id)
{
    const struct check *check = results_find(results, id);
    return check && check->view.status == PANELSIM_FAIL;
}

bool results_has_failure(const struct results *results)
{
    for (size_t i = 0; i < results->check_count; i++)
        if (results->checks[i].view.status == PANELSIM_FAIL)
            return true;
    return false;
}

void results_refuse_warnings(struct results *results)
{
    char ids[sizeof results->checks[0].message] = "";
    for (size_t i = 0; i < results->check_count; i++)
        if (results->checks[i].view.status == PANELSIM_WARN)
            string_append(ids, sizeof ids, "%s%s", ids[0] ? ", " : "", results->checks[i].id);
    if (ids[0] && !results_has_failure(results))
        results_flag(results, CHECK_STRICT, PANELSIM_FAIL, NOWHERE, "no warning is allowed: %s",
                     ids);
}

bool results_checked_anything(const struct results *results)
{
    for (size_t i = 0; i < results->check_count; i++)
        if (results->checks[i].view.status != PANELSIM_SKIP)
            return true;
    return false;
}

static size_t measurement_index(const struct results *results, const char *key)
{
    size_t index = 0;
    while (index < results->measurement_count && strcmp(results->measurements[index].key, key) != 0)
        index++;
    return index;
}

void results_measure(struct results *results, const char *key, double value)
{
    size_t index = measurement_index(results, key);
    if (!isfinite(value) || index == RESULTS_MAX_MEASUREMENTS)
        return;
    results->measurements[index] = (struct measurement){key, value};
    results->measurement_count = MAX(results->measurement_count, index + 1);
}

double results_measured(const struct results *results, const char *key)
{
    size_t index = measurement_index(results, key);
    return index < results->measurement_count ? results->measurements[index].value : NAN;
}

void results_event(struct results *results, enum event event, int64_t time_ps, enum event_kind kind)
{
    results_observes(results, event);
    if (results->event_count < RESULTS_MAX_EVENTS)
        results->events[results->event_count++] = (struct timed_event){time_ps, event, kind};
    else
        results->events_lost = true;
}

int results_add_frame(struct results *results, const panelsim_frame *frame, int64_t period_ps,
                      panelsim_error *error)
{
    struct frame_record *frames = array_reserve(results->frames, &results->frame_capacity,
                                                results->frame_count + 1, sizeof *frames);
    if (!frames)
        return error_memory(error);
    results->frames = frames;
    frames[results->frame_count] = (struct frame_record){*frame, period_ps};
    frames[results->frame_count++].view.rgb = NULL;
    return 0;
}

const char *status_name(panelsim_status status)
{
    static const char *const names[] = {"skip", "pass", "warn", "fail"};
    return names[status];
}
