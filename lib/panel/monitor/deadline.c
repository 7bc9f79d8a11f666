#include "panel/monitor/deadline.h"

#include <math.h>
#include <stdio.h>

#include "util/arithmetic.h"
#include "util/number.h"

/* A panel's PLL takes this long to lock again, so a shorter pause cannot go unseen. */
#define RELOCK_PS (10 * PS_PER_MS)

/* Where the table sets no limit, a frame may last so many times the longest so far, which covers
 * variable refresh; or, before any has been timed, this long. */
#define UNBOUNDED_STRETCH 4
#define UNBOUNDED_FRAME_PS (100 * PS_PER_MS)

/* A frame's lines are timed before its blanking, and a spread spectrum moves the rate in between.
 */
#define RATE_ALLOWANCE 1.03

enum {
    /* Words or symbols at the end of an input that may not reach the raster monitor. */
    LVDS_UNSEEN_SAMPLES = 16,
    EDP_UNSEEN_SAMPLES = 128,
    /* More than a sampler takes to give its first block once a clock is back. */
    LOCKING_SAMPLES = 4096,
    /* A frame is timed by the start of the next, so a source may send so much of one more. */
    PARTING_LINES = 4,
    PARTING_SAMPLES = 48 /* past two lines, where lines are very short */
};

void deadline_start(struct deadline *deadline, struct results *results)
{
    *deadline =
        (struct deadline){.results = results, .rest_ps = -1, .stirred_ps = -1, .power_down_ps = -1};
}

void deadline_stand_down(struct deadline *deadline)
{

    deadline->armed = false;
}

static bool is_edp(const struct deadline *deadline)
{
    return deadline->results->received.kind == LINK_EDP;
}

static double unseen_ps(const struct deadline *deadline)
{
    return deadline->sample_ps * (is_edp(deadline) ? EDP_UNSEEN_SAMPLES : LVDS_UNSEEN_SAMPLES);
}

static double slowdown(const struct deadline *deadline)
{
    return fmin(fmax(deadline->slowdown, 1), UNBOUNDED_STRETCH);
}

/* The check's limit, since variable refresh may take it from the EDID. */
static double lowest_rate_hz(const struct deadline *deadline)
{
    return results_check(deadline->results, CHECK_FRAME_RATE)->limit.min;
}

/* Frames that are all too long fail the table's own checks, and are not overdue as well. */
static double frame_allowance_ps(const struct deadline *deadline)
{
    const struct limit *limits = deadline->results->sheet.limits;
    double lines = fmin(limits[FIGURE_V_TOTAL].max, deadline->height + limits[FIGURE_V_BLANK].max);
    double table_ps = fmin(lines * deadline->line_ps * slowdown(deadline) * RATE_ALLOWANCE,
                           PS_PER_S / lowest_rate_hz(deadline));
    if (isfinite(table_ps))
        return fmax(table_ps, deadline->longest_frame_ps * RATE_ALLOWANCE);
    if (deadline->longest_frame_ps > 0)
        return UNBOUNDED_STRETCH * deadline->longest_frame_ps;
    return fmax(UNBOUNDED_FRAME_PS, UNBOUNDED_STRETCH * deadline->height * deadline->line_ps);
}

/* Lines are all alike, so the next is due a period after the last, give or take a quarter. */
static double due_ps(const struct deadline *deadline)
{
    double frame_ps = (double)deadline->frame_start_ps + frame_allowance_ps(deadline);
    double line_ps = (double)deadline->line.time_ps + 1.25 * deadline->line_ps * slowdown(deadline);
    return (deadline->in_blanking ? frame_ps : line_ps) + unseen_ps(deadline);
}

static const char *describe_activity(const struct deadline *deadline, enum activity activity,
                                     bool data_alone)
{
    switch (activity) {
    case ACTIVITY_SILENT:
        return data_alone ? "the clock has stopped under running data" : "the link has stopped";
    case ACTIVITY_UNLOCKED:
        if (deadline->results->port.kind == PORT_PIXELS)
            return "the clock has only just come back";
        return is_edp(deadline) ? "a lane has no symbol lock"
                                : "the clock pair does not read 1100011";
    case ACTIVITY_TRAINING:
        return "the link carries a training pattern";
    case ACTIVITY_UNSYNCED:
        return "the link waits for an SR";
    case ACTIVITY_IDLE:
        return "the link flags no video";
    default:
        return is_edp(deadline) ? "the link runs with video flagged, but no line comes"
                                : "the clock runs, but DE does not change";
    }
}

static void note_symptom(struct deadline *deadline, enum symptom symptom)
{
    results_symptom(deadline->results, symptom,
                    !results_failed(deadline->results, CHECK_LINK_STABLE));
}

static void flag_overdue(struct deadline *deadline, panelsim_status status, int64_t now_ps,
                         bool data_alone)
{
    struct place place = deadline->line;
    place.time_ps = llround(due_ps(deadline));
    /* A silence that comes later, as at the end of every input, is not what held the video up. */
    bool silent_later =
        deadline->activity == ACTIVITY_SILENT && deadline->activity_ps > place.time_ps;
    enum activity activity = silent_later ? deadline->earlier_activity : deadline->activity;
    char what[64];
    if (deadline->in_blanking)
        snprintf(what, sizeof what, "the frame after frame %lld", (long long)place.frame);
    else if ((double)place.line + 1 >= deadline->height)
        snprintf(what, sizeof what, "the end of frame %lld", (long long)place.frame);
    else
        snprintf(what, sizeof what, "line %lld of frame %lld", (long long)place.line + 1,
                 (long long)place.frame);
    if (status == PANELSIM_FAIL && activity <= ACTIVITY_UNLOCKED)
        note_symptom(deadline, SYMPTOM_LINK_GONE);
    else if (status == PANELSIM_FAIL && activity != ACTIVITY_UNSYNCED)
        note_symptom(deadline, SYMPTOM_VIDEO_GONE);
    results_flag(deadline->results, CHECK_LINK_STABLE, status, place,
                 "%s was due by %s ms, and has not come by %s ms: %s", what,
                 NUMBER((double)place.time_ps / PS_PER_MS, 6),
                 NUMBER((double)now_ps / PS_PER_MS, 6),
                 describe_activity(deadline, activity, data_alone));
    double waited_ps = (double)(now_ps - deadline->frame_start_ps);
    if (deadline->variable && deadline->in_blanking && activity == ACTIVITY_VIDEO &&
        waited_ps > PS_PER_S / lowest_rate_hz(deadline))
        results_flag(deadline->results, CHECK_FRAME_RATE, status, place,
                     "frame %lld has lasted %s ms, so its rate is below the minimum of %s Hz",
                     (long long)place.frame, NUMBER(waited_ps / PS_PER_MS, 3),
                     NUMBER(lowest_rate_hz(deadline), 6));
}

/* What it comes to if no more video follows. */
static panelsim_status judge_end(const struct deadline *deadline, int64_t now_ps, bool data_alone)
{
    double due = due_ps(deadline);
    /* Without a whole frame there is nothing to time by, and the check `frames` fails. */
    if (!deadline->armed || deadline->results->frame_count == 0 || (double)now_ps <= due)
        return PANELSIM_PASS;
    bool rests = deadline->rest_ps >= 0 && (double)deadline->rest_ps <= due &&
                 (deadline->announced || !data_alone);
    bool powers_down = deadline->power_down_ps >= 0;
    if (deadline->in_blanking)
        return rests || powers_down ? PANELSIM_PASS : PANELSIM_FAIL;

    double parting_lines =
        fmax(PARTING_LINES, 2 + PARTING_SAMPLES * deadline->sample_ps / deadline->line_ps);
    bool parting = rests && (double)deadline->line.line < parting_lines;
    if (parting && powers_down)
        return PANELSIM_PASS;
    bool in_the_dark = powers_down && (double)deadline->power_down_ps <= due;
    return in_the_dark || (parting && !deadline->announced) ? PANELSIM_WARN : PANELSIM_FAIL;
}

void deadline_finish(struct deadline *deadline, int64_t end_ps)
{
    bool data_alone = deadline->stirred_ps >= 0;
    panelsim_status status = judge_end(deadline, end_ps, data_alone);
    if (status != PANELSIM_PASS)
        flag_overdue(deadline, status, end_ps, data_alone);
    deadline->armed = false;
}

/* Fails the video as things stand, unless it has ended in good order. */
static void fail_if_overdue(struct deadline *deadline, int64_t now_ps)
{
    bool data_alone =
        deadline->stirred_ps >= 0 &&
        (double)(deadline->moved_ps - deadline->stirred_ps) > LOCKING_SAMPLES * deadline->sample_ps;
    if (judge_end(deadline, now_ps, data_alone) == PANELSIM_FAIL &&
        !results_failed(deadline->results, CHECK_LINK_STABLE))
        flag_overdue(deadline, PANELSIM_FAIL, now_ps, data_alone);
}

/* A line or frame that is only a little late is better told by the check that measures it, so this
 * waits for as long again. A blanking on a panel whose supply is watched may yet end in power-down.
 */
void deadline_advance(struct deadline *deadline, int64_t time_ps)
{
    double waited_ps = (double)(time_ps - deadline->line.time_ps);
    if (deadline->armed && deadline->longest_frame_ps > 0 &&
        waited_ps > deadline->longest_frame_ps && waited_ps > 2 * frame_allowance_ps(deadline) &&
        !(deadline->supply_watched && deadline->in_blanking))
        fail_if_overdue(deadline, time_ps);
}

static void end_rest(struct deadline *deadline, int64_t time_ps)
{
    deadline->rest_ps = deadline->asleep ? time_ps : -1;
    deadline->announced = deadline->asleep;
    deadline->only_idle = false;
}

void deadline_line_starts(struct deadline *deadline, struct place line, double height)
{
    if (deadline->unpowered)
        return;
    if (deadline->armed && deadline->broke_off)
        results_flag(deadline->results, CHECK_LINK_STABLE, PANELSIM_FAIL, deadline->line,
                     "video broke off within a frame, and came back %s ms later",
                     NUMBER((double)(line.time_ps - deadline->line.time_ps) / PS_PER_MS, 3));
    /* Nothing else times a blanking in which the receiver lost the video. */
    if (deadline->line.line < 0)
        fail_if_overdue(deadline, line.time_ps);
    deadline_advance(deadline, line.time_ps);

    bool follows = deadline->armed && !deadline->broke_off && deadline->line.line >= 0;
    if (line.line == 0 && follows)
        deadline->longest_frame_ps =
            fmax(deadline->longest_frame_ps, (double)(line.time_ps - deadline->frame_start_ps));
    if (line.line == 0 || !follows)
        deadline->frame_start_ps = line.time_ps;
    else if (line.line > 0)
        deadline->line_ps = (double)(line.time_ps - deadline->frame_start_ps) / (double)line.line;
    if (line.line > 0)
        deadline->slowdown = 0;
    deadline->armed = true;
    deadline->broke_off = false;
    deadline->line = line;
    deadline->height = height;
    deadline->in_blanking = !((double)line.line + 1 < height);
    end_rest(deadline, line.time_ps);
}

void deadline_video_cut(struct deadline *deadline, bool whole)
{
    deadline->in_blanking = whole;
    deadline->broke_off = !whole;
    if (whole)
        deadline->line.line = -1;
}

void deadline_line_overruns(struct deadline *deadline, double pixels, uint32_t width)
{
    if (!deadline->armed)
        return;
    note_symptom(deadline, SYMPTOM_VIDEO_GONE);
    results_flag(deadline->results, CHECK_LINK_STABLE, PANELSIM_FAIL, deadline->line,
                 "the line was due to end after %u pixels, and has not by %.0f: DE stays high",
                 width, pixels);
}

/* The link leaves its rest between two frames, so the next frame is due from now. */
static void resume(struct deadline *deadline, int64_t time_ps)
{
    struct results *results = deadline->results;
    if (deadline->armed && deadline->in_blanking && results->frame_count > 0) {
        int64_t pause_ps = time_ps - deadline->rest_ps;
        struct place place = {-1, -1, deadline->rest_ps};
        fail_if_overdue(deadline, time_ps);
        if (!deadline->announced || deadline->only_idle)
            results_flag(results, CHECK_LINK_STABLE,
                         !deadline->announced && pause_ps < RELOCK_PS ? PANELSIM_FAIL
                                                                      : PANELSIM_WARN,
                         place, "%s for %s ms between two frames",
                         deadline->announced ? "no video is flagged" : "the link's clock is lost",
                         NUMBER((double)pause_ps / PS_PER_MS, 6));
        deadline->frame_start_ps = time_ps;
    }
    end_rest(deadline, time_ps);
}

static void begin_rest(struct deadline *deadline, bool announced, int64_t time_ps)
{
    if (deadline->rest_ps < 0)
        deadline->rest_ps = time_ps;
    deadline->announced |= announced;
}

void deadline_set_activity(struct deadline *deadline, enum activity activity, int64_t time_ps)
{
    if (activity == deadline->activity)
        return;
    if (deadline->rest_ps >= 0 && (!deadline->announced || activity == ACTIVITY_VIDEO))
        resume(deadline, time_ps);
    deadline->only_idle = activity == ACTIVITY_IDLE && deadline->rest_ps < 0;
    /* A link that has already lost its video does not end it by falling silent. */
    if (activity == ACTIVITY_IDLE ||
        (activity == ACTIVITY_SILENT && deadline->activity == ACTIVITY_VIDEO))
        begin_rest(deadline, activity == ACTIVITY_IDLE, time_ps);
    deadline->earlier_activity = deadline->activity;
    deadline->activity = activity;
    deadline->activity_ps = time_ps;
    deadline->stirred_ps = -1;
}

void deadline_pins_move(struct deadline *deadline, int64_t time_ps)
{
    if (deadline->activity != ACTIVITY_SILENT ||
        (double)(time_ps - deadline->activity_ps) <= unseen_ps(deadline))
        return;
    if (deadline->stirred_ps < 0)
        deadline->stirred_ps = time_ps;
    deadline->moved_ps = time_ps;
}

void deadline_set_asleep(struct deadline *deadline, bool asleep, int64_t time_ps)
{
    if (asleep && !deadline->asleep) {
        begin_rest(deadline, true, time_ps);
        deadline->only_idle = false;
    }
    deadline->asleep = asleep;
}

void deadline_set_powering_down(struct deadline *deadline, bool down, int64_t time_ps)
{
    if (!down || deadline->power_down_ps < 0)
        deadline->power_down_ps = down ? time_ps : -1;
}

void deadline_set_supply(struct deadline *deadline, bool off, int64_t time_ps)
{
    if (off)
        deadline_finish(deadline, time_ps);
    deadline->supply_watched = true;
    deadline->unpowered = off;
}
