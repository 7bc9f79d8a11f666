/* Judges what the receiver's ports cannot show of an LVDS link: levels, edges and the clock's rate.
 */
#pragma once

#include "panel/monitor/lvds_spread.h"
#include "panel/monitor/video.h"

/* A run of clocks that have all along been ahead of the fastest legal clock, or behind the slowest.
 */
struct clock_excess {
    double since_ps, clocks;
    double proven_mhz; /* the worst rate that jitter cannot explain; 0 for none */
    int64_t proven_ps;
};

/* What has been seen since `from_ps`. */
struct pin_evidence {
    int64_t from_ps;
    double setup_ps, hold_ps, wander_ps[LVDS_MAX_CHANNELS];
    double late_ps, early_ps; /* the furthest that a data edge was from its ideal place */
    double jitter_ps;         /* how far the length of any run of clocks may be off */
    bool has_edge;
    struct clock_excess fast, slow;
    bool follows_spread;
    struct lvds_spread spread;
};

struct lvds_pins {
    struct video *video;
    bool in_video, done;
    bool lost;                /* no line has started since the link came up */
    double setup_ps, hold_ps; /* the least of the whole run */
    int64_t judged_ps;        /* unknown levels before this have been dealt with */
    struct pin_evidence seen;
};

void lvds_pins_start(struct lvds_pins *pins, struct video *video);

/* A link that is coming up may do as it likes. These say that a line of a frame has ended, which
 * makes all from that frame's start on count, and that the link has gone. */
void lvds_pins_video_runs(struct lvds_pins *pins);
void lvds_pins_link_lost(struct lvds_pins *pins);

/* After the block's events. */
void lvds_pins_take_block(struct lvds_pins *pins, const struct block *block);

void lvds_pins_finish(struct lvds_pins *pins);
