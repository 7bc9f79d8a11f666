#include "panel/monitor/edp.h"

#include <math.h>

#include "protocol/edp_layout.h"
#include "report/limits/link_fit.h"
#include "util/arithmetic.h"
#include "util/number.h"

/* Transmitters that work on several symbols at once move BE by so much from line to line. */
enum { USUAL_JITTER_SYMBOLS = 8, FINE_NVID = 0x8000 };

/* Transmitters round a unit's pixels up to whole groups, which may take up so much of its fill. */
enum { MOST_DEFERRED_FILL = 24 };

/* More than the receiver takes for pixels while it drains at the end of a link. */
enum { OVERDUE_SYMBOLS = 256 };

void edp_monitor_start(struct edp_monitor *monitor, struct video *video, const struct link *link)
{
    *monitor = (struct edp_monitor){.video = video};
    edp_link_monitor_start(&monitor->link, video, link);
}

static struct msa_axis read_axis(uint64_t port)
{
    return (struct msa_axis){(uint32_t)(port >> 48), port >> 32 & 0xffff, port >> 16 & 0xffff,
                             port & 0x7fff, port >> 15 & 1};
}

static const char *msa_fault(const struct msa *msa)
{
    if (msa->mvid == 0 || msa->nvid == 0)
        return "Mvid or Nvid is 0";
    if (msa->misc0 >> 5 > msa_depth_code(10))
        return "MISC0 asks for more than 10 bits a colour";
    if (msa->misc0 & MISC0_COLOUR_FORMAT || msa->misc1 & MISC1_NOT_RGB)
        return "MISC0 and MISC1 ask for a format other than RGB";
    return NULL;
}

static void take_msa(struct edp_monitor *monitor, const struct rx_edp *edp, struct place place)
{
    struct results *results = monitor->video->results;
    if (!monitor->has_msa)
        trace_window(monitor->video->trace, INTEREST_LINK, place.time_ps);
    struct msa *msa = &monitor->msa;
    *msa = (struct msa){edp->mvid,
                        edp->nvid,
                        read_axis(edp->msa_h),
                        read_axis(edp->msa_v),
                        (uint8_t)(edp->misc >> 8),
                        (uint8_t)edp->misc};
    monitor->has_msa = true;
    monitor->msa_count++;
    if (msa_fault(msa))
        results_flag(results, CHECK_MSA, PANELSIM_FAIL, place, "%s", msa_fault(msa));
    else if (msa->h.start + msa->h.active > msa->h.total ||
             msa->v.start + msa->v.active > msa->v.total || msa->h.sync > msa->h.start ||
             msa->v.sync > msa->v.start)
        results_flag(results, CHECK_MSA, PANELSIM_WARN, place,
                     "its starts and sync widths leave a negative porch");
}

static double pixels_per_symbol(const struct msa *msa)
{
    return msa->nvid && msa->mvid ? (double)msa->mvid / msa->nvid : NAN;
}

static void compare_with_msa(struct edp_monitor *monitor, const char *what, double measured,
                             uint32_t declared, struct place place)
{
    if (!isnan(measured) && measured != declared)
        results_flag(monitor->video->results, CHECK_MSA, PANELSIM_FAIL, place,
                     "the MSA gives %u for %s, and %s arrived", declared, what,
                     NUMBER(measured, 0));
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

static void check_transfer_units(struct edp_monitor *monitor, const struct rx_edp *edp,
                                 struct place place)
{
    if (edp->tu_max == 0)
        return;
    /* A full unit has no FE, so the distance between two may be a multiple of the size. */
    double use = pixels_per_symbol(&monitor->frame_msa) * 3 * monitor->video->store.bpc / 8 /
                 monitor->link.link.lanes;
    if (edp->tu_min > EDP_TU_MAX && edp->tu_min * (1 - use) > MOST_DEFERRED_FILL) {
        results_flag(monitor->video->results, CHECK_TRANSFER_UNIT, PANELSIM_FAIL, place,
                     "transfer units end %u symbols apart or more, and may be at most %d long",
                     edp->tu_min, EDP_TU_MAX);
        return;
    }
    const uint16_t spans[] = {edp->tu_min, edp->tu_max};
    uint64_t multiple = monitor->unit_multiple;
    for (size_t i = 0; i < COUNT_OF(spans); i++)
        multiple = greatest_common_divisor(multiple, spans[i]);
    for (unsigned size = EDP_TU_MAX; size >= EDP_TU_MIN; size--) {
        if (multiple % size == 0) {
            monitor->unit_multiple = multiple;
            results_measure(monitor->video->results, "transfer_unit", size);
            return;
        }
    }
    results_flag(monitor->video->results, CHECK_TRANSFER_UNIT, PANELSIM_FAIL, place,
                 "transfer units end %u to %u symbols apart, which fits no one size from %d to %d",
                 edp->tu_min, edp->tu_max, EDP_TU_MIN, EDP_TU_MAX);
}

static void check_payload(struct edp_monitor *monitor, const struct rx_event *event, uint32_t width,
                          struct place place)
{
    struct video *video = monitor->video;
    compare_with_msa(monitor, "the width", width, monitor->frame_msa.h.active, place);
    for (size_t x = width; x < MIN(video->store.line_length, LINE_CAPACITY); x++)
        if (video->store.line[x] != 0)
            results_flag(video->results, CHECK_PADDING, PANELSIM_WARN, place,
                         "the padding after a line's last pixel is not zero");
    check_transfer_units(monitor, &event->edp, place);

    double due = width / pixels_per_symbol(&monitor->frame_msa);
    double room =
        2 * EDP_TU_MAX + 0.02 * due + 4 * EDP_MAX_LANES / pixels_per_symbol(&monitor->frame_msa);
    if (fabs(event->line.active - due) > room)
        results_flag(video->results, CHECK_PIXEL_RATE, PANELSIM_WARN, place,
                     "a line's pixels take %u symbols, and by Mvid and Nvid they should take %s",
                     event->line.active, NUMBER(due, 0));
}

static void check_period(struct edp_monitor *monitor, const struct rx_line *line, uint32_t width,
                         struct place place)
{
    struct video *video = monitor->video;
    double change = fabs((double)line->total - monitor->period);
    if (monitor->period != 0 && change > USUAL_JITTER_SYMBOLS) {
        results_flag(
            video->results, CHECK_RASTER, change > EDP_TU_MAX ? PANELSIM_FAIL : PANELSIM_WARN,
            place, "a line lasts %u symbols, and those before it %u", line->total, monitor->period);
        double total = round(line->total * pixels_per_symbol(&monitor->frame_msa));
        timing_check_line(&video->checks, &(struct axis_figures){width, total, NAN, NAN, NAN},
                          place);
    }
    if (monitor->period == 0 ||
        fabs((double)line->total - monitor->previous_total) <= USUAL_JITTER_SYMBOLS)
        monitor->period = line->total;
    monitor->previous_total = line->total;
}

/* There are no syncs on the wire: these are the ones that the panel would rebuild. */
static struct axis_figures declared_axis(const struct msa_axis *msa, double active, double total)
{
    return (struct axis_figures){active, total, (double)msa->total - msa->start - msa->active,
                                 msa->sync, (double)msa->start - msa->sync};
}

/* The pixel clock follows from the line rate, and also from Mvid and Nvid. Where the two agree,
 * together they pin it down more closely. */
static void measure_rates(const struct msa *msa, double symbols, double lines, double duration_ps,
                          double slack_ps, struct timing *timing)
{
    double ratio = pixels_per_symbol(msa), symbol_hz = symbols * PS_PER_S / duration_ps;
    bool truncated = msa->nvid >= FINE_NVID || !(msa->misc0 & MISC0_SYNCHRONOUS);
    double coarseness = truncated ? 1.0 / msa->mvid : 0;
    double total = symbols / lines * ratio;
    bool as_declared = fabs(total - msa->h.total) <= fmax(0.5, ratio / lines + total * coarseness);
    timing->h.total = as_declared ? msa->h.total : round(total);

    double clock_error = slack_ps / duration_ps;
    double by_lines = timing->h.total * lines / symbols, by_lines_error = by_lines / symbols;
    double low = fmax(by_lines - by_lines_error, ratio * (1 - coarseness));
    double high = fmin(by_lines + by_lines_error, ratio * (1 + coarseness));
    if (low > high) {
        low = by_lines - by_lines_error;
        high = by_lines + by_lines_error;
    }
    timing->pixel_clock_hz = symbol_hz * (low + high) / 2;
    timing->rate_tolerance = (high - low) / (high + low) + clock_error;
    timing->frame_rate_hz = timing->pixel_clock_hz / timing->h.total / timing->v.total;
}

static void publish_msa(struct results *results, const struct msa *msa, unsigned bpc)
{
    results_measure(results, "bpc", bpc);
    results_measure(results, "mvid", msa->mvid);
    results_measure(results, "nvid", msa->nvid);
    results_measure(results, "h_sync_positive", !msa->h.sync_negative);
    results_measure(results, "v_sync_positive", !msa->v.sync_negative);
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

    double symbols = line->cut ? line->frame_total - line->total : line->frame_total;
    double lines = monitor->frame_starts - (line->cut ? monitor->blanking_starts : 0);
    double duration_ps =
        (double)((line->cut ? video->line_start_ps : time_ps) - video->frame_start_ps);
    struct timing timing = {
        .h = declared_axis(&msa->h, video->store.width, NAN),
        .v = declared_axis(&msa->v, line->frame_lines, line->cut ? NAN : lines),
        .pixel_clock_hz = NAN,
        .frame_rate_hz = NAN,
    };
    monitor->link.link.bpc = video->store.bpc;
    if (lines > 0 && duration_ps > 0 && !isnan(pixels_per_symbol(msa))) {
        measure_rates(msa, symbols, lines, duration_ps, slack_ps, &timing);
        edp_link_monitor_rate(&monitor->link, duration_ps / symbols, slack_ps / duration_ps, place);
        double nominal_hz =
            (double)edp_symbol_hz(&monitor->link.link) * timing.h.total * lines / symbols;
        link_fit_bandwidth(results, nominal_hz, &monitor->link.link, 1 / symbols, place);
    }
    timing_check_line(&video->checks, &timing.h, place);

    results_symptom(results, SYMPTOM_MSA_SIZE,
                    timing.v.active != msa->v.active || timing.h.active != msa->h.active ||
                        fabs(timing.v.total - msa->v.total) > 0);
    results_symptom(results, SYMPTOM_MSA_RATE, fabs(timing.h.total - msa->h.total) > 0);
    compare_with_msa(monitor, "the height", timing.v.active, msa->v.active, place);
    compare_with_msa(monitor, "the vertical total", timing.v.total, msa->v.total, place);
    compare_with_msa(monitor, "the horizontal total (by Mvid and Nvid)", timing.h.total,
                     msa->h.total, place);
    if (!line->cut && monitor->msa_count == 0)
        results_flag(results, CHECK_MSA, PANELSIM_WARN, place, "a vertical blanking has no MSA");
    results_flag(results, CHECK_MSA, PANELSIM_PASS, place,
                 "it agrees with the raster that arrived");
    if (monitor->unit_multiple)
        results_flag(results, CHECK_TRANSFER_UNIT, PANELSIM_PASS, place,
                     "all are of one legal size");
    if (results->sheet.has_table && video->store.bpc > results->sheet.link.bpc)
        results_flag(results, CHECK_DEPTH, PANELSIM_WARN, place,
                     "the link carries %u bits a colour, and the panel shows %u", video->store.bpc,
                     results->sheet.link.bpc);
    publish_msa(results, msa, video->store.bpc);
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
        monitor->period = monitor->frame_starts = 0;
    }
    monitor->frame_starts += monitor->blanking_starts;
    /* The idle pattern flags vertical blanking too, wherever in a frame it begins. So may the one
     * VB-ID in which a link goes dead. */
    video->cleanly = event->edp.synced;
    if (rx.cut && (video->cleanly || monitor->blanking_starts < 2) &&
        rx.frame_lines < monitor->frame_msa.v.active)
        rx.last = false;
    if (rx.cut && video->in_frame && !video_done(video) && monitor->period != 0 &&
        rx.active > monitor->period + OVERDUE_SYMBOLS)
        results_flag(video->results, CHECK_FRAMING, PANELSIM_FAIL,
                     video_place(video, video->line_start_ps),
                     "no BS ends a line after %u symbols, and those before it last %u", rx.active,
                     monitor->period);

    unsigned bpc =
        monitor->line_depth > msa_depth_code(10) ? 10 : msa_depth_bpc(monitor->line_depth);
    uint32_t width = line_width(monitor, &event->edp, bpc);
    const struct video_line line = {
        &rx, {width, NAN, NAN, NAN, NAN}, bpc, time_ps, !monitor->line_has_msa};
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
    if (monitor->frame_has_msa)
        check_period(monitor, &rx, width, place);
    return 0;
}

int edp_monitor_event(struct edp_monitor *monitor, const struct rx_event *event, int64_t time_ps,
                      double slack_ps, bool live, panelsim_error *error)
{
    struct video *video = monitor->video;
    const struct rx_edp *edp = &event->edp;
    struct place place = video_place(video, time_ps);
    edp_link_monitor_event(&monitor->link, edp, time_ps, live);
    if (!video_done(video) && live) {
        if (edp->msa_valid)
            take_msa(monitor, edp, place);
        if (edp->bad_msa)
            results_flag(video->results, CHECK_MSA, PANELSIM_FAIL, place,
                         "it is not %u bytes long on each of %u lanes",
                         MSA_BYTES / monitor->link.link.lanes, monitor->link.link.lanes);
        if (edp->vbid_valid && video->in_frame && monitor->frame_has_msa &&
            !(edp->vbid & (VBID_NO_VIDEO | VBID_VERTICAL_BLANK)) &&
            monitor->frame_msa.misc0 & MISC0_SYNCHRONOUS &&
            edp->vbid_mvid != (monitor->frame_msa.mvid & 0xff))
            results_flag(video->results, CHECK_MSA, PANELSIM_WARN, place,
                         "Mvid ends in %02x after BS, and in %02x in the MSA", edp->vbid_mvid,
                         monitor->frame_msa.mvid & 0xff);
    }
    if (event->line.valid && take_line(monitor, event, time_ps, slack_ps, error) < 0)
        return -1;
    if (event->started) {
        monitor->any_line = true;
        monitor->line_msa = monitor->msa;
        monitor->line_has_msa = monitor->has_msa;
        monitor->line_depth = monitor->has_msa ? monitor->msa.misc0 >> 5 : edp->depth;
        monitor->msa_count = monitor->blanking_starts = 0;
    }
    /* The framer runs a clock ahead of the monitor, so this belongs to a line that starts here. */
    monitor->blanking_starts += edp->vbid_valid;
    return 0;
}

void edp_monitor_finish(struct edp_monitor *monitor)
{
    const char *silence = edp_link_monitor_finish(&monitor->link);
    if (!silence && !monitor->any_line)
        silence = "the link is up, but no BE came";
    if (!silence && !monitor->has_msa)
        silence = "lines came, but no MSA";
    video_finish(monitor->video, silence);
}
