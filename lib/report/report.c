#include "report/report.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/number.h"

panelsim_report *report_new(const struct datasheet *sheet, panelsim_error *error)
{
    panelsim_report *report = allocate(1, sizeof *report, error);
    if (report)
        report->sheet = *sheet;
    return report;
}

void panelsim_report_free(panelsim_report *report)
{
    if (!report)
        return;
    gallery_release(&report->gallery);
    if (report->sweep)
        free(report->sweep->points);
    free(report->sweep);
    free(report->frames);
    free(report->folder);
    free(report);
}

static size_t check_index(const panelsim_report *report, const char *id)
{
    size_t index = 0;
    while (index < report->check_count && strcmp(report->checks[index].id, id) != 0)
        index++;
    return index;
}

struct check *report_check(panelsim_report *report, const char *id)
{
    /* The ids are a fixed set that fits; sharing the last place would still lose no failure. */
    size_t index = MIN(check_index(report, id), REPORT_MAX_CHECKS - 1);
    struct check *check = &report->checks[index];
    if (index < report->check_count)
        return check;

    report->check_count++;
    snprintf(check->id, sizeof check->id, "%s", id);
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
    };
    return check;
}

struct check *report_limit(panelsim_report *report, const char *id, const struct limit *limit,
                           const char *unit)
{
    struct check *check = report_check(report, id);
    check->limit = *limit;
    check->view.min = limit->min;
    check->view.max = limit->max;
    check->view.unit = unit;
    return check;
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

void check_measure(panelsim_report *report, struct check *check, double value, double tolerance,
                   struct place place)
{
    if (isnan(value))
        return;
    const struct limit *limit = &check->limit;
    value = snap_to_limit(limit, value, tolerance);
    check->lowest = fmin(check->lowest, value);
    check->highest = fmax(check->highest, value);

    double margin = limit_margin(limit, value);
    if (isnan(check->view.measured) || margin < limit_margin(limit, check->view.measured))
        check->view.measured = value;

    bool low = too_low(limit, value);
    if (low || too_high(limit, value)) {
        const char *relation =
            low ? (limit->min_excluded ? "is not above the limit of" : "is below the minimum of")
                : (limit->max_excluded ? "is not below the limit of" : "is above the maximum of");
        report_flag(report, check->id, check->severity, place, "%s%s%s %s %s %s", check->subject,
                    check->subject[0] ? ": " : "", NUMBER(value, 6), check->view.unit,
                    limit->min == limit->max ? "where there must be" : relation,
                    NUMBER(low ? limit->min : limit->max, 6));
    } else if (!isnan(margin) && check->view.status == PANELSIM_SKIP) {
        check->view.status = PANELSIM_PASS;
    }
}

void report_flag(panelsim_report *report, const char *id, panelsim_status status,
                 struct place place, const char *pattern, ...)
{
    struct check *check = report_check(report, id);
    bool finding = status >= PANELSIM_WARN;
    if (status < check->view.status)
        return;
    if (finding && status == check->view.status) {
        check->findings++;
        return;
    }

    va_list arguments;
    va_start(arguments, pattern);
    vsnprintf(check->message, sizeof check->message, pattern, arguments);
    va_end(arguments);
    check->view.status = status;
    if (!finding)
        return;
    check->findings = 1;
    check->view.frame = place.frame;
    check->view.line = place.line;
    check->view.time_ps = place.time_ps;
    if (report->listener)
        report->listener(check, report->listener_user);
}

void report_diagnose(panelsim_report *report, const char *id, const char *pattern, ...)
{
    if (report->diagnosis_count == REPORT_MAX_DIAGNOSES)
        return;
    struct diagnosis *diagnosis = &report->diagnoses[report->diagnosis_count++];
    diagnosis->view = (panelsim_diagnosis){sizeof diagnosis->view, id, diagnosis->message};
    va_list arguments;
    va_start(arguments, pattern);
    vsnprintf(diagnosis->message, sizeof diagnosis->message, pattern, arguments);
    va_end(arguments);
}

bool report_failed(const panelsim_report *report, const char *id)
{
    const panelsim_check *check = panelsim_report_find_check(report, id);
    return check && check->status == PANELSIM_FAIL;
}

bool report_has_failure(const panelsim_report *report)
{
    for (size_t i = 0; i < report->check_count; i++)
        if (report->checks[i].view.status == PANELSIM_FAIL)
            return true;
    return false;
}

static size_t measurement_index(const panelsim_report *report, const char *key)
{
    size_t index = 0;
    while (index < report->measurement_count && strcmp(report->measurements[index].key, key) != 0)
        index++;
    return index;
}

void report_measure(panelsim_report *report, const char *key, double value)
{
    size_t index = measurement_index(report, key);
    if (!isfinite(value) || index == REPORT_MAX_MEASUREMENTS)
        return;
    report->measurements[index] = (struct measurement){key, value};
    report->measurement_count = MAX(report->measurement_count, index + 1);
}

void report_event(panelsim_report *report, enum event event, int64_t time_ps, enum event_kind kind)
{
    report_observes(report, event);
    if (report->event_count < REPORT_MAX_EVENTS)
        report->events[report->event_count++] = (struct timed_event){time_ps, event, kind};
    else
        report->events_lost = true;
}

int report_add_frame(panelsim_report *report, const panelsim_frame *frame, panelsim_error *error)
{
    panelsim_frame *frames = array_reserve(report->frames, &report->frame_capacity,
                                           report->frame_count + 1, sizeof *frames);
    if (!frames)
        return error_memory(error);
    report->frames = frames;
    frames[report->frame_count] = *frame;
    frames[report->frame_count++].rgb = NULL;
    return 0;
}

int report_show_mended(panelsim_report *report, const uint8_t *rgb, uint32_t width, uint32_t height,
                       panelsim_error *error)
{
    if (!report->folder)
        return 0;
    return gallery_show(&report->gallery, EXHIBIT_MENDED, rgb, width, height, error);
}

struct frame_name frame_name(uint32_t index, const char *ending)
{
    struct frame_name name;
    snprintf(name.text, sizeof name.text, "frame-%04u%s", index, ending);
    return name;
}

const char *status_name(panelsim_status status)
{
    static const char *const names[] = {"skip", "pass", "warn", "fail"};
    return names[status];
}

const char *report_verdict(const panelsim_report *report)
{
    return report->incomplete ? "incomplete" : report_has_failure(report) ? "fail" : "pass";
}

bool panelsim_report_passed(const panelsim_report *report)
{
    return !report->incomplete && !report_has_failure(report);
}

double panelsim_report_measured(const panelsim_report *report, const char *key)
{
    size_t index = measurement_index(report, key);
    return index < report->measurement_count ? report->measurements[index].value : NAN;
}

const panelsim_check *panelsim_report_check(const panelsim_report *report, size_t index)
{
    return index < report->check_count ? &report->checks[index].view : NULL;
}

const panelsim_check *panelsim_report_find_check(const panelsim_report *report, const char *id)
{
    return panelsim_report_check(report, check_index(report, id));
}

const panelsim_frame *panelsim_report_frame(const panelsim_report *report, size_t index)
{
    return index < report->frame_count ? &report->frames[index] : NULL;
}

const panelsim_diagnosis *panelsim_report_diagnosis(const panelsim_report *report, size_t index)
{
    return index < report->diagnosis_count ? &report->diagnoses[index].view : NULL;
}
