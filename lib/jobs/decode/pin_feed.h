/* Drives a panel's pins from a waveform. */
#pragma once

#include "jobs/decode/pin_map.h"
#include "waveform/read/recording.h"

/* Runs to the end of the recording, or until the user stops it. */
int pin_feed(struct recording *recording, const struct pin_map *map, panelsim_panel *panel,
             panelsim_error *error);
