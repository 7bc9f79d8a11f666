#include "panel/monitor/lvds.h"

#include <math.h>

#include "util/arithmetic.h"

#define USUAL_BLANKING_PS (2 * PS_PER_MS)
#define LONGEST_BLANKING_PS (100 * PS_PER_MS)

void lvds_monitor_start(struct lvds_monitor *monitor, struct video *video)
{
    *monitor = (struct lvds_monitor){.video = video};
    lvds_pins_start(&monitor->pins, video);
    trace_value(video->trace, TRACE_STATE, 0, trace_text("no lock"));
}

static void check_channels(struct lvds_monitor *monitor, const struct rx_lvds *lvds,
                           struct place place)
{
    struct results *results = monitor->video->results;
    const struct link *link = &results->received;
    unsigned channels = (1u << link->channels) - 1;
    if (lvds->bad_clock & channels)
        results_flag(results, CHECK_CLOCK_PATTERN, PANELSIM_FAIL, place,
                     "the %s channel's clock pair does not read 1100011",
                     lvds->bad_clock & 1 ? "odd" : "even");
    if (link->channels == 1)
        return;
    if (lvds->locked == 1)
        results_flag(results, CHECK_EVEN_CHANNEL, PANELSIM_FAIL, place,
                     "the even channel has no clock that reads 1100011");
    if (lvds->even_de_differs && (link->even_controls || !results->sheet.has_table))
        results_flag(results, CHECK_EVEN_CHANNEL, PANELSIM_FAIL, place,
                     "the even channel's DE differs from the odd channel's");
}

/* Without DE on it and a picture to compare, only its pixels show that an even channel is alive. */
static bool even_is_in_doubt(const struct video *video, const struct rx_lvds *lvds)
{
    return video->results->received.channels == 2 && !lvds->even_has_de &&
           !video->comparison.picture;
}

static void note_changes(struct lvds_monitor *monitor, const struct rx_line *line)
{
    const struct frame_store *store = &monitor->video->store;
    size_t count = MIN(store->line_length, 2 * (size_t)line->active);
    for (size_t x = 0; x < count; x++) {
        if (line->first && x < 2)
            monitor->first_pixels[x] = store->line[x];
        monitor->changed[x % 2] |= store->line[x] ^ monitor->first_pixels[x % 2];
    }
}

static void check_even_data(struct lvds_monitor *monitor, const struct rx_event *event,
                            struct place place)
{
    struct results *results = monitor->video->results;
    const struct datasheet *sheet = &results->sheet;
    if (results->received.channels != 2 || event->lvds.even_has_de)
        return;
    uint64_t changed[LVDS_MAX_CHANNELS];
    lvds_map(sheet->link.mapping, monitor->changed, 1, LVDS_MAX_CHANNELS, 0, changed);
    const uint64_t control_pair = LVDS_PAIR_MASK(LVDS_CONTROL_PAIR);
    bool still = changed[0] && !changed[1];
    bool pair_still = changed[0] & control_pair && !(changed[1] & control_pair);
    bool needs_de = sheet->has_table && sheet->link.even_controls;
    if (needs_de && (still || pair_still))
        results_flag(results, CHECK_EVEN_CHANNEL, PANELSIM_FAIL, place,
                     "%sthe even channel is dead or stuck: it has no DE, and its colour bits never "
                     "change, while the odd channel's do",
                     still ? "" : "pair 2 of ");
    else if (needs_de && !event->line.cut)
        results_flag(results, CHECK_EVEN_CHANNEL, PANELSIM_WARN, place,
                     "the even channel carries no DE, though the datasheet shows it there");
    else if (still)
        results_flag(results, CHECK_EVEN_CHANNEL, PANELSIM_WARN, place,
                     "the even channel may be dead or stuck: its pixels are all the same, and the "
                     "odd channel's are not");
}

/* Splits the blanking by the sync pulse, all in one unit. A panel that needs syncs gets zeros for a
 * missing pulse, which its limits then catch. */
static void split_blanking(struct axis_figures *axis, bool pulse, double lead, double trail,
                           bool needed)
{
    axis->front = pulse ? lead - axis->active : NAN;
    axis->sync = pulse ? trail - lead : needed ? 0 : NAN;
    axis->back = pulse ? axis->total - trail : NAN;
}

/* A last line's total is what is left over from whole lines of blanking. */
static uint32_t own_total(const struct lvds_monitor *monitor, const struct rx_line *line)
{
    if (!line->last || monitor->period == 0)
        return line->total;
    uint32_t lines = MAX(1, (line->total + monitor->period / 2) / monitor->period);
    return line->total - (lines - 1) * monitor->period;
}

/* Whether that is a figure which no line was seen to have. */
static bool has_leftover_total(const struct lvds_monitor *monitor, const struct rx_line *line)
{
    uint32_t total = own_total(monitor, line);
    return total != line->total && total != monitor->period;
}

/* A sync that a pixel port leaves unconnected is not missing, but unseen. */
static bool needs_sync(const struct lvds_monitor *monitor, unsigned unconnected)
{
    return monitor->video->results->sheet.uses_syncs && !(monitor->port.lacking & unconnected);
}

static struct axis_figures line_figures(const struct lvds_monitor *monitor,
                                        const struct rx_event *event)
{
    const struct rx_line *line = &event->line;
    const struct rx_sync *hs = &event->lvds.hs;
    double pixels = monitor->video->results->received.channels;
    struct axis_figures h = {line->active * pixels, NAN, NAN, NAN, NAN};
    if (line->cut || (line->last && monitor->period == 0))
        return h;
    h.total = own_total(monitor, line) * pixels;
    split_blanking(&h, hs->edges >= 2, hs->lead * pixels, hs->trail * pixels,
                   needs_sync(monitor, PANELSIM_NO_HS));
    return h;
}

static void check_syncs(struct lvds_monitor *monitor, const struct rx_event *event)
{
    struct video *video = monitor->video;
    struct place place = video_place(video, video->line_start_ps);
    const struct rx_pulses *pulses = &event->lvds.hs_pulses;
    if (!needs_sync(monitor, PANELSIM_NO_HS | PANELSIM_NO_VS))
        return;
    if (event->line.last && event->lvds.hs.edges > 2) {
        struct check *width = video->checks.checks[FIGURE_H_SYNC];
        double words = results_words_per_clock(video->results);
        check_measure(video->results, width, pulses->narrowest / words, 0, place);
        check_measure(video->results, width, pulses->widest / words, 0, place);
    }
    lvds_syncs_check(&monitor->syncs, video->results, event, monitor->period,
                     own_total(monitor, &event->line), place);
}

static void check_period(struct lvds_monitor *monitor, const struct video_line *line,
                         double slack_ps)
{
    struct video *video = monitor->video;
    struct place place = video_place(video, video->line_start_ps);
    uint32_t total = own_total(monitor, line->rx);
    unsigned per_clock = MAX(1, video->results->port.pixels);
    double duration_ps = (double)(line->end_ps - video->line_start_ps);
    double pixels = (double)line->rx->total * video->results->received.channels;
    timing_screen_clock(&video->checks, pixels * PS_PER_S / duration_ps, slack_ps / duration_ps,
                        place);

    if (monitor->period != 0 && total != monitor->period && line->rx->last)
        results_flag(
            video->results, CHECK_RASTER, PANELSIM_WARN, place,
            "the vertical blanking is not a whole number of lines: %u clocks with the last "
            "line, at %u a line",
            line->rx->total / per_clock, monitor->period / per_clock);
    else if (monitor->period != 0 && total != monitor->period)
        results_flag(video->results, CHECK_RASTER, PANELSIM_FAIL, place,
                     "a line lasts %u clocks, and those before it %u", total / per_clock,
                     monitor->period / per_clock);

    if (!line->rx->last && !line->rx->first && total != monitor->previous_total) {
        uint32_t step = MAX(total, monitor->previous_total) - MIN(total, monitor->previous_total);
        video->results->period_steps.count++;
        video->results->period_steps.most_clocks =
            MAX(video->results->period_steps.most_clocks, step);
    }
    if (!line->rx->last && (monitor->period == 0 || total == monitor->previous_total)) {
        monitor->period = total;
        monitor->usual = line->h;
    }
    monitor->previous_total = total;
}

/* The line in which a VS edge counts, from the frame's first. Sources move VS either with HS or
 * with the start of a line, so the middle of the active part is the divide. */
static double sync_line(const struct lvds_monitor *monitor, const struct rx_line *line,
                        uint32_t position)
{
    return line->frame_lines - 1 +
           floor((position + monitor->period - line->active / 2.0) / monitor->period);
}

/* A pulse whose edges lie at different places in their lines is no whole number of lines wide. */
static double sync_width(const struct lvds_monitor *monitor, const struct rx_event *event,
                         double lines)
{
    double period = monitor->period, clocks = event->lvds.vs.trail - event->lvds.vs.lead;
    double odd_clocks = fabs(own_total(monitor, &event->line) - period);
    return fabs(clocks - lines * period) > odd_clocks ? clocks / period : lines;
}

static int end_frame(struct lvds_monitor *monitor, const struct rx_event *event, int64_t time_ps,
                     double slack_ps, panelsim_error *error)
{
    struct video *video = monitor->video;
    const struct rx_line *line = &event->line;
    const struct rx_sync *vs = &event->lvds.vs;

    double clocks = line->cut ? line->frame_total - line->total : line->frame_total;
    double duration_ps =
        (double)((line->cut ? video->line_start_ps : time_ps) - video->frame_start_ps);
    struct timing timing = {
        .h = monitor->usual,
        .v = {line->frame_lines, NAN, NAN, NAN, NAN},
        .pixel_clock_hz = clocks * video->results->received.channels * PS_PER_S / duration_ps,
        .frame_rate_hz = NAN,
        .rate_tolerance = slack_ps / duration_ps,
    };
    if (!line->cut && monitor->period != 0) {
        timing.frame_rate_hz = PS_PER_S / duration_ps;
        timing.v.total =
            line->frame_lines + (double)(line->total - own_total(monitor, line)) / monitor->period;
        split_blanking(&timing.v, vs->edges >= 2, sync_line(monitor, line, vs->lead),
                       sync_line(monitor, line, vs->trail), needs_sync(monitor, PANELSIM_NO_VS));
        if (vs->edges >= 2) {
            timing.v.sync = sync_width(monitor, event, timing.v.sync);
            results_measure(video->results, "v_sync_positive", !vs->idle_high);
        }
    }
    if (timing.h.sync > 0)
        results_measure(video->results, "h_sync_positive", !event->lvds.hs.idle_high);
    check_even_data(monitor, event, video_place(video, time_ps));
    return video_end_frame(video, &timing, time_ps, error);
}

static int take_line(struct lvds_monitor *monitor, const struct rx_event *event, int64_t time_ps,
                     double slack_ps, panelsim_error *error)
{
    struct video *video = monitor->video;
    const struct link *link = &video->results->received;
    double width = (double)event->line.active * link->channels;

    if (event->line.first) {
        monitor->period = 0;
        monitor->changed[0] = monitor->changed[1] = 0;
        monitor->usual = (struct axis_figures){width, NAN, NAN, NAN, NAN};
    }
    const struct video_line line = {
        &event->line, line_figures(monitor, event), link->bpc, time_ps, false, false};
    struct video_line seen = line;
    bool left_over = has_leftover_total(monitor, &event->line);
    if (left_over)
        seen.h.total = seen.h.back = NAN;
    int role = video_take_line(video, &seen, error);
    if (video->results->port.kind == PORT_PIXELS)
        port_pins_end_line(&monitor->port, video, &line, video->started && !video_done(video));
    if (role <= LINE_IGNORED)
        return role;
    if (left_over)
        timing_check_leftover(&video->checks, &line.h, video_place(video, video->line_start_ps));
    lvds_pins_video_runs(&monitor->pins);
    if (even_is_in_doubt(video, &event->lvds))
        note_changes(monitor, &event->line);
    if (!event->line.cut) {
        check_period(monitor, &line, slack_ps);
        check_syncs(monitor, event);
    }
    return role == LINE_ENDS_FRAME ? end_frame(monitor, event, time_ps, slack_ps, error) : 0;
}

/* Blanking counts as valid data, but a clock that runs for longer with no line does not. */
static void follow_presence(struct lvds_monitor *monitor, const struct rx_event *event,
                            int64_t time_ps)
{
    struct video *video = monitor->video;
    const struct timing *typical = &video->typical;
    double blanking_ps = PS_PER_S * (typical->v.total - typical->v.active + 2) * typical->h.total /
                         typical->pixel_clock_hz;
    int64_t usual_ps = llround(fmax(USUAL_BLANKING_PS, blanking_ps)),
            quiet_ps = time_ps - video->line_start_ps;
    if (event->line.valid && (event->line.cut || quiet_ps > MAX(usual_ps, LONGEST_BLANKING_PS)))
        video_set_present(video, false, quiet_ps <= usual_ps ? time_ps : video->line_start_ps);
    if (event->started)
        video_set_present(video, true,
                          time_ps - video->link_start_ps <= usual_ps ? video->link_start_ps
                                                                     : time_ps);
}

int lvds_monitor_event(struct lvds_monitor *monitor, const struct rx_event *event, int64_t time_ps,
                       double slack_ps, bool live, panelsim_error *error)
{
    struct video *video = monitor->video;
    const struct rx_lvds *lvds = &event->lvds;
    if ((lvds->locked ^ monitor->locked) & 1)
        trace_value(video->trace, TRACE_STATE, time_ps,
                    trace_text(lvds->locked & 1 ? "locked" : "no lock"));
    bool was_locked = monitor->locked & 1;
    monitor->locked = lvds->locked;
    monitor->ever_locked |= lvds->locked & 1;
    monitor->any_line |= event->started;
    follow_presence(monitor, event, time_ps);

    /* A link that is coming up may do as it likes until its first frame. */
    if (live && video->started && was_locked && !video_done(video))
        check_channels(monitor, lvds, video_place(video, time_ps));
    int result = event->line.valid ? take_line(monitor, event, time_ps, slack_ps, error) : 0;
    if (was_locked && !(lvds->locked & 1)) {
        lvds_pins_link_lost(&monitor->pins);
        monitor->syncs.known = false;
    }
    return result;
}

static const char *explain_silence(const struct lvds_monitor *monitor)
{
    if (!monitor->ever_locked)
        return monitor->video->results->port.kind == PORT_PIXELS
                   ? "the port's clock never ran"
                   : "the clock pair never read 1100011";
    if (monitor->any_line)
        return NULL;
    const char *unknown = port_pins_silence(&monitor->port);
    return unknown ? unknown : "the clock runs, but DE never rose";
}

void lvds_monitor_finish(struct lvds_monitor *monitor)
{
    struct results *results = monitor->video->results;
    lvds_pins_finish(&monitor->pins);
    if (results->port.kind == PORT_PIXELS)
        port_pins_finish(&monitor->port, results);
    else if (results->frame_count > 0) {
        results_flag(results, CHECK_CLOCK_PATTERN, PANELSIM_PASS, NOWHERE,
                     "the clock pair reads 1100011");
        if (results->received.channels == 2)
            results_flag(results, CHECK_EVEN_CHANNEL, PANELSIM_PASS, NOWHERE,
                         "it is in step with the odd one");
    }
    video_finish(monitor->video, explain_silence(monitor));
}
