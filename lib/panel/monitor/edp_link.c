#include "panel/monitor/edp_link.h"

#include <math.h>
#include <stdio.h>

#include "report/limits/link_fit.h"
#include "util/arithmetic.h"
#include "util/number.h"

enum {
    RATE_PPM_HIGH = 300,
    RATE_PPM_LOW = -5300,
    MOST_SPREAD_PPM = 5000,
    FORCED_DISPARITY_ERRORS = 2,
    FIRST_HEADER_SYMBOLS = 12,
    DESKEWING_HEADERS = 2 /* after which lanes that still differ are at fault */
};

void edp_link_monitor_start(struct edp_link_monitor *monitor, struct video *video,
                            const struct link *link)
{
    *monitor = (struct edp_link_monitor){.video = video, .link = *link, .training_end_ps = -1};
    trace_value(video->trace, TRACE_STATE, 0, trace_text("no lock"));
}

static const char *state_name(const struct edp_link_monitor *monitor, const struct rx_edp *edp)
{
    static const char *const patterns[] = {"training", "TPS1", "TPS2", "TPS3", "TPS4"};
    unsigned lanes = (1u << monitor->link.lanes) - 1;
    if (edp->training & 1)
        return patterns[lane_pattern(edp->patterns, 0)];
    if ((edp->locked & lanes) != lanes)
        return "no lock";
    if (!edp->synced)
        return "no SR";
    return edp->vbid & VBID_NO_VIDEO || !monitor->since_reset ? "idle" : "video";
}

static void count_errors(struct edp_link_monitor *monitor, const struct rx_edp *edp,
                         struct place place)
{
    struct results *results = monitor->video->results;
    for (unsigned lane = 0; lane < monitor->link.lanes; lane++) {
        unsigned codes = edp->bad_codes >> 3 * lane & 7,
                 disparities = edp->bad_disparities >> 3 * lane & 7;
        if (codes + disparities == 0)
            continue;
        if (edp->synced) {
            monitor->errors += codes + disparities;
            results_flag(results, CHECK_SYMBOL_ERRORS, PANELSIM_FAIL, place, "lane %u carries %s",
                         lane,
                         codes ? "a code group that 8b/10b does not have"
                               : "a code group of the wrong disparity");
        } else if (edp->locked >> lane & 1 && lane_pattern(edp->patterns, lane) &&
                   !monitor->ever_synced) {
            monitor->training_errors += codes + disparities;
            if (monitor->training_errors > FORCED_DISPARITY_ERRORS * monitor->link.lanes)
                results_flag(results, CHECK_SYMBOL_ERRORS, PANELSIM_WARN, place,
                             "lane %u carries bad code groups while training", lane);
        }
    }
}

static void check_skew(struct edp_link_monitor *monitor, const struct rx_edp *edp,
                       struct place place)
{
    for (unsigned lane = 1; lane < monitor->link.lanes; lane++) {
        int skew = (edp->delays & 15) - (edp->delays >> 4 * lane & 15);
        if (skew != (int)(EDP_LANE_SKEW * lane))
            results_flag(monitor->video->results, CHECK_LANE_SKEW, PANELSIM_WARN, place,
                         "lane %u is %d symbols behind lane 0, where the standard has %u", lane,
                         skew, EDP_LANE_SKEW * lane);
    }
}

static void follow_blanking_start(struct edp_link_monitor *monitor, const struct rx_edp *edp,
                                  struct place place)
{
    struct results *results = monitor->video->results;
    trace_value(monitor->video->trace, TRACE_VERTICAL_BLANK, place.time_ps,
                edp->vbid & VBID_VERTICAL_BLANK);
    monitor->link.enhanced_framing = edp->enhanced;

    if (edp->vbid_reset && monitor->since_reset && monitor->since_reset < EDP_SR_INTERVAL)
        results_flag(results, CHECK_SCRAMBLER, PANELSIM_WARN, place,
                     "SR comes after %u BS, where the standard has %d", monitor->since_reset,
                     EDP_SR_INTERVAL);
    bool overdue = !edp->vbid_reset && monitor->since_reset == EDP_SR_INTERVAL;
    results_symptom(results, SYMPTOM_SR_OVERDUE, overdue);
    if (overdue)
        results_flag(results, CHECK_SCRAMBLER, PANELSIM_WARN, place,
                     "the %dth BS is not sent as SR", EDP_SR_INTERVAL);
    monitor->since_reset = edp->vbid_reset ? 1 : monitor->since_reset + 1;

    if (edp->vbid & VBID_NO_VIDEO) {
        monitor->idle_patterns++;
    } else if (monitor->expects_idle) {
        if (monitor->idle_patterns == 0)
            results_flag(results, CHECK_IDLE_PATTERN, PANELSIM_WARN, place,
                         "video follows training with no idle pattern");
        else
            results_flag(results, CHECK_IDLE_PATTERN, PANELSIM_PASS, place, "%u came before video",
                         monitor->idle_patterns);
        monitor->expects_idle = false;
    }
    if (edp->vbid_reset)
        check_skew(monitor, edp, place);
}

static void note_first_reset(struct edp_link_monitor *monitor, struct place place)
{
    monitor->ever_synced = true;
    monitor->since_reset = monitor->idle_patterns = 0;
    if (monitor->training_end_ps < 0)
        return;
    double wait_ps = (double)(place.time_ps - monitor->training_end_ps);
    monitor->training_end_ps = -1;
    monitor->expects_idle = wait_ps <= EDP_IDLE_PATTERNS * EDP_IDLE_PERIOD * monitor->symbol_ps;
    if (!monitor->expects_idle)
        results_flag(
            monitor->video->results, CHECK_SCRAMBLER, PANELSIM_WARN, place,
            "the first SR comes %s ms after training, and nothing before it can be descrambled",
            NUMBER(wait_ps / PS_PER_MS, 3));
}

bool edp_link_monitor_missed_reset(struct edp_link_monitor *monitor, const struct rx_edp *edp,
                                   int64_t time_ps)
{
    const struct video *video = monitor->video;
    if ((double)(time_ps - video->link_start_ps) < FIRST_HEADER_SYMBOLS * monitor->symbol_ps &&
        edp->lanes_differ && video->results->frame_count == 0) {
        monitor->missed_reset = true;
        monitor->headers_missed = 0;
        monitor->ever_locked = true;
        monitor->ever_synced = monitor->latest.synced = false;
    } else if (monitor->missed_reset) {
        bool resets = monitor->headers_missed > 0 && edp->vbid_valid && edp->vbid_reset;
        bool at_fault = monitor->headers_missed > DESKEWING_HEADERS && edp->lanes_differ;
        monitor->missed_reset = edp->synced && !resets && !at_fault;
        monitor->headers_missed += edp->vbid_valid;
    }
    return monitor->missed_reset;
}

void edp_link_monitor_event(struct edp_link_monitor *monitor, const struct rx_edp *edp,
                            int64_t time_ps, bool live)
{
    struct video *video = monitor->video;
    struct place place = video_place(video, time_ps);
    unsigned lanes = (1u << monitor->link.lanes) - 1;
    monitor->ever_locked |= live && (edp->locked & lanes) == lanes && edp->aligned;
    if (!live)
        monitor->training_end_ps = -1;
    else if (edp->training || monitor->latest.training)
        monitor->training_end_ps = time_ps;
    if (edp->synced && !monitor->latest.synced)
        note_first_reset(monitor, place);
    monitor->latest = *edp;
    if (!edp->synced || (edp->vbid_valid && live))
        video_set_present(video, edp->synced && !(edp->vbid & VBID_NO_VIDEO), time_ps);

    if (live && !video_done(video)) {
        count_errors(monitor, edp, place);
        monitor->packets += edp->packet;
        if (edp->lanes_differ)
            results_flag(video->results, CHECK_FRAMING, PANELSIM_FAIL, place,
                         "the lanes do not carry the same control symbol at the same time");
        results_symptom(video->results, SYMPTOM_BAD_ORDER, edp->bad_order);
        if (edp->bad_order)
            results_flag(video->results, CHECK_FRAMING, PANELSIM_FAIL, place,
                         "a control symbol comes where it does not belong");
        if (edp->vbid_valid)
            follow_blanking_start(monitor, edp, place);
    }
    const char *state = state_name(monitor, edp);
    if (state != monitor->state)
        trace_value(video->trace, TRACE_STATE, time_ps, trace_text(state));
    monitor->state = state;
}

static void check_levels(struct edp_link_monitor *monitor, const struct block *block)
{
    struct video *video = monitor->video;
    if (block->quality.unknown_lanes && !video_done(video))
        results_flag(video->results, CHECK_PIN_LEVELS,
                     monitor->latest.synced ? PANELSIM_FAIL : PANELSIM_WARN,
                     video_place(video, bit_time(&block->times, 0)),
                     "lane %d is x or z when it is sampled",
                     __builtin_ctz(block->quality.unknown_lanes));
}

void edp_link_monitor_block(struct edp_link_monitor *monitor, const struct block *block)
{
    struct video *video = monitor->video;
    check_levels(monitor, block);
    monitor->symbol_ps = block->times.bit_ps * EDP_SYMBOL_BITS;
    if (!video->in_frame) {
        monitor->shortest_ps = INFINITY;
        monitor->longest_ps = 0;
        return;
    }
    /* A clock that is losing its signal says nothing of the source's. */
    double doubt_ps = 4 * block->quality.uncertainty_ps / (double)(block->clocks * CLOCK_SAMPLES);
    if (block->quality.uncertainty_ps > 0.45 * block->times.bit_ps)
        return;
    monitor->shortest_ps = fmin(monitor->shortest_ps, monitor->symbol_ps + doubt_ps);
    monitor->longest_ps = fmax(monitor->longest_ps, monitor->symbol_ps - doubt_ps);
}

/* The mean rate of a frame cannot show how far the clock swings. */
static void check_spread(struct edp_link_monitor *monitor, struct place place)
{
    struct results *results = monitor->video->results;
    const struct limit *stated = &results->sheet.limits[FIGURE_SPREAD_SPECTRUM];
    const struct limit usual = {.min = NAN, .typ = NAN, .max = MOST_SPREAD_PPM};
    double ppm = round(1e6 * (1 - monitor->shortest_ps / monitor->longest_ps));
    if (limit_exists(stated) && isfinite(ppm))
        check_measure(results, results_limit(results, CHECK_SPREAD_SPECTRUM, stated), fmax(ppm, 0),
                      0, place);
    else if (ppm > RATE_PPM_HIGH)
        check_measure(results, results_limit(results, CHECK_SPREAD_SPECTRUM, &usual), ppm, 0,
                      place);
}

void edp_link_monitor_rate(struct edp_link_monitor *monitor, double symbol_ps, double tolerance,
                           struct place place)
{
    struct results *results = monitor->video->results;
    check_spread(monitor, place);
    double mbps = 1e7 / symbol_ps;
    unsigned nearest = edp_rates_mbps[0];
    for (unsigned i = 1; i < EDP_RATE_COUNT; i++)
        if (fabs(edp_rates_mbps[i] - mbps) < fabs(nearest - mbps))
            nearest = edp_rates_mbps[i];
    monitor->link.rate_mbps = nearest;
    results_measure(results, "link_rate_gbps", number_roundest(mbps / 1e3, tolerance * mbps / 1e3));

    const struct limit allowed = {.min = RATE_PPM_LOW, .typ = 0, .max = RATE_PPM_HIGH};
    double ppm = 1e6 * (mbps / nearest - 1);
    if (!datasheet_has_rate(&results->sheet, nearest)) {
        results_flag(results, CHECK_LINK_RATE, PANELSIM_FAIL, place,
                     "the panel does not support %s", edp_rate_name(nearest));
        return;
    }
    /* A bench that rounds the bit period to picoseconds cannot come any closer. */
    struct check *check = results_limit(results, CHECK_LINK_RATE, &allowed);
    bool rounded =
        fabs(symbol_ps - round(symbol_ps)) < 0.01 && fabs(symbol_ps - 1e7 / nearest) < 10;
    check->severity = rounded ? PANELSIM_WARN : PANELSIM_FAIL;
    check_measure(results, check, number_roundest(ppm, 1e6 * tolerance), 1e6 * tolerance, place);
}

const char *edp_link_monitor_finish(struct edp_link_monitor *monitor)
{
    struct results *results = monitor->video->results;
    if (!monitor->ever_synced)
        return !monitor->any_signal ? "the lanes carried nothing"
               : !monitor->ever_locked
                   ? "the lanes never all held symbol lock on BS or a training pattern"
                   : "no SR came, so nothing could be descrambled";

    const struct limit none = {.min = NAN, .typ = NAN, .max = 0};
    results_limit(results, CHECK_SYMBOL_ERRORS, &none)->view.measured = (double)monitor->errors;
    results_flag(results, CHECK_SYMBOL_ERRORS, PANELSIM_PASS, NOWHERE, "every code group is legal");
    results_flag(results, CHECK_FRAMING, PANELSIM_PASS, NOWHERE,
                 "control symbols are in order on every lane");
    results_flag(results, CHECK_SCRAMBLER, PANELSIM_PASS, NOWHERE, "every %dth BS is an SR",
                 EDP_SR_INTERVAL);
    if (monitor->link.lanes > 1)
        results_flag(results, CHECK_LANE_SKEW, PANELSIM_PASS, NOWHERE,
                     "each lane is two symbols behind the last");
    results_measure(results, "lanes", monitor->link.lanes);
    results_measure(results, "enhanced_framing", monitor->link.enhanced_framing);
    results_measure(results, "secondary_packets", (double)monitor->packets);
    link_describe(&monitor->link, results->link, sizeof results->link);
    /* The rate and the depth are known only once a frame has shown them. */
    if (results->frame_count > 0)
        link_describe(&monitor->link, results->panel_link, sizeof results->panel_link);
    return NULL;
}
