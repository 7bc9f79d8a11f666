/* The two ways to judge a plan: by simulation and by arithmetic. */
#pragma once

#include "jobs/settings/plan.h"
#include "report/report.h"

/* Simulates a plan that has its picture, and writes its files. */
panelsim_report *run_plan(const struct plan *plan, panelsim_error *error);

/* link_fit_check(), for the fastest of the plan's timings. */
bool check_link_fit(const struct plan *plan, struct results *results);

/* Works out the checks of a plan that has its mode. It writes nothing. */
panelsim_report *check_plan(const struct plan *plan, panelsim_error *error);

/* Completes by arithmetic a report that has had check_link_fit(), and saves it; or frees it. */
panelsim_report *check_and_save(const struct plan *plan, panelsim_report *report,
                                panelsim_error *error);
