/* The sweep as a job: choose the points, keep this shard's, simulate them and report. */
#include "jobs/outputs.h"
#include "jobs/sweep/points.h"
#include "jobs/sweep/pool.h"

/* The plan's mode is the base, which the ranges then change. */
static struct plan *plan_base(const panelsim_settings *settings, panelsim_error *error)
{
    if (settings->second_mode || settings->stretch_to) {
        error_format(
            error,
            "a sweep keeps to one timing at each point, so second-mode and stretch-to need a run");
        return NULL;
    }
    panelsim_settings base = *settings;
    int64_t *const ranges[] = {base.pixel_clock_hz, base.h_blank, base.v_blank};
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        if (range_is_given(ranges[i])) {
            ranges[i][RANGE_FROM] = UNSET;
            ranges[i][RANGE_STEP] = 0;
        }
    }
    base.dump = DUMP_NONE;
    /* The picture is not needed yet, but a bad one is better refused before any work. */
    return plan_new(&base, PLAN_PICTURE, error);
}

/* Neighbours cost about the same, so dealing them in turn balances the shards. */
static void keep_shard(struct sweep *sweep, const int64_t shard[2])
{
    sweep->shard = shard[0] == UNSET ? 1 : (size_t)shard[0];
    sweep->shards = shard[0] == UNSET ? 1 : (size_t)shard[1];
    sweep->whole_count = sweep->count;
    sweep->count = 0;
    for (size_t i = sweep->shard - 1; i < sweep->whole_count; i += sweep->shards)
        sweep->points[sweep->count++] = sweep->points[i];
}

static void conclude(panelsim_report *report)
{
    const struct sweep *sweep = report->sweep;
    for (size_t i = 0; i < sweep->count; i++) {
        const struct sweep_point *point = &sweep->points[i];
        report->results.incomplete |= !point->done;
        if (point->done && !point->as_expected)
            results_flag(&report->results, CHECK_SWEEP, PANELSIM_FAIL, NOWHERE,
                         "point %zu (%s) is not as expected", point->number, point->name);
    }
    if (sweep->count == 0)
        results_flag(&report->results, CHECK_SWEEP, PANELSIM_SKIP, NOWHERE,
                     "no point falls to this shard");
    else if (!report->results.incomplete)
        results_flag(&report->results, CHECK_SWEEP, PANELSIM_PASS, NOWHERE,
                     "every point is as expected");
}

static int sweep_into(const struct plan *plan, const panelsim_settings *settings,
                      panelsim_report *report, panelsim_error *error)
{
    struct sweep *sweep = report->sweep = allocate(1, sizeof *sweep, error);
    if (!sweep || (settings_have_range(settings) ? sweep_choose_grid(plan, settings, sweep, error)
                                                 : sweep_choose_corners(plan, report, error)) < 0)
        return -1;
    if (plan->link.kind == LINK_EDP && settings->rate_mbps == UNSET)
        notes_add(&report->results.notes,
                  "each point runs at the lowest link rate that carries it");
    sweep_trace_outline(plan, sweep);
    keep_shard(sweep, settings->shard);
    if (pool_simulate(plan, sweep, error) < 0)
        return -1;
    conclude(report);
    /* A shard's report has a name of its own, and so replaces no run's. */
    if (sweep->shards == 1 && outputs_clear_frames(report, error) < 0)
        return -1;
    return outputs_save_report(settings, report, error);
}

panelsim_report *panelsim_sweep(const panelsim_settings *settings, panelsim_error *error)
{
    struct plan *plan = plan_base(settings, error);
    panelsim_report *report = plan ? outputs_start(plan, error) : NULL;
    if (report && sweep_into(plan, settings, report, error) < 0) {
        panelsim_report_free(report);
        report = NULL;
    }
    plan_free(plan);
    return report;
}
