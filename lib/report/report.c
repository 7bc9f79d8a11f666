#include "report/report.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

panelsim_report *report_new(const struct datasheet *sheet, panelsim_error *error)
{
    panelsim_report *report = allocate(1, sizeof *report, error);
    if (report)
        report->results.sheet = *sheet;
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
    results_release(&report->results);
    free(report->files.folder);
    free(report);
}

struct frame_name frame_name(uint32_t index, const char *ending)
{
    struct frame_name name;
    snprintf(name.text, sizeof name.text, "frame-%04u%s", index, ending);
    return name;
}

const char *report_verdict(const panelsim_report *report)
{
    return report->results.incomplete              ? "incomplete"
           : results_has_failure(&report->results) ? "fail"
                                                   : "pass";
}

double report_figure(const panelsim_report *report, enum figure figure)
{
    const struct results *results = &report->results;
    double value = figure == FIGURE_PIXEL_CLOCK ? results_measured(results, "pixel_clock_hz") / 1e6
                                                : results_measured(results, figure_id(figure));
    const struct check *check = results_find(results, figure_check(figure));
    if (!isnan(value) || !check)
        return value;
    bool in_clocks = figure != FIGURE_FRAME_RATE && figure < FIGURE_V_ACTIVE;
    return check->view.measured * (in_clocks ? link_pixels_per_clock(&results->sheet.link) : 1);
}

bool panelsim_report_passed(const panelsim_report *report)
{
    return !report->results.incomplete && !results_has_failure(&report->results);
}

double panelsim_report_measured(const panelsim_report *report, const char *key)
{
    return results_measured(&report->results, key);
}

const panelsim_check *panelsim_report_check(const panelsim_report *report, size_t index)
{
    return index < report->results.check_count ? &report->results.checks[index].view : NULL;
}

const panelsim_check *panelsim_report_find_check(const panelsim_report *report, const char *id)
{
    for (size_t i = 0; i < report->results.check_count; i++)
        if (strcmp(report->results.checks[i].id, id) == 0)
            return &report->results.checks[i].view;
    return NULL;
}

const panelsim_frame *panelsim_report_frame(const panelsim_report *report, size_t index)
{
    return index < report->results.frame_count ? &report->results.frames[index].view : NULL;
}

const panelsim_diagnosis *panelsim_report_diagnosis(const panelsim_report *report, size_t index)
{
    return index < report->results.diagnosis_count ? &report->results.diagnoses[index].view : NULL;
}
