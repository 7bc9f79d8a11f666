/* Finds the link in a waveform by looking some way into it. */
#pragma once

#include "jobs/decode/pin_map.h"
#include "waveform/read/recording.h"

/* `wanted` is a link_kind, or UNSET. Where there is no sign of a serial link, it takes parallel
 * pixels, or else AUX alone. The recording is back at its start afterwards. When there is no link
 * or more than one, the error lists what was seen. */
int pin_search(struct recording *recording, int64_t wanted, struct pin_map *map,
               struct pixel_port *port, panelsim_error *error);
