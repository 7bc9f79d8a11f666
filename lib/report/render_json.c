#include <math.h>
#include <stdio.h>
#include <string.h>

#include "report/json_values.h"
#include "report/render.h"

enum { REPORT_FORMAT = 1 };

static json_t *position(int64_t value)
{
    return value < 0 ? json_null() : json_integer(value);
}

static json_t *describe_basis(panelsim_basis basis)
{
    return json_text(basis_name(basis));
}

static json_t *describe_check(const struct check *check)
{
    const panelsim_check *view = &check->view;
    json_t *object = json_with(json_object(), "id", json_text(view->id));
    object = json_with(object, "status", json_text(status_name(view->status)));
    object = json_with(object, "measured", json_figure(view->measured));
    object = json_with(object, "min", json_figure(view->min));
    object = json_with(object, "typ", json_figure(check->limit.typ));
    object = json_with(object, "max", json_figure(view->max));
    object = json_with(object, "unit", json_text(view->unit));
    double margin = limit_margin(&check->limit, view->measured);
    object = json_with(object, "margin", json_figure(round(margin * 1e9) / 1e9));
    object = json_with(object, "basis", describe_basis(view->basis));
    if (check->subject[0])
        object = json_with(object, "subject", json_text(check->subject));
    if (view->message[0])
        object = json_with(object, "message", json_text(view->message));
    if (view->status < PANELSIM_WARN)
        return object;
    object = json_with(object, "count", json_figure((double)check->findings));
    object = json_with(object, "frame", position(view->frame));
    object = json_with(object, "line", position(view->line));
    return json_with(object, "time_ps", position(view->time_ps));
}

static json_t *describe_frame(const struct frame_record *record, const char *ending)
{
    const panelsim_frame *frame = &record->view;
    char crc[9];
    snprintf(crc, sizeof crc, "%08x", frame->crc32);
    json_t *object = json_with(json_object(), "index", json_integer(frame->index));
    object = json_with(object, "crc32", json_text(crc));
    object = json_with(object, "file",
                       ending ? json_text(frame_name(frame->index, ending).text) : json_null());
    object = json_with(object, "width", json_integer(frame->width));
    object = json_with(object, "height", json_integer(frame->height));
    object = json_with(object, "time_ps", json_integer(frame->time_ps));
    return json_with(object, "period_ps", position(record->period_ps));
}

static json_t *describe_diagnosis(const panelsim_diagnosis *diagnosis)
{
    json_t *object = json_with(json_object(), "id", json_text(diagnosis->id));
    object = json_with(object, "message", json_text(diagnosis->message));
    return json_with(object, "certain", json_boolean(diagnosis->certain));
}

static json_t *describe_events(const panelsim_report *report)
{
    json_t *events = json_array();
    for (size_t i = 0; i < report->results.event_count; i++) {
        json_t *event = json_with(json_object(), "event",
                                  json_text(event_names[report->results.events[i].event]));
        events = json_with_item(
            events, json_with(event, "time_ps", json_integer(report->results.events[i].time_ps)));
    }
    return events;
}

static json_t *describe_proposal(const struct proposal *proposal)
{
    if (!proposal->found)
        return json_null();
    json_t *object = json_with_mode(json_object(), &proposal->mode);
    return json_with(object, "options", json_text(proposal->options));
}

static json_t *describe_ids(const char *text)
{
    json_t *ids = json_array();
    for (size_t length; (length = strcspn(text, " ")) > 0; text += length + (text[length] == ' '))
        ids = json_with_item(ids, json_stringn(text, length));
    return ids;
}

static json_t *describe_point(const struct sweep_point *point)
{
    json_t *object = json_with(json_object(), "number", json_figure((double)point->number));
    object = json_with(object, "name", json_text(point->name));
    object = json_with_mode(object, &point->mode);
    object = json_with(object, "expected", json_text(point->should_pass ? "pass" : "fail"));
    object = json_with(object, "limit", json_text(check_name(point->limit)));
    object =
        json_with(object, "verdict", json_text(point->done ? sweep_point_result(point) : NULL));
    object = json_with(object, "failures", describe_ids(point->failures));
    object = json_with(object, "simulated", json_boolean(point->simulated));
    return json_with(object, "as_expected", json_boolean(point->as_expected));
}

static json_t *with_sweep(json_t *root, const struct sweep *sweep)
{
    json_t *points = json_array();
    for (size_t i = 0; i < sweep->count; i++)
        points = json_with_item(points, describe_point(&sweep->points[i]));
    root = json_with(root, "shard", json_figure((double)sweep->shard));
    root = json_with(root, "shards", json_figure((double)sweep->shards));
    root = json_with(root, "total_points", json_figure((double)sweep->whole_count));
    return json_with(root, "points", points);
}

static json_t *describe_bases(const struct results *results)
{
    json_t *bases = json_object();
    for (size_t i = 0; i < results->measurement_count; i++) {
        const char *key = results->measurements[i].key;
        bases = json_with(bases, key, describe_basis(results_basis_of(results, key)));
    }
    return bases;
}

void render_json(const panelsim_report *report, struct buffer *out)
{
    json_t *measured = json_object(), *checks = json_array(), *frames = json_array();
    json_t *diagnoses = json_array(), *notes = json_array();
    for (size_t i = 0; i < report->results.measurement_count; i++)
        measured = json_with(measured, report->results.measurements[i].key,
                             json_figure(report->results.measurements[i].value));
    for (size_t i = 0; i < report->results.check_count; i++)
        checks = json_with_item(checks, describe_check(&report->results.checks[i]));
    for (size_t i = 0; i < report->results.frame_count; i++)
        frames = json_with_item(
            frames, describe_frame(&report->results.frames[i], report->files.frame_ending));
    for (size_t i = 0; i < report->results.diagnosis_count; i++)
        diagnoses =
            json_with_item(diagnoses, describe_diagnosis(&report->results.diagnoses[i].view));
    for (size_t i = 0; i < report->results.notes.count; i++)
        notes = json_with_item(notes, json_text(report->results.notes.text[i]));

    json_t *root = json_with(json_object(), "format", json_integer(REPORT_FORMAT));
    root = json_with(root, "verdict", json_text(report_verdict(report)));
    root = json_with(root, "incomplete", json_boolean(report->results.incomplete));
    root = json_with(root, "checked", json_boolean(results_checked_anything(&report->results)));
    root = json_with(root, "panel", json_text(report->results.sheet.name));
    root = json_with(root, "link", json_text(report->results.link));
    root = json_with(root, "panel_link", json_text(report->results.panel_link));
    root =
        json_with(root, "source_link",
                  json_text(report->results.source_link[0] ? report->results.source_link : NULL));
    root = json_with(root, "measured", measured);
    root = json_with(root, "basis", describe_bases(&report->results));
    root = json_with(root, "checks", checks);
    root = json_with(root, "frames", frames);
    root = json_with(root, "diagnoses", diagnoses);
    root = json_with(root, "mended",
                     report->files.mended ? json_text(report->files.mended) : json_null());
    if (report->sweep)
        root = with_sweep(root, report->sweep);
    if (report->proposal.sought)
        root = json_with(root, "proposal", describe_proposal(&report->proposal));
    root = json_with(root, "events", describe_events(report));
    json_write(json_with(root, "notes", notes), out);
}
