/* The setting "delay": the intervals of a power cycle, named by the datasheet's symbols. */
#pragma once

#include "datasheet/datasheet.h"
#include "source/intervals.h"

/* Legal values for the panel, changed by `delays`: NULL, or lines of SYMBOL=TIME. The panel's own
 * delays go into its behaviour. `stated` gets a bit for each interval that was changed. */
int intervals_choose(struct datasheet *sheet, const char *delays, struct intervals *intervals,
                     unsigned *stated, panelsim_error *error);
