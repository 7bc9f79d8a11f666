/* Says why a link failed, from what the panel received and the picture that was meant. */
#pragma once

#include "panel/panel.h"

/* Completes the panel's checks, diagnoses them, writes the files and hands over the report. */
panelsim_report *diagnose_and_finish(struct panel *panel, int64_t end_ps, panelsim_error *error);

/* The slips that the timing figures give away. It needs no more than a report. */
void diagnose_timing(panelsim_report *report);
