#include <math.h>
#include <stdio.h>
#include <string.h>

#include "report/render.h"
#include "util/number.h"

enum { ID_WIDTH = 21, LINE_WIDTH = 100 };

struct style {
    const char *status[PANELSIM_FAIL + 1], *bold, *plain;
};

static const struct style coloured = {
    {"\033[2m", "\033[32m", "\033[33m", "\033[1;31m"}, "\033[1m", "\033[0m"};
static const struct style uncoloured = {{"", "", "", ""}, "", ""};

/* Breaks between words, and goes on under `indent`. Ends the line. */
static void add_wrapped(struct buffer *out, const char *text, int indent)
{
    struct buffer clean = {0};
    buffer_add_clean(&clean, text);
    out->failed |= clean.failed;
    size_t room = (size_t)(LINE_WIDTH - indent);
    for (const char *rest = clean.text; rest && *rest;) {
        size_t length = strlen(rest);
        if (length > room) {
            const char *space = memrchr(rest, ' ', room + 1);
            length = space && space > rest ? (size_t)(space - rest) : strcspn(rest + 1, " ") + 1;
        }
        buffer_add(out, rest, length);
        rest += length + (rest[length] == ' ');
        if (*rest)
            buffer_printf(out, "\n%*s", indent, "");
    }
    buffer_puts(out, "\n");
    buffer_free(&clean);
}

static void add_heading(const panelsim_report *report, const struct style *style,
                        struct buffer *out)
{
    buffer_puts(out, style->bold);
    buffer_add_clean(out, report->results.sheet.name);
    buffer_printf(out, "%s  ", style->plain);
    if (report->results.sheet.part[0]) {
        buffer_add_clean(out, report->results.sheet.part);
        buffer_puts(out, "; ");
    }
    render_link(report, out);
    buffer_puts(out, "\n");

    size_t before = out->length;
    render_mode(report, out);
    if (out->length > before)
        buffer_puts(out, "\n");
}

static void add_label(const struct check *check, const struct style *style, struct buffer *out)
{
    buffer_printf(out, "%s%s%s  %-*s ", style->status[check->view.status],
                  status_name(check->view.status), style->plain, ID_WIDTH, check->id);
}

static void add_bound(struct buffer *out, const char *sign, double value)
{
    char text[40];
    snprintf(text, sizeof text, "%s%s", sign, NUMBER(value, 3));
    buffer_printf(out, " %8s", text);
}

static void add_figures(const struct check *check, panelsim_basis column, struct buffer *out)
{
    const struct limit *limit = &check->limit;
    buffer_printf(out, "%9s", NUMBER(check->view.measured, 3));
    add_bound(out, limit->min_excluded ? ">" : "", limit->min);
    add_bound(out, "", limit->typ);
    add_bound(out, limit->max_excluded ? "<" : "", limit->max);
    add_bound(out, "", limit_margin(limit, check->view.measured));
    buffer_printf(out, "  %s%s%s", check->view.unit, check->subject[0] ? "  " : "", check->subject);
    if (check->view.basis != column)
        buffer_printf(out, " (%s)", basis_name(check->view.basis));
    buffer_puts(out, "\n");
}

static bool has_figures(const struct check *check)
{
    bool limited = limit_exists(&check->limit);
    return !isnan(check->view.measured) &&
           (limited || !isnan(check->limit.typ) || check->message[0]);
}

/* The checks of this status that have no figure to show, as one list. */
static void add_group(const panelsim_report *report, panelsim_status status,
                      const struct style *style, struct buffer *out)
{
    struct buffer ids = {0};
    for (size_t i = 0; i < report->results.check_count; i++) {
        const struct check *check = &report->results.checks[i];
        if (check->view.status == status && !has_figures(check))
            buffer_printf(&ids, "%s%s", ids.length ? ", " : "", check->id);
    }
    if (ids.length) {
        buffer_printf(out, "%s%s%s  ", style->status[status], status_name(status), style->plain);
        add_wrapped(out, ids.text, 6);
    }
    out->failed |= ids.failed;
    buffer_free(&ids);
}

static void add_findings(const panelsim_report *report, panelsim_status status,
                         const struct style *style, struct buffer *out)
{
    for (size_t i = 0; i < report->results.check_count; i++) {
        const struct check *check = &report->results.checks[i];
        if (check->view.status != status)
            continue;
        struct buffer place = {0}, text = {0};
        render_place(check, &place);
        buffer_puts(&text, check->message);
        if (place.length)
            buffer_printf(&text, " (%s)", place.text);
        add_label(check, style, out);
        add_wrapped(out, text.text ? text.text : "", ID_WIDTH + 7);
        out->failed |= place.failed || text.failed;
        buffer_free(&place);
        buffer_free(&text);
    }
}

static void add_diagnoses(const panelsim_report *report, const struct style *style,
                          struct buffer *out)
{
    for (size_t i = 0; i < report->results.diagnosis_count; i++) {
        const panelsim_diagnosis *diagnosis = &report->results.diagnoses[i].view;
        buffer_printf(out, "%s%scause %-*s%s ", i == 0 ? "\n" : "", style->bold, ID_WIDTH,
                      diagnosis->id, style->plain);
        add_wrapped(out, diagnosis->message, ID_WIDTH + 7);
    }
}

/* Modelines count whole pixels, and the datasheet of a dual-channel panel counts per channel. */
static void add_both_units(const panelsim_report *report, struct buffer *out)
{
    static const char *const keys[] = {"h_active", "h_front", "h_sync",
                                       "h_back",   "h_blank", "h_total"};
    if (render_source_share(report) != 1)
        return;
    buffer_printf(out, "\n%-12s %11s", "", "clock, MHz");
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        buffer_printf(out, " %8s", keys[i]);
    for (unsigned share = 1; share <= 2; share++) {
        buffer_printf(out, "\n%-12s %11s", share == 1 ? "whole pixels" : "per channel",
                      NUMBER(panelsim_report_measured(report, "pixel_clock_hz") / 1e6 / share, 6));
        for (size_t i = 0; i < COUNT_OF(keys); i++)
            buffer_printf(out, " %8s",
                          NUMBER(panelsim_report_measured(report, keys[i]) / share, 1));
    }
    buffer_puts(out, "\n");
}

static void add_proposal(const struct proposal *proposal, const struct style *style,
                         struct buffer *out)
{
    buffer_printf(out, "\n%snearest legal mode%s  ", style->bold, style->plain);
    render_proposal(proposal, out);
    buffer_puts(out, "\n");
    if (proposal->found)
        buffer_printf(out, "  Modeline \"%ux%u\" %s\n  %s\n", proposal->mode.h.active,
                      proposal->mode.v.active, modeline_figures(&proposal->mode).text,
                      proposal->options);
}

static void add_verdict(const panelsim_report *report, const struct style *style,
                        struct buffer *out)
{
    buffer_printf(out, "\n%s%s%s%s  ", style->bold, style->status[verdict_status(report)],
                  verdict_heading(report), style->plain);
    render_counts(report, out);
    if (report->files.folder) {
        buffer_puts(out, "; files in ");
        buffer_add_clean(out, report->files.folder);
    }
    buffer_puts(out, "\n");
}

static void add_checks(const panelsim_report *report, const struct style *style, struct buffer *out)
{
    panelsim_basis column = report->results.worked_out ? PANELSIM_WORKED_OUT : PANELSIM_MEASURED;
    buffer_printf(out, "\n%s      %-*s%10s %8s %8s %8s %8s%s\n", style->bold, ID_WIDTH, "check",
                  basis_name(column), "min", "typ", "max", "margin", style->plain);
    for (size_t i = 0; i < report->results.check_count; i++) {
        if (has_figures(&report->results.checks[i])) {
            add_label(&report->results.checks[i], style, out);
            add_figures(&report->results.checks[i], column, out);
        }
    }
    add_group(report, PANELSIM_PASS, style, out);
    add_group(report, PANELSIM_SKIP, style, out);
}

static void add_points(const struct sweep *sweep, const struct style *style, struct buffer *out)
{
    int width = 5;
    for (size_t i = 0; i < sweep->count; i++)
        width = MAX(width, (int)strlen(sweep->points[i].name));
    buffer_printf(out, "\n%s%5s  %-*s %10s %7s %7s %9s  expected  result%s\n", style->bold, "#",
                  width, "point", "clock, MHz", "h_total", "v_total", "rate, Hz", style->plain);
    for (size_t i = 0; i < sweep->count; i++) {
        const struct sweep_point *point = &sweep->points[i];
        const struct mode *mode = &point->mode;
        bool surprise = point->done && !point->as_expected;
        buffer_printf(out, "%5zu  %-*s %10s %7u %7u %9s  %-8s  %s%s", point->number, width,
                      point->name, NUMBER((double)mode->pixel_clock_hz / 1e6, 6),
                      axis_total(&mode->h), axis_total(&mode->v),
                      NUMBER(mode_frame_rate_hz(mode), 3), point->should_pass ? "pass" : "fail",
                      style->status[surprise        ? PANELSIM_FAIL
                                    : point->passed ? PANELSIM_PASS
                                                    : PANELSIM_SKIP],
                      surprise ? "UNEXPECTED: " : sweep_point_result(point));
        if (surprise)
            sweep_point_explain(point, out);
        else if (point->failures[0])
            buffer_printf(out, ": %s", point->failures);
        if (sweep_point_worked_out(point))
            buffer_printf(out, " (%s)", basis_name(PANELSIM_WORKED_OUT));
        buffer_printf(out, "%s\n", style->plain);
    }
}

void render_text(const panelsim_report *report, bool colour, struct buffer *out)
{
    const struct style *style = colour ? &coloured : &uncoloured;
    add_heading(report, style, out);
    for (size_t i = 0; i < report->results.notes.count; i++) {
        buffer_puts(out, "note: ");
        add_wrapped(out, report->results.notes.text[i], 6);
    }

    if (report->results.worked_out && link_pixels_per_clock(&report->results.sheet.link) == 2)
        add_both_units(report, out);

    if (report->sweep)
        add_points(report->sweep, style, out);
    else
        add_checks(report, style, out);

    size_t before = out->length;
    buffer_puts(out, "\n");
    add_findings(report, PANELSIM_WARN, style, out);
    add_findings(report, PANELSIM_FAIL, style, out);
    if (out->length == before + 1)
        out->length = before;
    add_diagnoses(report, style, out);
    if (report->proposal.sought)
        add_proposal(&report->proposal, style, out);
    add_verdict(report, style, out);
}
