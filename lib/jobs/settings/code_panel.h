/* A device-tree node or a C initialiser as a panel. */
#pragma once

#include "jobs/settings/plan.h"

/* Gives a link and a table to a sheet that holds only `described`. The link options stand in for
 * what the file leaves open; the rest is assumed, with a note. */
int code_panel_complete(struct plan *plan, panelsim_error *error);

static inline bool states_lvds(const struct stated_link *stated)
{
    return stated->lvds || stated->has_mapping || stated->dual;
}
