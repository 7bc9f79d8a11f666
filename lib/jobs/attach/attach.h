/* What the library's own readers may do with a panelsim_panel beyond the public API. */
#pragma once

#include "protocol/pins.h"
#include "report/report.h"

static inline int coding_validate(panelsim_coding coding, panelsim_error *error)
{
    return coding == PANELSIM_CODE_GROUPS || coding == PANELSIM_BYTES
               ? 0
               : error_set(error,
                           "unknown coding %d; choose PANELSIM_CODE_GROUPS or PANELSIM_BYTES",
                           (int)coding);
}

/* All the main link's pins at once. Times must not go back, or past LIMIT_TIME_PS. */
int attach_steps(panelsim_panel *panel, const struct wave_step *steps, size_t count,
                 panelsim_error *error);

/* For a recording, which holds another panel's AUX replies and HPD: this one only listens, and is
 * told the scrambler's seed. */
panelsim_panel *attach_to_recording(const panelsim_settings *settings, panelsim_error *error);

/* Ignores what comes after so many frames, and fails with fewer. */
void attach_want_frames(panelsim_panel *panel, uint64_t frames);

/* The report in the making, for its notes and its `incomplete` mark. */
panelsim_report *attach_report(panelsim_panel *panel);
