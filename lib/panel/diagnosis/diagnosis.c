#include "panel/diagnosis/diagnosis.h"

#include "panel/diagnosis/evidence.h"

enum { SHORTEST_EXCERPT = 64 };

/* Whether anything but a figure of the table, or the power sequence, is wrong. */
static bool link_failed(const panelsim_report *report)
{
    static const char *const ids[] = {"picture",      "raster",        "frames",   "clock_pattern",
                                      "even_channel", "syncs",         "h_active", "v_active",
                                      "training",     "symbol_errors", "framing",  "msa"};
    for (size_t i = 0; i < COUNT_OF(ids); i++)
        if (report_failed(report, ids[i]))
            return true;
    return false;
}

static struct evidence gather(const struct panel *panel)
{
    const struct comparison *comparison = &panel->video.comparison;
    struct evidence evidence = {
        .settings = panel->plan->settings,
        .report = panel->report,
        .recorder = &panel->recorder,
        .link = panel->plan->sheet.link,
        .picture = comparison->next_picture,
        .bpc = comparison->bpc,
    };
    if (evidence.link.kind == LINK_EDP) {
        evidence.link.lanes = panel->edp.link.link.lanes;
        evidence.link.assr = panel->assr;
    }
    return evidence;
}

static int study(const struct panel *panel, const struct excerpt *excerpt, panelsim_error *error)
{
    struct evidence evidence = gather(panel);
    evidence.excerpt = excerpt;
    evidence.report->diagnosis_count = 0;
    if (excerpt->length < SHORTEST_EXCERPT)
        return 0;
    if (evidence_may_go_on(&evidence) < 0)
        return -1;
    return evidence.link.kind == LINK_LVDS ? diagnose_lvds(&evidence, error)
                                           : diagnose_edp(&evidence, error);
}

/* A fault that set in on the way shows clearly only in what came after the first failure. */
static int study_excerpts(const struct panel *panel, panelsim_error *error)
{
    const struct excerpt *whole = recorder_best(&panel->recorder),
                         *later = &panel->recorder.after_failure;
    int explained = study(panel, whole, error);
    bool in_part = panel->report->diagnosis_count > 0;
    if (explained != 0 || later->start == whole->start)
        return explained;
    explained = study(panel, later, error);
    return explained == 0 && in_part ? study(panel, whole, error) : explained;
}

static int diagnose(const struct panel *panel, panelsim_error *error)
{
    panelsim_report *report = panel->report;
    if (report->incomplete || !report_has_failure(report))
        return 0;
    int explained = link_failed(report) ? study_excerpts(panel, error) : 0;
    if (report->incomplete) {
        /* Half a study may have named the wrong cause. */
        report->diagnosis_count = 0;
        return 0;
    }
    if (explained < 0)
        return -1;
    bool in_part = !explained && report->diagnosis_count > 0;
    if (report->diagnosis_count == 0) {
        diagnose_disturbances(report, panel->bit_ps);
        if (report->diagnosis_count == 0)
            diagnose_timing(report);
    }
    if (in_part)
        report_diagnose(report, "unexplained",
                        "with that mended, the colours still fit no known mapping of the picture "
                        "that was meant");
    else if (report->diagnosis_count == 0 && link_failed(report) &&
             recorder_best(&panel->recorder)->length)
        report_diagnose(
            report, "unexplained", "no known wiring, format or timing fault fits what arrived%s",
            panel->video.comparison.next_picture
                ? ""
                : "; the picture that was meant (the option expect) would allow more to be tried");
    return 0;
}

panelsim_report *diagnose_and_finish(struct panel *panel, int64_t end_ps, panelsim_error *error)
{
    if (panel_conclude(panel, end_ps, error) < 0 || diagnose(panel, error) < 0)
        return NULL;
    return panel_hand_over(panel, error);
}
