/* A report as a page: the verdict, what went wrong, and then the figures. */
#include "report/html/report_page.h"

#include "report/html/sections.h"
#include "report/render.h"
#include "util/arithmetic.h"

/* About two lines of a laptop panel, on either side of a finding. */
enum { WINDOW_US = 30 };

static void add_verdict(const panelsim_report *report, struct buffer *out)
{
    panelsim_status status = verdict_status(report);
    buffer_printf(
        out, "<header id=\"verdict\" class=\"card %s\"><h1><b>%s %s</b> ", status_name(status),
        status_sign(report->results.incomplete ? PANELSIM_WARN : status), verdict_heading(report));
    buffer_add_markup_safe(out, report->results.sheet.name);
    buffer_puts(out, "</h1><p>");
    buffer_add_markup_safe(out, report->results.sheet.part);
    buffer_puts(out, report->results.sheet.part[0] ? "; " : "");
    render_link(report, out);
    buffer_puts(out, "</p><p>");
    render_mode(report, out);
    buffer_puts(out, "</p><p>");
    render_counts(report, out);
    buffer_puts(out, "</p></header>\n");
}

static void add_diagnoses(const panelsim_report *report, struct buffer *out)
{
    if (report->results.diagnosis_count == 0)
        return;
    section_open(out, "diagnosis", "Diagnosis");
    for (size_t i = 0; i < report->results.diagnosis_count; i++) {
        const panelsim_diagnosis *diagnosis = &report->results.diagnoses[i].view;
        const struct cause_type *type = report->results.diagnoses[i].type;
        html_open_explained(out, "div", "card accent", type->meaning, type->unit);
        html_element(out, "b", "", "%s", diagnosis->id);
        html_element(out, "p", "", "%s", diagnosis->message);
        buffer_puts(out, "</div>\n");
    }
    section_close(out);
}

static void add_proposal(const struct proposal *proposal, struct buffer *out)
{
    if (!proposal->sought)
        return;
    section_open(out, "proposal", "Nearest legal mode");
    buffer_puts(out, "<p>");
    render_proposal(proposal, out);
    buffer_puts(out, "</p>");
    if (proposal->found)
        html_element(out, "code", "paste", "%s", proposal->options);
    section_close(out);
}

static void add_finding(const struct check *check, struct buffer *out)
{
    html_open_explained(out, "div", check->view.status == PANELSIM_FAIL ? "card fail" : "card warn",
                        check->type->meaning, check->type->unit);
    html_badge(out, check->view.status);
    html_element(out, "b", "", "%s", check->id);
    html_element(out, "p", "", "%s", check->message);
    buffer_puts(out, "<p class=\"dim\">");
    render_place(check, out);
    if (check->view.time_ps >= 0) {
        long long us = check->view.time_ps / PS_PER_US;
        buffer_puts(out, " · in GTKWave ");
        html_element(out, "code", "paste", "%lld ps", (long long)check->view.time_ps);
        buffer_puts(out, " · to trace it ");
        html_element(out, "code", "paste", "--trace-window %lldus:%lldus", MAX(0, us - WINDOW_US),
                     us + WINDOW_US);
    }
    buffer_puts(out, "</p></div>\n");
}

static void add_findings(const panelsim_report *report, struct buffer *out)
{
    size_t shown = 0;
    for (panelsim_status status = PANELSIM_FAIL; status >= PANELSIM_WARN; status--) {
        for (size_t i = 0; i < report->results.check_count; i++) {
            if (report->results.checks[i].view.status != status)
                continue;
            if (shown++ == 0)
                section_open(out, "findings",
                             status == PANELSIM_FAIL ? "Failures and warnings" : "Warnings");
            add_finding(&report->results.checks[i], out);
        }
    }
    if (shown)
        section_close(out);
}

static void add_notes(const panelsim_report *report, struct buffer *out)
{
    if (report->results.notes.count == 0)
        return;
    section_open(out, "notes", "Notes");
    for (size_t i = 0; i < report->results.notes.count; i++)
        html_element(out, "p", "", "%s", report->results.notes.text[i]);
    section_close(out);
}

void render_html(const panelsim_report *report, struct buffer *out)
{
    char title[sizeof report->results.sheet.name + 32] = "";
    string_append(title, sizeof title, "%s: %s", report->results.sheet.name,
                  verdict_status(report) != PANELSIM_WARN ? report_verdict(report)
                  : report->results.aux_alone             ? "no video was seen"
                                                          : "nothing was checked");
    page_open(out, title);
    add_verdict(report, out);
    add_diagnoses(report, out);
    add_findings(report, out);
    add_proposal(&report->proposal, out);
    if (report->sweep) {
        html_sweep(report, out);
    } else {
        html_pictures(report, out);
        html_checks(report, out);
        html_raster(report, out);
        html_frame_periods(report, out);
        html_link_use(report, out);
        html_power_sequence(report, out);
        html_training(report, out);
    }
    add_notes(report, out);
    page_close(out);
}
