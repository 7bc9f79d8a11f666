/* Turns the events of the LVDS receiver into checks. */
#pragma once

#include "panel/monitor/video.h"

struct lvds_monitor {
    struct video *video;
    unsigned locked; /* a bit for each channel */
    bool ever_locked, any_line;

    uint32_t period, previous_total; /* the usual line of this frame, and the last, in clocks */
    struct axis_figures usual;
    bool hs_positive;
};

void lvds_monitor_start(struct lvds_monitor *monitor, struct video *video);

/* `slack_ps` is how far any time may be off. `live` is false once the link has ended. */
int lvds_monitor_event(struct lvds_monitor *monitor, const struct rx_event *event, int64_t time_ps,
                       double slack_ps, bool live, panelsim_error *error);
void lvds_monitor_finish(struct lvds_monitor *monitor);
