/* Checks the eDP link below its video: symbols, lanes, framing and the scrambler. */
#pragma once

#include "panel/monitor/video.h"
#include "protocol/block.h"

struct edp_link_monitor {
    struct video *video;
    struct link link; /* as the receiver is set; the rate is the one measured */
    double symbol_ps;
    double shortest_ps, longest_ps; /* that a symbol has surely been within this frame */

    struct rx_edp latest;
    const char *state;
    bool any_signal, ever_locked, ever_synced, trained;
    int64_t training_end_ps;
    uint64_t errors, training_errors, packets;
    uint32_t since_reset, idle_patterns;
    bool expects_idle;
    bool missed_reset;
    unsigned headers_missed;
};

void edp_link_monitor_start(struct edp_link_monitor *monitor, struct video *video,
                            const struct link *link);

/* An input that begins within SR BF BF SR lines its lanes up on different SR. Nothing can then be
 * descrambled, and events are to be passed over, until the next. */
bool edp_link_monitor_missed_reset(struct edp_link_monitor *monitor, const struct rx_edp *edp,
                                   int64_t time_ps);
void edp_link_monitor_event(struct edp_link_monitor *monitor, const struct rx_edp *edp,
                            int64_t time_ps, bool live);

/* Follows the symbol period from block to block, for the depth of a spread spectrum. */
void edp_link_monitor_block(struct edp_link_monitor *monitor, const struct block *block);

/* Holds the symbol period, measured over a frame, against the rates that the panel supports. */
void edp_link_monitor_rate(struct edp_link_monitor *monitor, double symbol_ps, double tolerance,
                           struct place place);

/* Returns why there was no stream, or NULL if there was one. */
const char *edp_link_monitor_finish(struct edp_link_monitor *monitor);
