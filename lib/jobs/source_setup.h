/* Sets a source up for a plan, as a board's designer would from the panel's datasheet. */
#pragma once

#include "jobs/settings/plan.h"
#include "source/config.h"

/* The result points into the plan, which must have its picture. */
struct source_config source_setup(const struct plan *plan, bool handshakes);
