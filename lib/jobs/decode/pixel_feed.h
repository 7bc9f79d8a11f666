/* Drives a panel from the parallel pixels in a waveform. */
#pragma once

#include "jobs/decode/pin_map.h"
#include "waveform/read/recording.h"

struct pixel_timing {
    int64_t sample_ps; /* where there is no clock, the time from one sample to the next */
    const char *doubt; /* why the capture's times say nothing of the clock's rate, or NULL */
    double given_hz;   /* the port's clock, in place of the capture's times; or 0 */
};

/* Looks at the clock, or at the times if there is none, and goes back to the start. */
int pixel_timing_study(struct recording *recording, const struct pixel_port *port,
                       struct pixel_timing *timing, panelsim_error *error);

/* Runs to the end of the recording. `map` has the slow pins, which need real times. */
int pixel_feed(struct recording *recording, const struct pixel_port *port,
               const struct pin_map *map, const struct pixel_timing *timing, panelsim_panel *panel,
               panelsim_error *error);
