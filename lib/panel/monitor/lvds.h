/* Turns the events of the LVDS receiver into checks. */
#pragma once

#include "panel/monitor/lvds_pins.h"
#include "panel/monitor/lvds_syncs.h"
#include "panel/monitor/port_pins.h"

struct lvds_monitor {
    struct video *video;
    unsigned locked; /* a bit for each channel */
    bool ever_locked, any_line;

    uint32_t period, previous_total; /* the usual line of this frame, and the last, in clocks */
    struct axis_figures usual;

    /* Of each channel in this frame: its first pixel, and the bits in which others differed. */
    pixel_t first_pixels[LVDS_MAX_CHANNELS], changed[LVDS_MAX_CHANNELS];

    struct lvds_pins pins;
    struct lvds_syncs syncs;
    struct port_pins port;
};

void lvds_monitor_start(struct lvds_monitor *monitor, struct video *video);

/* `slack_ps` is how far any time may be off. `live` is false once the link has ended. */
int lvds_monitor_event(struct lvds_monitor *monitor, const struct rx_event *event, int64_t time_ps,
                       double slack_ps, bool live, panelsim_error *error);
void lvds_monitor_finish(struct lvds_monitor *monitor);
