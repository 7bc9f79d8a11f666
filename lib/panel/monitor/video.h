/* Follows the raster monitor from line to line on either link: which lines make a frame, what is
 * checked of them, and who is told. */
#pragma once

#include "panel/monitor/comparison.h"
#include "panel/monitor/deadline.h"
#include "panel/monitor/frame_store.h"
#include "panel/monitor/snapshot.h"
#include "panel/panel.h"
#include "report/limits/timing.h"

struct range {
    uint32_t lowest, highest;
    uint64_t count;
};

struct video {
    struct results *results;
    const struct panel_listener *listener;
    struct trace *trace;
    struct timing_checks checks;
    struct frame_store store;
    struct comparison comparison;
    struct snapshot snapshot;
    struct deadline deadline;
    uint64_t frame_limit; /* what comes after so many frames is ignored */
    uint64_t fewest_frames;
    bool recorded;
    bool variable;          /* the panel obeys DPCD 107 bit 7 */
    uint32_t drain_samples; /* the most blank LVDS words that the end of a link adds to a line */

    bool started, in_frame;
    uint32_t line_number;
    int64_t line_start_ps, frame_start_ps;
    struct range stray_widths; /* of lines outside any frame */
    double noise_clocks;       /* for which DE was high in the narrow ones */

    /* The first provisional line of this frame whose width is not the frame's. */
    struct place odd_line;
    uint32_t odd_width;

    bool present;          /* valid video, as the power sequence means it */
    bool held;             /* self refresh stands in for it */
    int64_t link_start_ps; /* of the present run of clocks */

    struct timing typical; /* the latest frame, but for rates, which are means */
    double summed_s, summed_pixels, summed_frames, summed_tolerance_s;
};

/* A line that has ended, in the terms of either link. */
struct video_line {
    const struct rx_line *rx;
    struct axis_figures h;
    unsigned bpc;
    int64_t end_ps;
    bool provisional; /* its width is a guess, so its checks wait */
    bool closed;      /* on eDP: the link itself carried a BS after its pixels */
};

enum line_role { LINE_IGNORED, LINE_WITHIN, LINE_ENDS_FRAME };

void video_start(struct video *video, struct results *results, const struct panel_config *config);
void video_release(struct video *video);

static inline bool video_done(const struct video *video)
{
    return video->results->frame_count >= video->frame_limit;
}

/* The line in progress, or only the time outside a frame. */
struct place video_place(const struct video *video, int64_t time_ps);

/* Checks and stores the line. -1 on failure, else its role. */
int video_take_line(struct video *video, const struct video_line *line, panelsim_error *error);

/* Makes the checks that a frame's provisional lines have waited for. */
int video_confirm_frame(struct video *video, panelsim_error *error);

/* After a line that ends a frame: checks the frame and hands it out, or forgets it. */
int video_end_frame(struct video *video, const struct timing *timing, int64_t end_ps,
                    panelsim_error *error);
void video_drop_frame(struct video *video);

void video_line_starts(struct video *video, const struct rx_line *ended, int64_t time_ps);

void video_set_present(struct video *video, bool present, int64_t time_ps);
void video_set_held(struct video *video, bool held, int64_t time_ps);

/* After the link was ended in good order, what comes next starts afresh. */
void video_forget_link(struct video *video);

/* `silence` says why no line came, if none did. */
void video_finish(struct video *video, const char *silence);
