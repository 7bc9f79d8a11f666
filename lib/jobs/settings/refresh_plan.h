/* The options that make the timing change from frame to frame. */
#pragma once

#include "jobs/settings/plan.h"

/* Sets `refresh`, for a plan that has its link and mode. */
int refresh_choose(struct plan *plan, panelsim_error *error);
