/* A report as a page: what it comes to, what went wrong, and then the figures. */
#include "report/html/report_page.h"

#include "report/html/sections.h"
#include "report/render.h"
#include "util/arithmetic.h"

/* About two lines of a laptop panel, on either side of a finding. */
enum { WINDOW_US = 30 };

double html_figure(const panelsim_report *report, enum figure figure)
{
    double value = figure == FIGURE_PIXEL_CLOCK
                       ? panelsim_report_measured(report, "pixel_clock_hz") / 1e6
                       : panelsim_report_measured(report, figure_id(figure));
    const panelsim_check *check = panelsim_report_find_check(report, figure_id(figure));
    if (!isnan(value) || !check)
        return value;
    bool in_clocks = figure != FIGURE_FRAME_RATE && figure < FIGURE_V_ACTIVE;
    return check->measured * (in_clocks ? link_pixels_per_clock(&report->results.sheet.link) : 1);
}

static void add_verdict(const panelsim_report *report, struct buffer *out)
{
    bool passed = panelsim_report_passed(report);
    buffer_printf(out, "<header id=\"verdict\" class=\"card %s\"><h1><b>%s</b> ",
                  passed ? "pass" : "fail",
                  report->results.incomplete ? "! INCOMPLETE"
                  : passed                   ? "✓ PASS"
                                             : "✗ FAIL");
    buffer_add_markup_safe(out, report->results.sheet.name);
    buffer_puts(out, "</h1>");
    html_element(out, "p", "", "%s%s%s", report->results.sheet.part,
                 report->results.sheet.part[0] ? "; " : "", report->results.link);
    buffer_puts(out, "<p>");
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
        buffer_puts(out, "<div class=\"card accent\">");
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
    buffer_printf(out, "<div class=\"card %s\">", status_name(check->view.status));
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
                  report_verdict(report));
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
        html_link_use(report, out);
        html_power_sequence(report, out);
        html_training(report, out);
    }
    add_notes(report, out);
    page_close(out);
}
