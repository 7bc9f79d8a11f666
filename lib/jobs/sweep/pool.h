/* Simulates a sweep's points on several threads. */
#pragma once

#include "report/report.h"
#include "settings/plan.h"

/* Fills in each point's result. It reports progress on the caller's thread, and leaves points
 * undone if that says to stop. */
int crew_simulate(const struct plan *plan, struct sweep *sweep, panelsim_error *error);
