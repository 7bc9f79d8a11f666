/* Judges HS and VS on an LVDS panel that is timed by them. */
#pragma once

#include "panel/monitor/video.h"

/* Starts as {0}. */
struct lvds_syncs {
    bool known;
    struct rx_sync hs, vs; /* of the line before */
};

/* For a line that has ended. HS must come every `period` clocks, but a vertical blanking that is
 * not a whole number of lines may have one line of `own_total`. */
void lvds_syncs_check(struct lvds_syncs *syncs, struct results *results,
                      const struct rx_event *event, uint32_t period, uint32_t own_total,
                      struct place place);
