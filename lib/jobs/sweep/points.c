#include "jobs/sweep/points.h"

#include <stdlib.h>
#include <string.h>

#include "jobs/run/run.h"

static int compare_ids(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

void list_failures(const panelsim_report *report, char *text, size_t size)
{
    const char *ids[RESULTS_MAX_CHECKS];
    size_t count = 0;
    panelsim_status least =
        results_failed(&report->results, CHECK_STRICT) ? PANELSIM_WARN : PANELSIM_FAIL;
    for (size_t i = 0; i < report->results.check_count; i++)
        if (report->results.checks[i].view.status >= least)
            ids[count++] = report->results.checks[i].id;
    qsort(ids, count, sizeof *ids, compare_ids);
    text[0] = '\0';
    for (size_t i = 0; i < count; i++)
        string_append(text, size, "%s%s", i ? " " : "", ids[i]);
}

struct sweep_point *sweep_add_point(struct sweep *sweep, const struct plan *plan,
                                    const struct mode *mode, const char *name,
                                    panelsim_error *error)
{
    struct sweep_point *points =
        array_reserve(sweep->points, &sweep->capacity, sweep->count + 1, sizeof *points);
    if (!points) {
        (void)error_memory(error);
        return NULL;
    }
    sweep->points = points;
    struct plan *trial = plan_with_mode(plan, mode, PLAN_MODE, error);
    panelsim_report *report = trial ? check_plan(trial, error) : NULL;
    plan_free(trial);
    if (!report) {
        error_add_context(error, "%s", name);
        return NULL;
    }
    struct sweep_point *point = &points[sweep->count++];
    *point = (struct sweep_point){.number = sweep->count,
                                  .mode = *mode,
                                  .limit = CHECK_NONE,
                                  .should_pass = panelsim_report_passed(report)};
    string_append(point->name, sizeof point->name, "%s", name);
    list_failures(report, point->predicted, sizeof point->predicted);
    panelsim_report_free(report);
    return point;
}

void sweep_trace_outline(const struct plan *plan, struct sweep *sweep)
{
    struct region region;
    struct mode legal;
    region_unlimited(&region, &plan->link, plan_rate_mask(plan));
    region_limit(&region, &plan->sheet);
    if (!region_nearest(&region, &plan->mode, &legal))
        return;
    struct bounds sizes = {INFINITY, 0};
    double pixels = region.pixels_per_clock;
    for (size_t i = 0; i < sweep->count; i++) {
        const struct mode *mode = &sweep->points[i].mode;
        double size = (double)axis_total(&mode->h) * axis_total(&mode->v);
        sizes = (struct bounds){fmin(sizes.min, size), fmax(sizes.max, size)};
    }
    struct bounds h = region_totals(&region, FIGURE_H_ACTIVE, legal.h.active / pixels);
    struct bounds v = region_totals(&region, FIGURE_V_ACTIVE, legal.v.active);
    struct bounds rates = region.figures[FIGURE_FRAME_RATE];
    struct bounds clocks = bounds_intersect(region.figures[FIGURE_PIXEL_CLOCK],
                                            (struct bounds){0, region_full_link_hz(&region)});
    /* A little beyond the points, so that an open side runs off the drawing. */
    sizes = bounds_intersect((struct bounds){sizes.min * 0.9, sizes.max * 1.1},
                             (struct bounds){h.min * pixels * v.min, h.max * pixels * v.max});
    sizes =
        bounds_intersect(sizes, (struct bounds){clocks.min / rates.max, clocks.max / rates.min});
    for (size_t i = 0; i < OUTLINE_COLUMNS && sizes.min <= sizes.max; i++) {
        double size = sizes.min + (sizes.max - sizes.min) * (double)i / (OUTLINE_COLUMNS - 1);
        sweep->outline[sweep->outline_count++] = (struct outline_column){
            size, fmax(clocks.min, rates.min * size), fmin(clocks.max, rates.max * size)};
    }
}
