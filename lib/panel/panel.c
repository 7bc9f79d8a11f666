#include "panel/parts.h"

#include <stdlib.h>

static void on_finding(const struct check *check, void *user)
{
    struct panel *panel = user;
    const struct panel_listener *listener = &panel->config.listener;
    if (check->view.status == PANELSIM_FAIL && check->view.time_ps >= 0) {
        trace_value(panel->config.trace, TRACE_FAILURE, check->view.time_ps, trace_text(check->id));
        trace_window(panel->config.trace, INTEREST_FAILURE, check->view.time_ps);
    }
    if (check->view.status == PANELSIM_FAIL)
        recorder_note_failure(&panel->recorder);
    if (listener->finding)
        listener->finding(listener->user, &check->view);
}

static int start_receiver(struct panel *panel, panelsim_error *error)
{
    const struct link *link = &panel->results->received;
    const struct receiver_config config = {
        .link = *link,
        .engine = panel->config.engine,
        .phase_bits =
            panel->config.phase_bits % (link->kind == LINK_LVDS ? LVDS_WORD_BITS : EDP_WORD_BITS),
        .probes = panel->config.trace != NULL,
        .threaded = panel->config.threaded,
    };
    panel->receiver = receiver_new(&config, error);
    if (!panel->receiver)
        return -1;
    panel->sink.backlight = &panel->power.backlight;
    return link->kind == LINK_EDP
               ? sink_start(&panel->sink, panel->results, &panel->config, &panel->outbox, error)
               : 0;
}

struct panel *panel_new(struct results *results, const struct panel_config *config,
                        panelsim_error *error)
{
    struct panel *panel = allocate(1, sizeof *panel, error);
    if (!panel)
        return NULL;
    results->received = port_link(results);
    const struct link *link = &results->received;
    panel->config = *config;
    panel->results = results;
    panel->quality = edge_quality_start();
    panel->driven_while_off_ps = -1;
    if (start_receiver(panel, error) < 0) {
        panel_free(panel);
        return NULL;
    }
    results->listener = on_finding;
    results->listener_user = panel;
    recorder_start(&panel->recorder, link, !config->keeps_no_link);
    trace_value(config->trace, TRACE_FAILURE, 0, trace_text("none"));
    if (link->kind == LINK_EDP)
        timing_mark_porches_declared(results);
    video_start(&panel->video, results, &panel->config);
    if (link->kind == LINK_LVDS)
        lvds_monitor_start(&panel->lvds, &panel->video);
    else
        edp_monitor_start(&panel->edp, &panel->video, link);
    psr_monitor_start(&panel->psr, &panel->video, &panel->sink);
    return panel;
}

void panel_free(struct panel *panel)
{
    if (!panel)
        return;
    video_release(&panel->video);
    recorder_release(&panel->recorder);
    sink_release(&panel->sink);
    ddc_target_free(panel->ddc);
    free(panel->lvds_sampler);
    free(panel->edp_sampler);
    receiver_free(panel->receiver);
    free(panel);
}

void panel_expect(struct panel *panel, const struct picture *picture, unsigned bpc)
{
    panel->video.comparison.next_picture = picture;
    panel->video.comparison.bpc = bpc;
}

const struct picture *panel_picture_in_use(const struct panel *panel)
{
    return panel->video.comparison.picture;
}

void panel_expect_frame(struct panel *panel, int64_t from_ps, uint32_t number)
{
    comparison_mark(&panel->video.comparison, from_ps, number);
}

void panel_want_frames(struct panel *panel, uint64_t fewest, uint64_t most)
{
    panel->video.fewest_frames = fewest;
    panel->video.frame_limit = most;
}

bool panel_has_all_frames(const struct panel *panel)
{
    return video_done(&panel->video);
}

static void finish_edges(struct panel *panel)
{
    if (panel->results->frame_count == 0 || panel->results->port.kind == PORT_PIXELS)
        return;
    if (panel->lvds_sampler)
        results_flag(panel->results, CHECK_PIN_LEVELS, PANELSIM_PASS, NOWHERE,
                     "no x or z was sampled");
    /* Words have ideal edges, which leave half a bit on either side of the sampling point. */
    if (!panel->lvds_sampler && !panel->edp_sampler) {
        for (enum check_id id = CHECK_SETUP; id <= CHECK_CHANNEL_SKEW; id++)
            results_set_basis(panel->results, id, PANELSIM_ASSUMED);
        timing_check_ideal_edges(&panel->video.checks, panel->bit_ps / 2);
    }
}

static int finish_sink(struct panel *panel, panelsim_error *error)
{
    struct results *results = panel->results;
    struct sink *sink = &panel->sink;
    sink_monitor_finish(sink);
    if (sink->requests > 0)
        results_flag(results, CHECK_AUX, PANELSIM_PASS, NOWHERE, "%llu requests",
                     (unsigned long long)sink->requests);
    else
        results_flag(results, CHECK_TRAINING, PANELSIM_SKIP, NOWHERE,
                     sink->bring_up.unheard ? "no AUX request was heard"
                                            : "the source does not use AUX");
    if (!panel->config.listens_only) {
        results_observes(results, EVENT_HPD_UP);
        results_observes(results, EVENT_BLACK_SHOWN);
        results_observes(results, EVENT_PICTURE_SHOWN);
    }
    /* A panel that is told to be late counts its delay from the start. */
    if (!sink->supply_seen && !panel->config.listens_only &&
        results->sheet.behaviour.hpd_delay_ps >= 0)
        results_event(results, EVENT_VDD_UP, 0, EVENT_TIMED);
    return aux_log_close(&sink->log, error);
}

int panel_conclude(struct panel *panel, int64_t *input_end_ps, panelsim_error *error)
{
    struct results *results = panel->results;
    bool edp = panel->results->received.kind == LINK_EDP;
    int64_t end_ps = *input_end_ps = MAX(*input_end_ps, panel->link_end_ps);
    if (panel_advance(panel, end_ps, error) < 0 ||
        panel_wait_for_pins(panel, INT64_MAX, error) < 0 || panel_link_stops(panel, error) < 0 ||
        (edp && finish_sink(panel, error) < 0))
        return -1;
    finish_edges(panel);
    psr_monitor_finish(&panel->psr, end_ps);
    panel_watch_deadline(panel, end_ps);
    deadline_finish(&panel->video.deadline, end_ps);
    if (results->aux_alone)
        sink_monitor_finish_alone(&panel->sink);
    else if (edp)
        edp_monitor_finish(&panel->edp, bring_up_progress(&panel->sink.bring_up).text);
    else
        lvds_monitor_finish(&panel->lvds);
    panel_check_main_pins(panel, end_ps);
    power_monitor_finish(&panel->power, results, end_ps);

    port_conclude(results);

    results->listener = NULL;
    return snapshot_finish(&panel->video.snapshot, results, &panel->video.comparison, error);
}
