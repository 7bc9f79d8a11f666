/* Judges a mode by arithmetic, and proposes one that passes. */
#include <stdlib.h>

#include "jobs/outputs.h"
#include "jobs/run/run.h"
#include "jobs/settings/driver_delays.h"
#include "panel/diagnosis/diagnosis.h"
#include "report/limits/link_fit.h"
#include "report/limits/prediction.h"
#include "report/limits/region.h"
#include "util/number.h"

bool check_link_fit(const struct plan *plan, struct results *results)
{
    const struct mode fastest = refresh_fastest(&plan->refresh, &plan->mode);
    return link_fit_check(results, &plan->link, &fastest);
}

panelsim_report *check_plan(const struct plan *plan, panelsim_error *error)
{
    panelsim_report *report = report_new(&plan->sheet, error);
    if (report) {
        check_link_fit(plan, &report->results);
        predict_checks(&report->results, &plan->link, &plan->mode, &plan->refresh);
    }
    return report;
}

/* The options by which the plan's link differs from the panel's; all of them for a generic panel.
 */
static void add_link_options(const struct plan *plan, char *text, size_t size)
{
    const struct link *link = &plan->link, *own = &plan->sheet.link;
    bool all = !plan->settings->panel;
    if (link->kind == LINK_LVDS) {
        if (all || link->mapping != own->mapping)
            string_append(text, size, " --mapping %s", mapping_name(link->mapping));
        if (all)
            string_append(text, size, " --channels %u", link->channels);
        return;
    }
    if (all || link->lanes != own->lanes)
        string_append(text, size, " --lanes %u", link->lanes);
    if (all || link->bpc != own->bpc)
        string_append(text, size, " --bpc %u", link->bpc);
    if (plan->settings->rate_mbps != UNSET)
        string_append(text, size, " --link-rate %s", NUMBER(link->rate_mbps / 1e3, 2));
    if (link->enhanced_framing != (own->enhanced_framing && !all))
        string_append(text, size, " --framing %s", link->enhanced_framing ? "enhanced" : "default");
}

/* A mode is proposed only once the checker itself has passed it. */
static int propose_on_link(const struct plan *plan, struct proposal *proposal,
                           panelsim_error *error)
{
    struct region region;
    region_unlimited(&region, &plan->link, plan_rate_mask(plan));
    region_limit(&region, &plan->sheet);
    if (!region_nearest(&region, &plan->mode, &proposal->mode))
        return 0;
    struct plan *trial = plan_with_mode(plan, &proposal->mode, PLAN_MODE, error);
    panelsim_report *verdict = trial ? check_plan(trial, error) : NULL;
    int result = verdict ? 0 : -1;
    if (verdict && plan->settings->strict)
        results_refuse_warnings(&verdict->results);
    proposal->found = verdict && panelsim_report_passed(verdict);
    if (proposal->found) {
        string_append(proposal->options, sizeof proposal->options, "--mode '%s'",
                      modeline_figures(&proposal->mode).text);
        add_link_options(trial, proposal->options, sizeof proposal->options);
        link_describe(&trial->link, proposal->link, sizeof proposal->link);
    }
    panelsim_report_free(verdict);
    plan_free(trial);
    return result;
}

/* On the link that was asked for if any mode passes there, and otherwise on the panel's own. */
static int propose(const struct plan *plan, struct proposal *proposal, panelsim_error *error)
{
    proposal->sought = true;
    if (propose_on_link(plan, proposal, error) < 0)
        return -1;
    if (proposal->found)
        return 0;
    panelsim_settings settings = *plan->settings;
    struct plan own = *plan;
    settings.rate_mbps = UNSET;
    own.settings = &settings;
    own.link = plan->sheet.link;
    own.link.assr = false;
    const struct limit *clock = &plan->sheet.limits[FIGURE_PIXEL_CLOCK];
    if (!limit_exists(clock) && !isnan(clock->typ))
        own.mode.pixel_clock_hz =
            (uint64_t)llround(clock->typ * 1e6 * link_pixels_per_clock(&own.link));
    return propose_on_link(&own, proposal, error);
}

/* No other mode mends a power sequence. */
static bool mode_is_at_fault(const struct results *results)
{
    for (const struct check *check = results->checks;
         check < results->checks + results->check_count; check++)
        if (check->view.status >= PANELSIM_WARN && check->type != &check_types[CHECK_SEQUENCE] &&
            check->type != &check_types[CHECK_STRICT] &&
            (check->view.status == PANELSIM_FAIL || results_failed(results, CHECK_STRICT)))
            return true;
    return false;
}

/* The causes that a run would find. */
static void diagnose_plan(const struct plan *plan, struct results *results)
{
    const struct link *sent = &plan->link, *read = &plan->sheet.link;
    if (sent->kind == LINK_LVDS && read->kind == LINK_LVDS)
        diagnose_lvds_format(results, sent->channels,
                             mappings_agree(sent->mapping, read->mapping) ? read->mapping
                                                                          : sent->mapping,
                             faults_find(&plan->faults, FAULT_MIRROR) != NULL);
    if (faults_find(&plan->faults, FAULT_SPLIT_HALVES))
        results_diagnose(results, CAUSE_SPLIT_HALVES,
                         "one end splits a line into halves: set both to odd and even pixels");
    if (faults_find(&plan->faults, FAULT_SWAP_CHANNELS))
        results_diagnose(results, CAUSE_SWAP_CHANNELS,
                         "the odd and even channels are crossed: exchange the two ports");
    if (results->diagnosis_count == 0)
        diagnose_timing(results);
}

panelsim_report *check_and_save(const struct plan *plan, panelsim_report *report,
                                panelsim_error *error)
{
    results_set_worked_out(&report->results);
    predict_checks(&report->results, &plan->link, &plan->mode, &plan->refresh);
    /* The faults that need no run: a device tree asks for them. */
    if (faults_find(&plan->faults, FAULT_MIRROR))
        results_flag(&report->results, CHECK_PICTURE, PANELSIM_FAIL, NOWHERE,
                     "the source and the panel differ in the order of the bits (data-mirror)");
    if (faults_find(&plan->faults, FAULT_SPLIT_HALVES))
        results_flag(&report->results, CHECK_PICTURE, PANELSIM_FAIL, NOWHERE,
                     "one end has a half of the line on each channel, and the other has alternate "
                     "pixels");
    if (faults_find(&plan->faults, FAULT_SWAP_CHANNELS))
        results_flag(&report->results, CHECK_PICTURE, PANELSIM_FAIL, NOWHERE,
                     "the odd and even channels are crossed");
    diagnose_plan(plan, &report->results);
    driver_delays_check(plan, &report->results);
    if (plan->settings->strict)
        results_refuse_warnings(&report->results);
    notes_add(&report->results.notes,
              "nothing was simulated; the figures are worked out from the mode");
    bool needs_proposal = mode_is_at_fault(&report->results) && plan->refresh.count == 0;
    if ((!needs_proposal || propose(plan, &report->proposal, error) == 0) &&
        outputs_clear_frames(report, error) == 0 &&
        outputs_save_report(plan->settings, report, error) == 0)
        return report;
    panelsim_report_free(report);
    return NULL;
}

panelsim_report *panelsim_check_mode(const panelsim_settings *settings, panelsim_error *error)
{
    if (settings->faults) {
        error_format(error, "a fault has to be simulated, so it needs a run");
        return NULL;
    }
    struct plan *plan = plan_new(settings, PLAN_MODE, error);
    panelsim_report *report = plan ? outputs_start(plan, error) : NULL;
    if (report) {
        check_link_fit(plan, &report->results);

        report = check_and_save(plan, report, error);
    }
    plan_free(plan);
    return report;
}
