#include "panel/monitor/video.h"

#include <math.h>

#include "util/arithmetic.h"
#include "util/number.h"

void video_start(struct video *video, struct results *results, const struct panel_config *config)
{
    video->results = results;
    video->listener = &config->listener;
    video->trace = config->trace;
    video->snapshot.gallery = config->gallery;
    video->frame_limit = UINT64_MAX;
    video->broke_off = NOWHERE;
    timing_checks_start(&video->checks, results);
    results_check(results, CHECK_PICTURE);
    results_observes(results, EVENT_VIDEO_START);
}

void video_release(struct video *video)
{
    frame_store_release(&video->store);
    snapshot_release(&video->snapshot);
}

struct place video_place(const struct video *video, int64_t time_ps)
{
    if (!video->in_frame)
        return (struct place){-1, -1, time_ps};
    return (struct place){(int64_t)video->results->frame_count, video->line_number, time_ps};
}

static void note_stray_line(struct video *video, const struct video_line *line)
{
    /* The link may have come up in the middle of the first line, and gone in the last. */
    struct range *widths = &video->stray_widths;
    uint32_t width = (uint32_t)line->h.active;
    if (widths->count++ == 0 || line->rx->cut || line->provisional)
        return;
    widths->lowest = widths->lowest ? MIN(widths->lowest, width) : width;
    widths->highest = MAX(widths->highest, width);
}

static void begin_frame(struct video *video, const struct video_line *line)
{
    const struct range *stray = &video->stray_widths;
    if (!video->started && stray->highest > 0 && !line->provisional &&
        (stray->lowest != stray->highest || stray->lowest != line->h.active))
        results_flag(
            video->results, CHECK_RASTER, PANELSIM_WARN, video_place(video, video->line_start_ps),
            "lines of %u to %u pixels came before the first frame", stray->lowest, stray->highest);
    video->started = video->in_frame = true;
    video->frame_start_ps = video->line_start_ps;
    video->odd_line = NOWHERE;
    snapshot_begin_frame(&video->snapshot);
    frame_store_begin(&video->store, (uint32_t)line->h.active, line->bpc);
}

static void flag_width(struct video *video, uint32_t width, struct place place)
{
    results_flag(video->results, CHECK_RASTER, PANELSIM_FAIL, place,
                 "a line has %u active pixels, and the frame's first has %u", width,
                 video->store.width);
}

static void check_line(struct video *video, const struct video_line *line)
{
    const struct rx_line *rx = line->rx;
    struct frame_store *store = &video->store;
    struct place place = video_place(video, video->line_start_ps);
    uint32_t width = (uint32_t)line->h.active;
    timing_check_line(&video->checks, &line->h, place);

    results_symptom(video->results, SYMPTOM_DE_BOUNCE, rx->broken);
    if (width > LIMIT_ACTIVE || rx->frame_lines > LIMIT_ACTIVE)
        results_flag(video->results, CHECK_RASTER, PANELSIM_FAIL, place,
                     "the active area goes past the limit of %dx%d", LIMIT_ACTIVE, LIMIT_ACTIVE);
    else if (rx->broken)
        results_flag(video->results, CHECK_RASTER, PANELSIM_FAIL, place,
                     "DE rises twice within four clocks");
    else if (width != store->width)
        flag_width(video, width, place);

    double line_ps = (double)(line->end_ps - video->line_start_ps) * rx->active / MAX(rx->total, 1);
    comparison_check_line(&video->comparison, video->results, store->line,
                          (uint32_t)MIN(width, store->line_length), line->bpc, place, line_ps);
}

/* Without the blanking after it, a frame is known to be whole only by its height. */
static bool is_whole(const struct video *video, const struct rx_line *rx)
{
    if (!rx->cut || rx->last)
        return rx->last;
    const struct results *results = video->results;
    double height =
        results->frame_count ? video->typical.v.active : results->sheet.limits[FIGURE_V_ACTIVE].typ;
    return rx->frame_lines == height && rx->total > rx->active;
}

int video_take_line(struct video *video, const struct video_line *line, panelsim_error *error)
{
    const struct rx_line *rx = line->rx;
    if (video_done(video))
        return LINE_IGNORED;
    if (rx->first)
        begin_frame(video, line);
    if (!video->in_frame) {
        note_stray_line(video, line);
        return LINE_IGNORED;
    }
    video->line_number = rx->frame_lines - 1;

    bool whole = is_whole(video, rx);
    if (rx->cut && !whole) {
        /* A frame that runs on for ever never reaches the check of its height. */
        struct check *height = video->checks.checks[FIGURE_V_ACTIVE];
        struct place place = video_place(video, line->end_ps);
        if (rx->frame_lines - 1 > height->limit.max)
            check_measure(video->results, height, rx->frame_lines - 1, 0, place);
        video->broke_off = place;
        video->in_frame = false;
        return LINE_IGNORED;
    }
    if (!line->provisional) {
        check_line(video, line);
    } else if (line->h.active != video->store.width && video->odd_line.time_ps < 0) {
        video->odd_line = video_place(video, video->line_start_ps);
        video->odd_width = (uint32_t)line->h.active;
    }
    if (snapshot_take_line(&video->snapshot, &video->comparison, &video->store, video->line_number,
                           (uint32_t)MIN(line->h.active, (double)video->store.line_length),
                           error) < 0 ||
        frame_store_keep_line(&video->store, error) < 0)
        return -1;
    return whole ? LINE_ENDS_FRAME : LINE_WITHIN;
}

int video_confirm_frame(struct video *video, panelsim_error *error)
{
    struct frame_store *store = &video->store;
    if (video->odd_line.time_ps >= 0)
        flag_width(video, video->odd_width, video->odd_line);
    int64_t line_ps = (video->line_start_ps - video->frame_start_ps) / MAX(store->height - 1, 1);
    for (uint32_t y = 0; y < store->height; y++) {
        struct place place = {(int64_t)video->results->frame_count, y,
                              video->frame_start_ps + y * line_ps};
        frame_store_recall_line(store, y);
        comparison_check_line(&video->comparison, video->results, store->line, store->width,
                              MIN(store->bpc, 8), place, 0);
        if (snapshot_take_line(&video->snapshot, &video->comparison, store, y, store->width,
                               error) < 0)
            return -1;
    }
    return 0;
}

static void keep_typical(struct video *video, const struct timing *timing, struct place place)
{
    struct timing *typical = &video->typical;
    bool had_total = video->summed_frames > 0;
    if (video->results->frame_count > 0) {
        if (timing->h.active != typical->h.active || timing->v.active != typical->v.active)
            results_flag(video->results, CHECK_RASTER, PANELSIM_FAIL, place,
                         "a frame of %sx%s follows one of %sx%s", NUMBER(timing->h.active, 0),
                         NUMBER(timing->v.active, 0), NUMBER(typical->h.active, 0),
                         NUMBER(typical->v.active, 0));
        else if (fabs(timing->h.total - typical->h.total) > 0 ||
                 fabs(timing->v.total - typical->v.total) > 0)
            results_flag(video->results, CHECK_RASTER, PANELSIM_WARN, place,
                         "the totals change from one frame to the next: %sx%s, then %sx%s",
                         NUMBER(typical->h.total, 0), NUMBER(typical->v.total, 0),
                         NUMBER(timing->h.total, 0), NUMBER(timing->v.total, 0));
    }
    if (isnan(timing->frame_rate_hz)) {
        if (!had_total)
            *typical = *timing;
        return;
    }
    double seconds = 1 / timing->frame_rate_hz;
    video->summed_s += seconds;
    video->summed_frames++;
    video->summed_pixels += timing->pixel_clock_hz * seconds;
    video->summed_tolerance_s += timing->rate_tolerance * seconds;
    *typical = *timing;
    typical->pixel_clock_hz = video->summed_pixels / video->summed_s;
    typical->frame_rate_hz = video->summed_frames / video->summed_s;
    typical->rate_tolerance = video->summed_tolerance_s / video->summed_s;
}

int video_end_frame(struct video *video, const struct timing *timing, int64_t end_ps,
                    panelsim_error *error)
{
    struct results *results = video->results;
    const struct frame_store *store = &video->store;
    struct place place = {(int64_t)results->frame_count, -1, end_ps};
    timing_check_frame(&video->checks, timing, place);
    comparison_check_frame(&video->comparison, results, store->height, place);
    keep_typical(video, timing, place);
    results_flag(results, CHECK_RASTER, PANELSIM_PASS, place,
                 "every line and frame is like the others");
    video->in_frame = false;

    const panelsim_frame frame = {
        .size = sizeof frame,
        .index = (uint32_t)results->frame_count,
        .width = store->width,
        .height = store->height,
        .bpc = store->bpc,
        .crc32 = store->crc32,
        .time_ps = video->frame_start_ps,
        .rgb = store->rgb,
    };
    if (snapshot_take_frame(&video->snapshot, results, &video->comparison, store, error) < 0 ||
        results_add_frame(results, &frame, error) < 0)
        return -1;
    return video->listener->frame ? video->listener->frame(video->listener->user, &frame, error)
                                  : 0;
}

void video_drop_frame(struct video *video)
{
    video->in_frame = false;
}

void video_line_starts(struct video *video, const struct rx_line *ended, int64_t time_ps)
{
    if (video->broke_off.time_ps >= 0 && !video_done(video))
        results_flag(video->results, CHECK_LINK_STABLE,
                     video->cleanly ? PANELSIM_WARN : PANELSIM_FAIL, video->broke_off,
                     "video broke off within a frame, and came back %s ms later",
                     NUMBER((double)(time_ps - video->broke_off.time_ps) / PS_PER_MS, 3));
    video->broke_off = NOWHERE;
    if (video->line_start_ps == 0 ||
        (video->results->frame_count == 0 && !video->started && ended->valid && ended->last))
        trace_window(video->trace, INTEREST_VIDEO, time_ps);

    video->line_start_ps = time_ps;
    video->line_number = ended->valid && !ended->last ? ended->frame_lines : 0;
    video->store.line_length = 0;
    trace_value(video->trace, TRACE_LINE, time_ps, video->line_number & 0xffff);
    if (video->line_number == 0)
        trace_value(video->trace, TRACE_FRAME, time_ps, video->results->frame_count);
}

void video_set_present(struct video *video, bool present, int64_t time_ps)
{
    if (present != video->present)
        results_event(video->results, present ? EVENT_VIDEO_START : EVENT_VIDEO_END, time_ps,
                      EVENT_TIMED);
    video->present = present;
}

void video_forget_link(struct video *video)
{
    video->started = false;
    video->broke_off = NOWHERE;
    video->stray_widths = (struct range){0};
}

void video_check_end(struct video *video, int64_t silent_ps)
{
    /* A recording may end anywhere, and a bench may stop its clocks a little before that. */
    const struct timing *typical = &video->typical;
    if (video->broke_off.time_ps >= 0 && !video->cleanly && video->results->frame_count > 0 &&
        !video_done(video) &&
        (double)silent_ps > PS_PER_S * typical->h.total / typical->pixel_clock_hz)
        results_flag(video->results, CHECK_LINK_STABLE, PANELSIM_WARN, video->broke_off,
                     "the link stopped within a frame, and stayed silent for the last %s ms",
                     NUMBER((double)silent_ps / PS_PER_MS, 6));
}

static void explain_no_frame(struct video *video, const char *silence)
{
    const struct range *stray = &video->stray_widths;
    struct results *results = video->results;
    if (silence)
        results_flag(results, CHECK_FRAMES, PANELSIM_FAIL, NOWHERE, "no whole frame arrived: %s",
                     silence);
    else if (video->started)
        results_flag(results, CHECK_FRAMES, PANELSIM_FAIL, NOWHERE,
                     "no whole frame arrived: one began, and %u lines of it came",
                     video->line_number + 1);
    else
        results_flag(results, CHECK_FRAMES, PANELSIM_FAIL, NOWHERE,
                     "no whole frame arrived: %llu lines of %u to %u pixels came, with no vertical "
                     "blanking before any of them",
                     (unsigned long long)stray->count, stray->lowest, stray->highest);
}

void video_finish(struct video *video, const char *silence)
{
    struct results *results = video->results;
    if (results->frame_count == 0) {
        if (!results->incomplete)
            explain_no_frame(video, silence);
        return;
    }
    if (!results->incomplete && results->frame_count < video->fewest_frames)
        results_flag(results, CHECK_FRAMES, PANELSIM_FAIL, NOWHERE,
                     "only %zu of %llu arrived whole", results->frame_count,
                     (unsigned long long)video->fewest_frames);
    timing_publish(results, &video->typical);
    results_flag(results, CHECK_LINK_STABLE, PANELSIM_PASS, NOWHERE,
                 "video never broke off within a frame");
    if (video->summed_frames == 0)
        results_flag(results, CHECK_FRAMES, PANELSIM_WARN, NOWHERE,
                     "no frame was followed by the start of another, so the vertical total and the "
                     "frame rate are not checked");
    results_flag(results, CHECK_FRAMES, PANELSIM_PASS, NOWHERE, "%zu arrived whole",
                 results->frame_count);
}
