#include "panel/panel.h"

#include <stdlib.h>

#include "jobs/outputs.h"

static void on_finding(const struct check *check, void *user)
{
    struct panel *panel = user;
    const panelsim_settings *settings = panel->plan->settings;
    if (check->view.status == PANELSIM_FAIL && check->view.time_ps >= 0) {
        trace_value(panel->trace, TRACE_FAILURE, check->view.time_ps, trace_text(check->id));
        trace_window(panel->trace, INTEREST_FAILURE, check->view.time_ps);
    }
    if (check->view.status == PANELSIM_FAIL)
        recorder_note_failure(&panel->recorder);
    if (settings->on_finding)
        settings->on_finding(&check->view, settings->finding_user);
}

struct panel *panel_new(const struct plan *plan, panelsim_report *report, unsigned phase_bits,
                        panelsim_error *error)
{
    struct panel *panel = allocate(1, sizeof *panel, error);
    if (!panel) {
        panelsim_report_free(report);
        return NULL;
    }
    panel->plan = plan;
    panel->report = report;
    panel->phase_bits =
        phase_bits % (panel->plan->sheet.link.kind == LINK_LVDS ? LVDS_WORD_BITS : EDP_WORD_BITS);
    panel->quality = edge_quality_start();
    panel->driven_while_off_ps = -1;
    report->listener = on_finding;
    report->listener_user = panel;

    struct receiver_config config = {
        .link = plan->sheet.link,
        .engine = (enum engine)plan->settings->engine,
        .phase_bits = panel->phase_bits,
    };
    if (outputs_clear_frames(report, error) == 0 &&
        outputs_open_trace(plan, report, &panel->trace, error) == 0) {
        config.probes = panel->trace != NULL;
        panel->receiver = receiver_new(&config, error);
    }
    bool edp = config.link.kind == LINK_EDP;
    panel->recorder.kind = config.link.kind;
    panel->recorder.rows = edp ? config.link.lanes : config.link.channels;
    if (!panel->receiver ||
        (edp && sink_start(&panel->sink, report, panel->trace, &panel->outbox, error) < 0)) {
        panel_free(panel);
        return NULL;
    }

    trace_value(panel->trace, TRACE_FAILURE, 0, trace_text("none"));
    video_start(&panel->video, report, plan->settings, panel->trace);
    if (panel->plan->sheet.link.kind == LINK_LVDS)
        lvds_monitor_start(&panel->lvds, &panel->video);
    else
        edp_monitor_start(&panel->edp, &panel->video, &config.link);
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
    trace_free(panel->trace);
    panelsim_report_free(panel->report);
    free(panel);
}

static void finish_edges(struct panel *panel)
{
    if (panel->report->frame_count == 0)
        return;
    if (panel->lvds_sampler)
        report_flag(panel->report, "pin_levels", PANELSIM_PASS, NOWHERE, "no x or z was sampled");
    /* Words have ideal edges, which leave half a bit on either side of the sampling point. */
    if (!panel->lvds_sampler && !panel->edp_sampler)
        timing_check_edges(&panel->video.checks, panel->bit_ps / 2, panel->bit_ps / 2, NOWHERE);
}

static int finish_sink(struct panel *panel, panelsim_error *error)
{
    panelsim_report *report = panel->report;
    struct sink *sink = &panel->sink;
    if (sink->requests > 0)
        report_flag(report, "aux", PANELSIM_PASS, NOWHERE, "%llu requests",
                    (unsigned long long)sink->requests);
    else
        report_flag(report, "training", PANELSIM_SKIP, NOWHERE, "the source does not use AUX");
    if (!panel->silent) {
        report_observes(report, EVENT_HPD_UP);
        report_observes(report, EVENT_BLACK_SHOWN);
        report_observes(report, EVENT_PICTURE_SHOWN);
    }
    /* A panel that is told to be late counts its delay from the start. */
    if (!sink->supply_seen && !panel->silent && report->sheet.behaviour.hpd_delay_ps >= 0)
        report_event(report, EVENT_VDD_UP, 0, EVENT_TIMED);
    return aux_log_close(&sink->log, error);
}

int panel_conclude(struct panel *panel, int64_t end_ps, panelsim_error *error)
{
    panelsim_report *report = panel->report;
    bool edp = panel->plan->sheet.link.kind == LINK_EDP;
    end_ps = MAX(end_ps, panel->link_end_ps);
    if (panel_advance(panel, end_ps, error) < 0 ||
        panel_wait_for_pins(panel, INT64_MAX, error) < 0 || panel_link_stops(panel, error) < 0 ||
        (edp && finish_sink(panel, error) < 0))
        return -1;
    finish_edges(panel);
    video_check_end(&panel->video, end_ps - panel->link_end_ps);
    if (edp)
        edp_monitor_finish(&panel->edp);
    else
        lvds_monitor_finish(&panel->lvds);
    panel_check_main_pins(panel, end_ps);
    power_monitor_finish(&panel->power, report, end_ps);

    report->listener = NULL;
    panel->link_end_ps = end_ps;
    return 0;
}

panelsim_report *panel_hand_over(struct panel *panel, panelsim_error *error)
{
    panelsim_report *report = panel->report;
    struct trace *trace = panel->trace;
    panel->trace = NULL;
    if (outputs_close_trace(panel->plan, report, trace, panel->link_end_ps, error) < 0 ||
        snapshot_finish(report, &panel->video.comparison, error) < 0 ||
        outputs_save_report(panel->plan->settings, report, error) < 0)
        return NULL;
    panel->report = NULL;
    return report;
}
