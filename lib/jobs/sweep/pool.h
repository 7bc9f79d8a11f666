/* Simulates a sweep's points on several threads. */
#pragma once

#include "jobs/settings/plan.h"
#include "report/report.h"

/* Fills in each point's result. It reports progress on the caller's thread, and leaves points
 * undone if that says to stop. */
int pool_simulate(const struct plan *plan, struct sweep *sweep, panelsim_error *error);
