/* Takes the main link, as blocks or as pin changes, through the receiver to the monitors. */
#include <string.h>

#include "panel/parts.h"
#include "util/arithmetic.h"
#include "util/number.h"

/* Each end of an interval is rounded to a picosecond, at worst twice. */
#define ROUNDING_SLACK_PS 2.0

/* So many lines of the right pixels show that a link's start need not be kept for a diagnosis. */
enum { PROVING_LINES = 100 };

static enum link_kind kind_of(const struct panel *panel)
{
    return panel->results->received.kind;
}

/* Whether an event of a block that flushes the receiver still comes from the link itself. eDP
 * reports errors well ahead of the pixels that they go with. */
static bool from_link(const struct panel *panel, const struct rx_event *event, int64_t time_ps)
{
    double reach_bits =
        kind_of(panel) == LINK_EDP ? event->lag_bits : CLOCK_SAMPLES * LVDS_WORD_BITS;
    return (double)time_ps + reach_bits * panel->bit_ps < (double)panel->link_end_ps;
}

/* The receiver has no event for a change of rate, or for a lane that it does not use. */
static void tell_sink_of_lanes(struct panel *panel, const struct block *block, int64_t time_ps)
{
    struct lane_activity *told = &panel->told.lanes, now = *told;
    now.moving = 0;
    for (unsigned lane = 0; block && lane < block->width; lane++) {
        uint64_t word = block_row(block, lane)[block->clocks / 2];
        now.moving |= (uint8_t)((word != 0 && word != EDP_WORD_MASK) << lane);
        now.width = (uint8_t)block->width;
        now.rate_mbps = 1e6 / block->times.bit_ps;
    }
    if (now.moving == told->moving && fabs(now.rate_mbps - told->rate_mbps) <= 0.01 * now.rate_mbps)
        return;
    *told = now;
    panel->told.time_ps = time_ps;
    panel->told.frame_starts = false;
    sink_tell(&panel->sink, &panel->told);
}

static void tell_sink(struct panel *panel, const struct rx_event *event, int64_t time_ps)
{
    const struct rx_edp *edp = &event->edp;
    struct lane_activity lanes = panel->told.lanes;
    lanes.rate_mbps = 1e6 / panel->bit_ps;
    lanes.patterns = 0;
    for (unsigned lane = 0; lane < EDP_MAX_LANES; lane++)
        if (edp->training >> lane & 1)
            lanes.patterns |= lane_pattern(edp->patterns, lane) << RX_PATTERN_BITS * lane;
    struct link_news news = {
        .time_ps = time_ps,
        .status = {edp->counters, edp->locked, edp->patterns, false, edp->aligned,
                   panel->video.present, edp->synced && !panel->video.present},
        .lanes = lanes,
        /* The port dips between a BS and its BF, which a very short line's BE can meet. */
        .enhanced_framing = panel->edp.link.link.enhanced_framing,
        .frame_starts = event->line.valid && event->line.first && !event->line.cut,
    };
    const struct control_status *now = &news.status, *told = &panel->told.status;
    if (news.frame_starts || memcmp(&now->counters, &told->counters, sizeof now->counters) != 0 ||
        now->locked != told->locked || now->patterns != told->patterns ||
        now->aligned != told->aligned || now->video != told->video || now->idle != told->idle ||
        lanes.patterns != panel->told.lanes.patterns) {
        sink_tell(&panel->sink, &news);
        panel->told = news;
    }
}

static enum activity activity_of(const struct panel *panel, const struct rx_event *event)
{
    if (kind_of(panel) == LINK_LVDS)
        return event->lvds.locked & 1 ? ACTIVITY_VIDEO : ACTIVITY_UNLOCKED;
    const struct rx_edp *edp = &event->edp;
    unsigned lanes = (1u << panel->edp.link.link.lanes) - 1;
    enum activity before = panel->video.deadline.activity;
    if (edp->training)
        return ACTIVITY_TRAINING;
    if ((edp->locked & lanes) != lanes)
        return ACTIVITY_UNLOCKED;
    if (edp->synced && edp->vbid_valid)
        return edp->vbid & VBID_NO_VIDEO ? ACTIVITY_IDLE : ACTIVITY_VIDEO;
    return edp->synced && before >= ACTIVITY_IDLE ? before : ACTIVITY_UNSYNCED;
}

static bool is_asked_to_vary(struct panel *panel)
{
    const struct panel_config *config = &panel->config;
    if (config->variable_refresh && (config->listens_only || panel->sink.requests == 0))
        return true;
    return sink_register(&panel->sink, DPCD_SPREAD) & SPREAD_IGNORE_MSA_TIMING;
}

static int run_block(struct panel *panel, const struct block *block, bool dead,
                     panelsim_error *error)
{
    const struct rx_output *output = receiver_run(panel->receiver, block);
    trace_block(panel->config.trace, block, output->probes, receiver_lag_bits(panel->receiver),
                dead);

    struct video *video = &panel->video;
    double slack_ps = ROUNDING_SLACK_PS + 2 * panel->quality.uncertainty_ps;
    if (kind_of(panel) == LINK_EDP)
        edp_monitor_ask_to_vary(&panel->edp, is_asked_to_vary(panel), block->times.start_ps);
    size_t taken = 0;
    for (size_t i = 0; i < output->event_count; i++) {
        const struct rx_event *event = &output->events[i];
        frame_store_add_pixels(&video->store, output->pixels + taken, event->pixels - taken);
        taken = event->pixels;

        unsigned slot = event->started ? (unsigned)__builtin_ctz(event->started) : 0;
        int64_t time_ps =
            MAX(0, MIN(receiver_event_time(panel->receiver, event, slot), panel->link_end_ps));
        bool live = !dead || from_link(panel, event, time_ps);
        if (live)
            deadline_set_activity(&video->deadline, activity_of(panel, event), time_ps);
        int result = kind_of(panel) == LINK_LVDS
                         ? lvds_monitor_event(&panel->lvds, event, time_ps, slack_ps, live, error)
                         : edp_monitor_event(&panel->edp, event, time_ps, slack_ps, live, error);
        if (result < 0)
            return -1;
        if (kind_of(panel) == LINK_EDP) {
            psr_monitor_event(&panel->psr, event, panel->edp.packet, &panel->edp.vsc, time_ps,
                              live);
            tell_sink(panel, event, time_ps);
        }
        if (event->started)
            video_line_starts(video, &event->line, time_ps);
    }
    frame_store_add_pixels(&video->store, output->pixels + taken, output->pixel_count - taken);
    if (!dead)
        deadline_advance(&video->deadline, panel->link_end_ps);
    return trace_status(panel->config.trace, error);
}

int panel_link_stops(struct panel *panel, panelsim_error *error)
{
    if (!panel->link_up)
        return 0;
    panel->link_up = false;

    struct block *silence = &panel->silence;
    silence->kind = kind_of(panel);
    silence->width = silence->kind == LINK_LVDS ? LVDS_MAX_CHANNELS : EDP_MAX_LANES;
    silence->clocks = receiver_drain_clocks();
    silence->times = (struct bit_times){panel->link_end_ps, 0, panel->bit_ps};
    int result = run_block(panel, silence, true, error);
    if (kind_of(panel) == LINK_EDP)
        tell_sink_of_lanes(panel, NULL, panel->link_end_ps);
    deadline_set_activity(&panel->video.deadline, ACTIVITY_SILENT, panel->link_end_ps);
    if (kind_of(panel) == LINK_EDP && deadline_ended_by_source(&panel->video.deadline))
        video_forget_link(&panel->video);
    return result;
}

/* The DPCD sets the receiver. Without AUX it uses the lanes that are driven, and its scrambler seed
 * is strapped. */
static void configure_edp(struct panel *panel, const struct block *block)
{
    struct edp_link_monitor *monitor = &panel->edp.link;
    const struct control_outputs *set = &panel->sink.outputs;
    unsigned own = panel->results->sheet.link.lanes, asked = set->lanes ? set->lanes : block->width;
    unsigned lanes = MIN(asked == 3 ? EDP_MAX_LANES : asked, own);
    monitor->any_signal = true;
    edp_link_monitor_block(monitor, block);
    if (lanes != asked)
        results_flag(panel->results, CHECK_LANES, PANELSIM_FAIL, NOWHERE,
                     "the source uses %u lanes, and the panel has %u", asked, own);
    if (lanes != monitor->link.lanes || block->aligned != panel->aligned) {
        monitor->link.lanes = lanes;
        panel->aligned = block->aligned;
        receiver_set_link(panel->receiver, &monitor->link, block->aligned);
    }
    panel->assr = set->lanes ? set->assr : panel->config.assr;
    receiver_set_options(panel->receiver, panel->assr,
                         set->crc_enabled || psr_monitor_wants_crc(&panel->psr), set->scrambling);
}

static void note_quality(struct panel *panel, const struct block *block)
{
    const struct edge_quality *quality = &block->quality;
    struct edge_quality *worst = &panel->quality;
    struct place place = video_place(&panel->video, bit_time(&block->times, 0));
    if (quality->setup_ps < worst->setup_ps || quality->hold_ps < worst->hold_ps) {
        worst->setup_ps = fmin(worst->setup_ps, quality->setup_ps);
        worst->hold_ps = fmin(worst->hold_ps, quality->hold_ps);
        timing_check_edges(&panel->video.checks, worst->setup_ps, worst->hold_ps, place);
    }
}

static int record(struct panel *panel, const struct block *block, panelsim_error *error)
{
    const struct comparison *comparison = &panel->video.comparison;
    size_t frames = panel->results->frame_count;
    bool proven = frames > 0 || (comparison->picture && panel->video.in_frame &&
                                 panel->video.line_number > PROVING_LINES);
    if (proven && !panel->recorder.paused)
        recorder_note_sound(&panel->recorder);
    uint32_t frame = comparison->mark_count
                         ? comparison_number_at(comparison, bit_time(&block->times, 0))
                         : (uint32_t)frames;
    bool resumes =
        !panel->link_up || fabs(block->times.bit_ps - panel->bit_ps) > 0.1 * panel->bit_ps;
    return recorder_add(&panel->recorder, block, resumes, frame, error);
}

int panel_take_block(struct panel *panel, const struct block *block, panelsim_error *error)
{
    int64_t start_ps = bit_time(&block->times, 0);
    double gap_ps = (double)(start_ps - panel->link_end_ps);
    if (gap_ps > 2 * sample_bits(block->kind) * panel->bit_ps && panel_link_stops(panel, error) < 0)
        return -1;
    /* A recording may have no slow pins to move the time on. */
    if (panel->config.listens_only)
        psr_monitor_advance(&panel->psr, start_ps);
    if (record(panel, block, error) < 0)
        return -1;
    if (!panel->link_up) {
        deadline_set_activity(&panel->video.deadline, ACTIVITY_UNLOCKED, start_ps);
        panel->video.link_start_ps = start_ps;
    }
    if (power_monitor_is_off(&panel->power) && !panel->lvds_sampler && !panel->edp_sampler &&
        panel->driven_while_off_ps < 0)
        panel->driven_while_off_ps = start_ps;
    if (block->kind == LINK_EDP) {
        configure_edp(panel, block);
        tell_sink_of_lanes(panel, block, start_ps);
    }
    panel->link_up = true;
    panel->link_end_ps = block_end_ps(block);
    panel->bit_ps = block->times.bit_ps;
    panel->video.deadline.sample_ps = sample_bits(block->kind) * panel->bit_ps;
    double *uncertainty_ps = &panel->quality.uncertainty_ps;
    *uncertainty_ps =
        fmax(panel->video.started ? *uncertainty_ps : 0, block->quality.uncertainty_ps);

    if (block->kind == LINK_LVDS) {
        if (panel->results->port.kind == PORT_PIXELS)
            port_pins_begin_block(&panel->lvds.port, block);
        if (run_block(panel, block, false, error) < 0)
            return -1;
        port_pins_end_block(&panel->lvds.port);
        lvds_pins_take_block(&panel->lvds.pins, block);
        return 0;
    }

    /* Edges count in a block that held part of a frame. Before that, a link may do as it likes. */
    bool in_frame = panel->video.in_frame;
    size_t frames = panel->results->frame_count;
    if (in_frame)
        note_quality(panel, block);
    if (run_block(panel, block, false, error) < 0)
        return -1;
    if (!in_frame && (panel->video.in_frame || panel->results->frame_count > frames))
        note_quality(panel, block);
    return 0;
}

void panel_offer_block(struct panel *panel, const struct block *block)
{
    receiver_offer(panel->receiver, block);
}

static int sink_take(void *panel, const struct block *block, panelsim_error *error)
{
    return panel_take_block(panel, block, error);
}

static int sink_stop(void *panel, panelsim_error *error)
{
    return panel_link_stops(panel, error);
}

static void note_changes(struct panel *panel, const struct wave_step *steps, size_t count)
{
    for (size_t i = count - MIN(count, 2 * RECENT_CHANGES); i < count; i++) {
        if (steps[i].levels != panel->main_levels)
            panel->changes_ps[panel->change_count++ % RECENT_CHANGES] = steps[i].time_ps;
        panel->main_levels = steps[i].levels;
    }
}

void panel_watch_deadline(struct panel *panel, int64_t time_ps)
{
    if (panel->link_up)
        return;
    deadline_pins_move(&panel->video.deadline,
                       panel->changes_ps[panel->change_count % RECENT_CHANGES]);
    deadline_advance(&panel->video.deadline, time_ps);
}

int panel_take_steps(struct panel *panel, const struct wave_step *steps, size_t count,
                     panelsim_error *error)
{
    const struct block_sink sink = {sink_take, sink_stop, panel};
    const struct link *link = &panel->results->received;
    trace_pins(panel->config.trace, steps, count);
    if (count > 0)
        panel_watch_deadline(panel, steps[0].time_ps);
    note_changes(panel, steps, count);
    for (size_t i = 0;
         power_monitor_is_off(&panel->power) && i < count && panel->driven_while_off_ps < 0; i++)
        if (steps[i].levels & STEP_PINS ||
            (panel->main_pins_high && steps[i].time_ps > panel->power.changed_ps))
            panel->driven_while_off_ps = steps[i].time_ps;
    panel->main_pins_high = count > 0 ? steps[count - 1].levels & STEP_PINS : panel->main_pins_high;
    if (link->kind == LINK_LVDS) {
        if (!panel->lvds_sampler)
            panel->lvds_sampler = lvds_sampler_new(link, &sink, error);
        return panel->lvds_sampler ? lvds_sampler_take(panel->lvds_sampler, steps, count, error)
                                   : -1;
    }
    if (!panel->edp_sampler)
        panel->edp_sampler = edp_sampler_new(link, &sink, error);
    return panel->edp_sampler ? edp_sampler_take(panel->edp_sampler, steps, count, error) : -1;
}

int panel_wait_for_pins(struct panel *panel, int64_t time_ps, panelsim_error *error)
{
    if (panel->lvds_sampler)
        return lvds_sampler_wait(panel->lvds_sampler, time_ps, error);
    return panel->edp_sampler ? edp_sampler_wait(panel->edp_sampler, time_ps, error) : 0;
}

void panel_check_main_pins(struct panel *panel, int64_t time_ps)
{
    /* A block may have run ahead of the change that turns VDD on, so only now is it known. */
    if (power_monitor_is_off(&panel->power) && panel->main_pins_high &&
        panel->driven_while_off_ps < 0)
        panel->driven_while_off_ps = panel->power.changed_ps;
    if (panel->driven_while_off_ps >= 0 && panel->driven_while_off_ps < time_ps)
        power_monitor_driven(panel->results, "the main link", panel->driven_while_off_ps);
}
