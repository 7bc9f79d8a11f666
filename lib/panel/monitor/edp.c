#include "panel/monitor/edp.h"

#include <math.h>

#include "protocol/edp_layout.h"
#include "protocol/edp_symbol.h"
#include "report/limits/link_fit.h"
#include "report/limits/variable_refresh.h"
#include "util/arithmetic.h"

void edp_monitor_start(struct edp_monitor *monitor, struct video *video, const struct link *link)
{
    *monitor = (struct edp_monitor){.video = video};
    edp_link_monitor_start(&monitor->link, video, link);
}

static void set_variable(struct video *video, bool variable)
{
    if (variable != video->variable)
        timing_checks_vary(&video->checks, variable);
    video->variable = video->deadline.variable = variable;
}

void edp_monitor_ask_to_vary(struct edp_monitor *monitor, bool asked, int64_t time_ps)
{
    struct video *video = monitor->video;
    if (asked && !monitor->asked_to_vary && !video_done(video))
        set_variable(video, variable_refresh_accept(video->results, video_place(video, time_ps)));
    monitor->asked_to_vary = asked;
    monitor->tally.variable |= video->variable;
}

/* What the panel takes from an MSA. */
static struct msa heeded(const struct edp_monitor *monitor, const struct msa *msa)
{
    return monitor->video->variable ? edp_msa_without_timing(msa) : *msa;
}

static void check_next_msa(struct edp_monitor *monitor, const struct msa *msa, struct place place)
{
    struct video *video = monitor->video;
    const struct msa before = heeded(monitor, &monitor->msa), now = heeded(monitor, msa);
    edp_msa_check_change(video->results, &before, &now, place);
    if (monitor->header.active && monitor->header.line_before && monitor->blanking_starts == 1 &&
        monitor->line_has_msa && video->line_number + 1 < msa->v.active &&
        edp_msa_switches_clock(&before, &now))
        results_flag(video->results, CHECK_MSA, PANELSIM_FAIL, place,
                     "Mvid and Nvid switch the pixel clock within a frame's active lines");
    video->deadline.slowdown = pixels_per_symbol(&monitor->line_msa) / pixels_per_symbol(msa);
}

static void take_msa(struct edp_monitor *monitor, const struct rx_edp *edp, struct place place)
{
    struct results *results = monitor->video->results;
    struct msa msa = edp_msa_read(edp);
    packet_monitor_complete_msa(&monitor->packets, &msa);
    /* An idle source may have nothing to describe yet. Its MSA is checked if a frame relies on it.
     */
    bool idle = !monitor->header.video;
    if (idle && msa.h.active == 0)
        return;
    if (!idle)
        edp_msa_check(results, &msa, monitor->video->variable, place);
    if (edp->msa_mvid_differs)
        results_flag(results, CHECK_MSA, PANELSIM_WARN, place, "its four copies of Mvid differ");
    if (monitor->header.active && monitor->header.line_before)
        results_flag(results, CHECK_MSA, PANELSIM_WARN, place,
                     "it comes outside the vertical blanking");
    if (monitor->msa_in_video)
        check_next_msa(monitor, &msa, place);
    if (!monitor->has_msa)
        trace_window(monitor->video->trace, INTEREST_LINK, place.time_ps);
    monitor->msa = msa;
    monitor->has_msa = true;
    monitor->msa_in_video = monitor->msa_checked = !idle;
    monitor->msa_count++;
}

static void take_packet(struct edp_monitor *monitor, const struct rx_edp *edp, struct place place)
{
    monitor->packet = packet_monitor_take(&monitor->packets, monitor->video->results, &edp->ended,
                                          monitor->link.link.lanes, place, &monitor->vsc);
    packet_monitor_complete_msa(&monitor->packets, &monitor->msa);
}

static void settle_blanking(struct edp_monitor *monitor)
{
    if (monitor->blanking.count == 0)
        return;
    const struct msa latest = heeded(monitor, &monitor->msa);
    monitor->tally.clock_switched |= edp_blanking_settle(
        &monitor->blanking, &monitor->timing, monitor->video, &latest, monitor->link.symbol_ps);
}

static void hold_header(struct edp_monitor *monitor, uint8_t mvid, uint32_t symbols,
                        struct place place)
{
    struct edp_blanking *blanking = &monitor->blanking;
    if (blanking->count == BLANKING_HELD)
        settle_blanking(monitor);
    else if (blanking->count == 0)
        blanking->before = heeded(monitor, &monitor->line_msa);
    blanking->held[blanking->count++] =
        (struct held_header){place, symbols, mvid, edp_msa_has_mvid(&monitor->msa, mvid)};
}

static void end_video(struct edp_monitor *monitor, struct place place)
{
    settle_blanking(monitor);
    edp_timing_stop(&monitor->timing, monitor->video->results, place);
    monitor->msa_in_video = monitor->lines_run = false;
}

static void take_header(struct edp_monitor *monitor, const struct rx_edp *edp, struct place place)
{
    struct video *video = monitor->video;
    const struct msa latest = heeded(monitor, &monitor->msa);
    const struct msa *msa = monitor->has_msa ? &latest : NULL;
    bool timed = monitor->lines_run && video->started && !(edp->vbid & VBID_NO_VIDEO);
    bool ends_blank_line = !monitor->header.line_followed;
    bool held =
        timed && monitor->line_has_msa && (ends_blank_line || edp->vbid & VBID_VERTICAL_BLANK);
    uint32_t symbols = edp->vbid_time - monitor->header.time;
    edp_tally_header(&monitor->tally, edp);
    edp_header_take(&monitor->header, video, edp, held ? NULL : msa, place);
    if (!monitor->header.video)
        end_video(monitor, place);
    if (timed && !(held && ends_blank_line))
        edp_timing_take_line(&monitor->timing, video, msa, symbols, monitor->link.symbol_ps, place);
    if (held)
        hold_header(monitor, edp->vbid_mvid, ends_blank_line ? symbols : 0, place);
}

static void note_line_start(struct edp_monitor *monitor, struct place place)
{
    edp_tally_line_starts(&monitor->tally, monitor->has_msa ? &monitor->msa : NULL);
    edp_header_line_starts(&monitor->header, monitor->video, place);
    monitor->lines_run = monitor->header.video;
    if (monitor->lines_run && monitor->has_msa)
        packet_monitor_check_format(&monitor->packets, monitor->video->results, &monitor->msa,
                                    place);
    if (monitor->lines_run && monitor->has_msa && !monitor->msa_checked) {
        edp_msa_check(monitor->video->results, &monitor->msa, monitor->video->variable, place);
        monitor->msa_checked = true;
    }
}

/* Follows the stream between lines. The framer runs a clock ahead of the raster monitor, so a
 * header comes after a line that starts with it. */
static void follow_headers(struct edp_monitor *monitor, const struct rx_event *event,
                           struct place place)
{
    if (event->started)
        note_line_start(monitor, place);
    if (event->edp.vbid_valid)
        take_header(monitor, &event->edp, place);
}

/* The lanes cannot show which of their last pixels are padding, so there the MSA decides. */
static uint32_t line_width(const struct edp_monitor *monitor, const struct rx_edp *edp,
                           unsigned bpc)
{
    const struct frame_store *store = &monitor->video->store;
    uint32_t declared = monitor->line_msa.h.active;
    if (monitor->line_has_msa &&
        edp->line_bytes == edp_line_bytes(declared, monitor->link.link.lanes, bpc))
        return declared;
    return (uint32_t)store->line_length;
}

static void check_payload(struct edp_monitor *monitor, const struct rx_event *event, uint32_t width,
                          struct place place)
{
    struct video *video = monitor->video;
    edp_msa_compare(video->results, "the width", width, monitor->frame_msa.h.active, place);
    for (size_t x = width; x < MIN(video->store.line_length, LINE_CAPACITY); x++)
        if (video->store.line[x] != 0)
            results_flag(video->results, CHECK_PADDING, PANELSIM_WARN, place,
                         "the padding after a line's last pixel is not zero");
    double use = pixels_per_symbol(&monitor->frame_msa) * 3 * video->store.bpc / 8 /
                 monitor->link.link.lanes;
    edp_units_check_size(&monitor->units, video->results, &event->edp, use, place);

    const struct link link = {.lanes = monitor->link.link.lanes, .bpc = video->store.bpc};
    edp_units_check_fifo(&monitor->units, video->results, &event->edp, &monitor->line_msa, &link,
                         place);
}

/* There are no syncs on the wire: these are the ones that the panel would rebuild. */
static struct axis_figures declared_axis(const struct msa_axis *msa, double active, double total)
{
    return (struct axis_figures){active, total, (double)msa->total - msa->start - msa->active,
                                 msa->sync, (double)msa->start - msa->sync};
}

/* A frame with no MSA before it was unpacked on a guess, which the MSA after it may bear out. */
static bool confirm_guess(struct edp_monitor *monitor, struct place place)
{
    const struct frame_store *store = &monitor->video->store;
    const struct msa *msa = &monitor->msa;
    if (!monitor->has_msa || msa_depth_bpc(msa->misc0 >> 5) != store->bpc ||
        msa->h.active != store->width || msa->v.active != store->height) {
        if (monitor->has_msa)
            results_flag(
                monitor->video->results, CHECK_MSA, PANELSIM_WARN, place,
                "%u lines came before the first MSA and do not fit it, so they are left out",
                store->height);
        return false;
    }
    monitor->frame_msa = *msa;
    results_flag(monitor->video->results, CHECK_MSA, PANELSIM_WARN, place,
                 "no MSA comes before the first frame, which a panel could not show");
    return true;
}

/* A blanking that is cut off says nothing of the frame's pixel clock, nor does one in which the
 * clock switches. */
static void measure_rates(struct edp_monitor *monitor, const struct rx_line *line, double slack_ps,
                          struct place place, struct timing *timing)
{
    struct video *video = monitor->video;
    struct msa msa = monitor->frame_msa;
    bool switches = edp_msa_switches_clock(&msa, &monitor->msa), whole = !line->cut && !switches;
    double symbols = whole ? line->frame_total : line->frame_total - line->total;
    double lines = monitor->frame_starts - (whole ? 0 : monitor->blanking_starts);
    double duration_ps =
        (double)((whole ? place.time_ps : video->line_start_ps) - video->frame_start_ps);
    if (lines <= 0 || duration_ps <= 0 || isnan(pixels_per_symbol(&msa)))
        return;
    /* The MSA's total is taken unless the lines rule it out. Without it, the last frame's is. */
    if (video->variable && video->typical.h.total > 0)
        msa.h.total = (uint32_t)fmin(video->typical.h.total, UINT32_MAX);
    edp_timing_measure_rates(&msa, symbols, lines, duration_ps, slack_ps, timing);
    if (switches && !line->cut)
        timing->frame_rate_hz = PS_PER_S / (double)(place.time_ps - video->frame_start_ps);
    edp_link_monitor_rate(&monitor->link, duration_ps / symbols, slack_ps / duration_ps, place);
    double nominal_hz =
        (double)edp_symbol_hz(&monitor->link.link) * timing->h.total * lines / symbols;
    link_fit_bandwidth(video->results, nominal_hz, &monitor->link.link, 1 / symbols, place);
}

static void check_totals(struct video *video, const struct msa *msa, const struct timing *timing,
                         struct place place)
{
    struct results *results = video->results;
    if (!video->variable) {
        variable_refresh_refuse(results, timing->v.total, msa->v.total, place);
        edp_msa_compare(results, "the horizontal total (by Mvid and Nvid)", timing->h.total,
                        msa->h.total, place);
    } else if (timing->v.total > msa->v.total ||
               (results->frame_count > 0 && fabs(timing->v.total - video->typical.v.total) > 0)) {
        variable_refresh_note_stretch(results, place);
    }
}

static int end_frame(struct edp_monitor *monitor, const struct rx_line *line, int64_t time_ps,
                     double slack_ps, panelsim_error *error)
{
    struct video *video = monitor->video;
    struct results *results = video->results;
    const struct msa *msa = &monitor->frame_msa;
    struct place place = {(int64_t)results->frame_count, -1, time_ps};
    if (!monitor->frame_has_msa && !confirm_guess(monitor, place)) {
        video_drop_frame(video);
        return 0;
    }
    if (!monitor->frame_has_msa && video_confirm_frame(video, error) < 0)
        return -1;

    struct timing timing = {
        .h = declared_axis(&msa->h, video->store.width, NAN),
        .v = declared_axis(&msa->v, line->frame_lines,
                           line->cut ? NAN : (double)monitor->frame_starts),
        .pixel_clock_hz = NAN,
        .frame_rate_hz = NAN,
    };
    monitor->link.link.bpc = video->store.bpc;
    if (video->variable)
        timing_forget_porches(&timing);
    measure_rates(monitor, line, slack_ps, place, &timing);
    timing_check_line(&video->checks, &timing.h, place);

    edp_msa_compare(results, "the height", timing.v.active, msa->v.active, place);
    check_totals(video, msa, &timing, place);
    if (!line->cut && monitor->msa_count == 0)
        results_flag(results, CHECK_MSA, PANELSIM_WARN, place, "a vertical blanking has no MSA");
    results_flag(results, CHECK_MSA, PANELSIM_PASS, place,
                 "it agrees with the raster that arrived");
    if (monitor->units.multiple)
        results_flag(results, CHECK_TRANSFER_UNIT, PANELSIM_PASS, place,
                     "all are of one legal size");
    if (results->sheet.has_table && video->store.bpc > results->sheet.link.bpc)
        results_flag(results, CHECK_DEPTH, PANELSIM_WARN, place,
                     "the link carries %u bits a colour, and the panel shows %u", video->store.bpc,
                     results->sheet.link.bpc);
    edp_msa_publish(results, msa, video->store.bpc, video->variable);
    return video_end_frame(video, &timing, time_ps, error);
}

static int take_line(struct edp_monitor *monitor, const struct rx_event *event, int64_t time_ps,
                     double slack_ps, panelsim_error *error)
{
    struct video *video = monitor->video;
    struct rx_line rx = event->line;
    if (rx.first) {
        monitor->frame_msa = monitor->line_msa;
        monitor->frame_has_msa = monitor->line_has_msa;
        monitor->frame_starts = 0;
        set_variable(video, video->variable && monitor->asked_to_vary);
    }
    if (!rx.cut && !video_done(video))
        edp_tally_line_ends(&monitor->tally, monitor->line_has_msa ? &monitor->line_msa : NULL,
                            event->edp.line_bytes, monitor->link.link.lanes);
    monitor->frame_starts += monitor->blanking_starts;
    /* The idle pattern flags vertical blanking too, wherever in a frame it begins. So may the one
     * VB-ID in which a link goes dead. */
    if (rx.cut && (event->edp.synced || monitor->blanking_starts < 2) &&
        rx.frame_lines < monitor->frame_msa.v.active)
        rx.last = false;
    unsigned bpc =
        monitor->line_depth > msa_depth_code(10) ? 10 : msa_depth_bpc(monitor->line_depth);
    uint32_t width = line_width(monitor, &event->edp, bpc);
    const struct video_line line = {&rx,     {width, NAN, NAN, NAN, NAN}, bpc,
                                    time_ps, !monitor->line_has_msa,      monitor->line_closed};
    int role = video_take_line(video, &line, error);
    if (role <= LINE_IGNORED)
        return role;
    struct place place = video_place(video, video->line_start_ps);
    if (monitor->frame_has_msa)
        check_payload(monitor, event, width, place);
    if (role == LINE_ENDS_FRAME)
        return end_frame(monitor, &rx, time_ps, slack_ps, error);

    results_symptom(video->results, SYMPTOM_NO_BE, monitor->blanking_starts > 1);
    if (monitor->blanking_starts != 1)
        results_flag(video->results, CHECK_FRAMING, PANELSIM_FAIL, place,
                     "%u BS come between two BE within a frame", monitor->blanking_starts);

    return 0;
}

int edp_monitor_event(struct edp_monitor *monitor, const struct rx_event *event, int64_t time_ps,
                      double slack_ps, bool live, panelsim_error *error)
{
    struct video *video = monitor->video;
    const struct rx_edp *edp = &event->edp;
    struct place place = video_place(video, time_ps);
    monitor->packet = PACKET_IS_OTHER;
    if (edp_link_monitor_missed_reset(&monitor->link, edp, time_ps))
        return 0;
    edp_link_monitor_event(&monitor->link, edp, time_ps, live);
    if (!video_done(video) && live) {
        edp_tally_lock(&monitor->tally, edp, monitor->link.link.lanes);
        if (edp->msa_valid)
            take_msa(monitor, edp, place);
        if (edp->ended.valid)
            take_packet(monitor, edp, place);
        if (edp->bad_msa)
            results_flag(video->results, CHECK_MSA, PANELSIM_FAIL, place,
                         "it is not %u bytes long on each of %u lanes",
                         MSA_BYTES / monitor->link.link.lanes, monitor->link.link.lanes);
    }
    if (event->started || event->line.valid)
        settle_blanking(monitor);
    if (event->line.valid && take_line(monitor, event, time_ps, slack_ps, error) < 0)
        return -1;
    if (!edp->synced) {
        end_video(monitor, place);
        monitor->header = (struct edp_header){0};
        monitor->tally.run = (struct tally_run){0};
    } else if (!video_done(video) && live) {
        follow_headers(monitor, event, video_place(video, time_ps));
    }
    if (event->started) {
        monitor->any_line = true;
        monitor->line_closed = monitor->lanes_torn = false;
        monitor->line_msa = monitor->msa;
        monitor->line_has_msa = monitor->has_msa;
        monitor->line_depth = monitor->has_msa ? monitor->msa.misc0 >> 5 : edp->depth;
        monitor->msa_count = monitor->blanking_starts = 0;
    }
    /* The framer runs a clock ahead of the monitor, so this belongs to a line that starts here. */
    monitor->blanking_starts += edp->vbid_valid;
    /* Where a link ends, a line is whole if its BS still came on every lane. */
    monitor->lanes_torn |= edp->lanes_differ && !live;
    monitor->line_closed |= edp->vbid_valid && !monitor->lanes_torn;
    return 0;
}

void edp_monitor_finish(struct edp_monitor *monitor, const char *bring_up)
{
    settle_blanking(monitor);
    const char *silence = edp_link_monitor_finish(&monitor->link);
    if (!monitor->any_line && bring_up[0])
        silence = bring_up;
    if (!silence && !monitor->any_line)
        silence = "the link is up, but no BE came";
    if (!silence && !monitor->has_msa)
        silence = "lines came, but no MSA";
    packet_monitor_finish(&monitor->packets, monitor->video->results);
    video_finish(monitor->video, silence);
}
