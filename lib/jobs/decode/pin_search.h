/* Finds the link in a waveform by looking some way into it. */
#pragma once

#include "capture/pin_map.h"
#include "capture/recording.h"

/* `wanted` is a link_kind, or UNSET. The recording is back at its start afterwards. When there is
 * no link or more than one, the error lists what was seen. */
int pin_search(struct recording *recording, int64_t wanted, struct pin_map *map,
               panelsim_error *error);
