#include "panel/monitor/video.h"

#include <math.h>

#include "util/arithmetic.h"
#include "util/number.h"

/* Random bits hold DE high for so many clocks once in 65536 pulses. */
enum { NOISE_CLOCKS = 16 };

void video_start(struct video *video, struct results *results, const struct panel_config *config)
{
    video->results = results;
    video->listener = &config->listener;
    video->trace = config->trace;
    video->snapshot.gallery = config->gallery;
    video->frame_limit = UINT64_MAX;
    video->recorded = config->listens_only;
    video->drain_samples = (config->phase_bits % LVDS_WORD_BITS ? 2 : 1) * CLOCK_SAMPLES;
    deadline_start(&video->deadline, results);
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
    video->noise_clocks += line->rx->active < NOISE_CLOCKS ? line->rx->active : 0;
    if (widths->count++ == 0 || line->rx->cut || line->provisional)
        return;
    widths->lowest = widths->lowest ? MIN(widths->lowest, width) : width;
    widths->highest = MAX(widths->highest, width);
}

/* Whether an LVDS line that would open the first frame is noise or a lone pulse. A raster of the
 * wrong size is neither, nor is noise that goes on for a whole picture: they fail as frames. */
static bool is_false_start(const struct video *video, const struct video_line *line)
{
    const struct datasheet *sheet = &video->results->sheet;
    const struct picture *picture = video->comparison.next_picture;
    const struct limit *total = &sheet->limits[FIGURE_H_TOTAL];
    const struct rx_line *rx = line->rx;
    if (video->started || video->results->received.kind != LINK_LVDS)
        return false;
    double words = results_words_per_clock(video->results),
           width = words * sheet->limits[FIGURE_H_ACTIVE].typ;
    if (isnan(width) && picture)
        width = (double)picture_width(picture) / video->results->received.channels;
    if (isnan(width) || rx->active == width)
        return false;
    double period = words * fmax(total->max, total->typ);
    double height = picture ? picture_height(picture) : sheet->limits[FIGURE_V_ACTIVE].typ;
    bool persists = video->noise_clocks > width * height;
    const struct range *stray = &video->stray_widths;
    bool repeats = stray->count >= height && stray->lowest == line->h.active &&
                   stray->highest == stray->lowest;
    bool alone = rx->total - rx->active > (isnan(period) ? 4 * fmax(width, rx->active) : period);
    return (rx->active < fmin(NOISE_CLOCKS, width / 2) && !persists) || (alone && !repeats);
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

/* The lines that a frame should have; NAN if nothing says. */
static double usual_height(const struct video *video)
{
    const struct results *results = video->results;
    return results->frame_count ? video->typical.v.active
                                : results->sheet.limits[FIGURE_V_ACTIVE].typ;
}

/* Whether a line that the end of the link cuts off has all of its pixels. */
static bool is_closed(const struct video *video, const struct video_line *line)
{
    return video->results->received.kind == LINK_EDP
               ? line->closed
               : line->rx->total - line->rx->active > video->drain_samples;
}

/* Without the next frame after it, a frame is known to be whole only by its height. */
static bool is_whole(const struct video *video, const struct video_line *line)
{
    const struct rx_line *rx = line->rx;
    if (!rx->cut)
        return rx->last;
    if (!is_closed(video, line))
        return false;
    return rx->frame_lines == usual_height(video) ||
           (rx->last &&
            (video->results->frame_count == 0 || rx->frame_lines > usual_height(video)));
}

/* Judges what did arrive of a frame that is cut off. */
static void abandon_frame(struct video *video, const struct video_line *line)
{
    const struct rx_line *rx = line->rx;
    struct results *results = video->results;
    double width = results->frame_count ? video->typical.h.active : video->store.width;
    if (is_closed(video, line) && !line->provisional)
        check_line(video, line);
    else if (results->received.kind == LINK_LVDS && line->h.active > width)
        deadline_line_overruns(&video->deadline, line->h.active, (uint32_t)width);

    /* A frame that runs on for ever never reaches the check of its height. */
    struct check *height = video->checks.checks[FIGURE_V_ACTIVE];
    struct place place = video_place(video, line->end_ps);
    if (rx->frame_lines - 1 > height->limit.max)
        check_measure(results, height, rx->frame_lines - 1, 0, place);
    if (results->frame_count > 0 && rx->frame_lines > usual_height(video))
        results_flag(results, CHECK_RASTER, PANELSIM_FAIL, place,
                     "a frame runs on for %u lines, and those before it have %s", rx->frame_lines,
                     NUMBER(usual_height(video), 0));
    video->in_frame = false;
}

int video_take_line(struct video *video, const struct video_line *line, panelsim_error *error)
{
    const struct rx_line *rx = line->rx;
    if (video_done(video))
        return LINE_IGNORED;
    if (rx->first && !is_false_start(video, line))
        begin_frame(video, line);
    if (!video->in_frame) {
        note_stray_line(video, line);
        return LINE_IGNORED;
    }
    video->line_number = rx->frame_lines - 1;

    bool whole = is_whole(video, line);
    if (rx->cut)
        deadline_video_cut(&video->deadline, whole);
    if (rx->cut && !whole) {
        abandon_frame(video, line);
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
                 (fabs(timing->v.total - typical->v.total) > 0 && !video->variable))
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
                 video->variable
                     ? "every line is like the others, and frames differ only in their blanking"
                     : "every line and frame is like the others");
    video->in_frame = false;

    int64_t period_ps = isnan(timing->v.total) ? -1 : end_ps - video->frame_start_ps;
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
        results_add_frame(results, &frame, period_ps, error) < 0)
        return -1;
    if (video_done(video))
        deadline_stand_down(&video->deadline);
    return video->listener->frame ? video->listener->frame(video->listener->user, &frame, error)
                                  : 0;
}

void video_drop_frame(struct video *video)
{
    video->in_frame = false;
}

static void tell_deadline(struct video *video, int64_t previous_ps)
{
    struct deadline *deadline = &video->deadline;
    int64_t frame = (int64_t)video->results->frame_count;

    if (video_done(video) || !video->started)
        return;
    /* The first line is known to open a frame only once it has ended. */
    if (!deadline->armed && video->in_frame && video->line_number == 1)
        deadline_line_starts(deadline, (struct place){frame, 0, previous_ps}, usual_height(video));
    bool counted = video->in_frame || video->line_number == 0;
    deadline_line_starts(deadline, (struct place){frame, video->line_number, video->line_start_ps},
                         counted ? usual_height(video) : NAN);
}

void video_line_starts(struct video *video, const struct rx_line *ended, int64_t time_ps)
{

    if (video->line_start_ps == 0 ||
        (video->results->frame_count == 0 && !video->started && ended->valid && ended->last))
        trace_window(video->trace, INTEREST_VIDEO, time_ps);

    int64_t previous_ps = video->line_start_ps;
    video->line_start_ps = time_ps;
    video->line_number = ended->valid && !ended->last ? ended->frame_lines : 0;
    video->store.line_length = 0;
    tell_deadline(video, previous_ps);
    trace_value(video->trace, TRACE_LINE, time_ps, video->line_number & 0xffff);
    if (video->line_number == 0)
        trace_value(video->trace, TRACE_FRAME, time_ps, video->results->frame_count);
}

void video_set_present(struct video *video, bool present, int64_t time_ps)
{
    if (present != video->present && !video->held)
        results_event(video->results, present ? EVENT_VIDEO_START : EVENT_VIDEO_END, time_ps,
                      EVENT_TIMED);
    video->present = present;
}

void video_set_held(struct video *video, bool held, int64_t time_ps)
{
    if (held != video->held && !video->present)
        results_event(video->results, held ? EVENT_VIDEO_START : EVENT_VIDEO_END, time_ps,
                      EVENT_TIMED);
    video->held = held;
}

void video_forget_link(struct video *video)
{
    video->started = false;

    video->stray_widths = (struct range){0};
    video->noise_clocks = 0;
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
                 "no line or frame was ever overdue");
    if (video->summed_frames == 0)
        results_flag(results, CHECK_FRAMES, PANELSIM_WARN, NOWHERE,
                     "no frame was followed by the start of another, so the vertical total and the "
                     "frame rate are not checked");
    results_flag(
        results, CHECK_FRAMES, PANELSIM_PASS, NOWHERE, "%zu arrived whole%s", results->frame_count,
        video->recorded && video_done(video) ? "; as was asked, nothing after them is judged" : "");
}
