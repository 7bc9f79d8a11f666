/* Which modes a sweep tries, and what it expects of them. */
#pragma once

#include "jobs/settings/plan.h"
#include "report/limits/region.h"
#include "report/report.h"

enum { MOST_SWEEP_POINTS = 10000 };

/* Adds a point that is expected to do as arithmetic says; NULL on failure. */
struct sweep_point *sweep_add_point(struct sweep *sweep, const struct plan *plan,
                                    const struct mode *mode, const char *name,
                                    panelsim_error *error);

/* The ids of the checks that failed, in the order of the alphabet, with spaces between. */
void list_failures(const panelsim_report *report, char *text, size_t size);

/* The corners of the table's region, then a point on and a point past each limit. */
int sweep_choose_corners(const struct plan *plan, panelsim_report *report, panelsim_error *error);

/* Every combination of the ranges in `asked`, as changes to the plan's mode. */
int sweep_choose_grid(const struct plan *plan, const panelsim_settings *asked, struct sweep *sweep,
                      panelsim_error *error);

/* Traces the table's region over the sizes of frame that the points span. */
void sweep_trace_outline(const struct plan *plan, struct sweep *sweep);
