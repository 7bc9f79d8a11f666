/* Accounts for all the time from the first frame to the end of the input: at every moment the next
 * line or frame is due by some time, or the video has ended in good order. */
#pragma once

#include "report/results.h"

/* What the link is doing, apart from its lines. */
enum activity {
    ACTIVITY_SILENT, /* there is no clock */
    ACTIVITY_UNLOCKED,
    ACTIVITY_TRAINING,
    ACTIVITY_UNSYNCED, /* eDP waits for an SR */
    ACTIVITY_IDLE,     /* eDP flags no video */
    ACTIVITY_VIDEO
};

/* Times are -1 for what has not happened. */
struct deadline {
    struct results *results;
    bool armed;

    struct place line; /* the latest to start */
    bool in_blanking;  /* it is its frame's last, so a frame is due next */
    bool broke_off;    /* the receiver has lost the video within a frame */
    int64_t frame_start_ps;
    double sample_ps, line_ps, longest_frame_ps, height;
    double slowdown; /* of the lines since `line_ps` was timed, as an MSA announces it; or 0 */
    bool variable;   /* variable refresh is on */

    enum activity activity, earlier_activity;
    int64_t activity_ps;          /* since when */
    int64_t rest_ps;              /* since when the link has been silent, idle or asleep */
    bool announced, only_idle;    /* the source said so; and has done nothing else since */
    int64_t stirred_ps, moved_ps; /* the first and last sign of data without a clock */

    bool asleep, supply_watched, unpowered;
    int64_t power_down_ps; /* when the backlight or VDD began to go */
};

void deadline_start(struct deadline *deadline, struct results *results);

/* Nothing is due until another line starts. */
void deadline_stand_down(struct deadline *deadline);

/* A line starts. `height` is how many its frame should have: NAN if that is not known. */
void deadline_line_starts(struct deadline *deadline, struct place line, double height);

/* The receiver has lost the video, either after a whole frame or within one. */
void deadline_video_cut(struct deadline *deadline, bool whole);

/* The latest line's pixels have not ended when they should have. */
void deadline_line_overruns(struct deadline *deadline, double pixels, uint32_t width);

void deadline_set_activity(struct deadline *deadline, enum activity activity, int64_t time_ps);

/* The pins have changed many times since this time. */
void deadline_pins_move(struct deadline *deadline, int64_t time_ps);

/* The source has told the panel to do without video, or has taken that back. */
void deadline_set_asleep(struct deadline *deadline, bool asleep, int64_t time_ps);

/* The backlight or VDD has begun to go, or has come on. */
void deadline_set_powering_down(struct deadline *deadline, bool down, int64_t time_ps);
void deadline_set_supply(struct deadline *deadline, bool off, int64_t time_ps);

/* Whether the source has said that its video is over, and did so between two frames. */
static inline bool deadline_ended_by_source(const struct deadline *deadline)
{
    return !deadline->armed || (deadline->announced && deadline->in_blanking);
}

/* The link is known up to this time. Fails what nothing that may still come could excuse. */
void deadline_advance(struct deadline *deadline, int64_t time_ps);

void deadline_finish(struct deadline *deadline, int64_t end_ps);
