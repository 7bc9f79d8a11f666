/* The EDID of a panel that has none of its own. */
#pragma once

#include "jobs/settings/plan.h"

/* Leaves a `sheet` that has an EDID as it is. Another gets one of the table's typical mode, or else
 * of the plan's mode, or else of 640x480, and a note says so. */
void give_made_edid(const struct plan *plan, struct datasheet *sheet, struct notes *notes);
