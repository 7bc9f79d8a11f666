/* Measures the video on an eDP link, and holds it against the MSA. */
#pragma once

#include "coding/msa.h"
#include "panel/edp_link_watch.h"

struct edp_watch {
    struct video *video;
    struct edp_link_watch link;

    /* The latest MSA, the one in force when the line began, and when the frame began. */
    struct msa msa, line_msa, frame_msa;
    bool has_msa, line_has_msa, frame_has_msa, any_line;
    unsigned line_depth;
    uint32_t msa_count;       /* since the last line began */
    uint32_t blanking_starts; /* likewise */

    uint32_t period, previous_total; /* the usual line of this frame, and the last, in symbols */
    uint32_t frame_starts;           /* BS in this frame */
    uint64_t unit_multiple;          /* every run of transfer units is a multiple of this */
};

void edp_watch_start(struct edp_watch *watch, struct video *video, const struct link *link);

/* `slack_ps` is how far any time may be off. `live` is false once the link has ended. */
int edp_watch_event(struct edp_watch *watch, const struct rx_event *event, int64_t time_ps,
                    double slack_ps, bool live, panelsim_error *error);
void edp_watch_finish(struct edp_watch *watch);
