/* An EDID as a panel: the link that it does not state, and a table from its timings and ranges. */
#pragma once

#include "jobs/settings/plan.h"

/* Completes a sheet that holds only an EDID, around the timing that the settings choose. Their link
 * options hold for the panel too; all that they leave open is assumed, with a note. */
int edid_panel_complete(struct plan *plan, panelsim_error *error);
