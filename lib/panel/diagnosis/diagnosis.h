/* Says why a link failed, from what the panel received and the picture that was meant. */
#pragma once

#include "panel/panel.h"

/* After panel_conclude(): adds the causes of its failures to its results. */
int diagnose_panel(const struct panel *panel, panelsim_error *error);

/* The slips that the timing figures give away. It needs no more than results. */
void diagnose_timing(struct results *results);

/* Names each way in which a source that sends like this differs from the panel. */
void diagnose_lvds_format(struct results *results, unsigned channels, enum lvds_mapping mapping,
                          bool mirrored);
