/* Measures the video on an eDP link, and holds it against the MSA. */
#pragma once

#include "panel/monitor/edp_blanking.h"
#include "panel/monitor/edp_header.h"
#include "panel/monitor/edp_link.h"
#include "panel/monitor/edp_tally.h"
#include "panel/monitor/edp_timing.h"
#include "panel/monitor/edp_units.h"
#include "panel/monitor/packets.h"

struct edp_monitor {
    struct video *video;
    struct edp_link_monitor link;
    struct edp_header header;
    struct edp_timing timing;
    struct edp_blanking blanking;
    struct edp_units units;
    struct edp_tally tally;
    struct packet_monitor packets;
    enum packet_verdict packet; /* of the latest event */
    struct vsc vsc;

    /* The latest MSA, the one in force when the line began, and when the frame began. */
    struct msa msa, line_msa, frame_msa;
    bool has_msa, line_has_msa, frame_has_msa, any_line;
    bool line_closed;   /* the link has carried a BS since the last line began */
    bool lanes_torn;    /* the link has ended on some lanes before others */
    bool msa_checked;   /* one that came while idle is not, at first */
    bool msa_in_video;  /* the latest came in this stretch of video */
    bool lines_run;     /* and so did a BE */
    bool asked_to_vary; /* DPCD 107 bit 7 */
    unsigned line_depth;
    uint32_t msa_count;       /* since the last line began */
    uint32_t blanking_starts; /* likewise */

    uint32_t frame_starts; /* BS in this frame */
};

void edp_monitor_start(struct edp_monitor *monitor, struct video *video, const struct link *link);

/* Follows DPCD 107 bit 7. Once that is cleared, the frame in progress may still stretch. */
void edp_monitor_ask_to_vary(struct edp_monitor *monitor, bool asked, int64_t time_ps);

/* `slack_ps` is how far any time may be off. `live` is false once the link has ended. */
int edp_monitor_event(struct edp_monitor *monitor, const struct rx_event *event, int64_t time_ps,
                      double slack_ps, bool live, panelsim_error *error);
/* `bring_up` says how far training got, if that is why no stream came; else it is empty. */
void edp_monitor_finish(struct edp_monitor *monitor, const char *bring_up);
