#include "jobs/panel_rig.h"

#include "jobs/outputs.h"
#include "jobs/settings/made_edid.h"
#include "panel/diagnosis/diagnosis.h"

static int on_frame(void *user, const panelsim_frame *frame, panelsim_error *error)
{
    const struct panel_rig *rig = user;
    const panelsim_settings *settings = rig->plan->settings;
    if (outputs_save_frame(rig->report, frame, error) < 0)
        return -1;
    if (settings->on_frame)
        settings->on_frame(frame, settings->frame_user);
    return 0;
}

static void on_finding(void *user, const panelsim_check *check)
{
    const struct panel_rig *rig = user;
    const panelsim_settings *settings = rig->plan->settings;
    if (settings->on_finding)
        settings->on_finding(check, settings->finding_user);
}

static int on_mended(void *user, const uint8_t *rgb, uint32_t width, uint32_t height,
                     panelsim_error *error)
{
    const struct panel_rig *rig = user;
    return outputs_save_mended(rig->report, rgb, width, height, error);
}

int panel_rig_open(struct panel_rig *rig, const struct plan *plan, panelsim_report *report,
                   struct panel_config config, panelsim_error *error)
{
    rig->plan = plan;
    rig->report = report;
    if (outputs_clear_frames(report, error) < 0 ||
        outputs_open_trace(plan, report, &rig->trace, error) < 0)
        return -1;
    config.engine = report->results.port.kind == PORT_PIXELS ? ENGINE_WORD
                                                             : (enum engine)plan->settings->engine;
    if (!rig->own_source && !config.listens_only)
        give_made_edid(plan, &report->results.sheet, &report->results.notes);
    config.variable_refresh = settings_vary_refresh(plan->settings);
    config.trace = rig->trace;
    config.gallery = report->files.folder ? &report->gallery : NULL;
    config.aux_log_folder = report->files.folder;
    config.listener =
        (struct panel_listener){on_frame, on_finding, on_mended, rig, plan->settings->progress};
    rig->panel = panel_new(&report->results, &config, error);
    return rig->panel ? 0 : -1;
}

int panel_rig_reopen(struct panel_rig *rig, struct port port, struct panel_config config,
                     panelsim_error *error)
{
    panel_free(rig->panel);
    trace_free(rig->trace);
    rig->panel = NULL;
    rig->trace = NULL;
    results_restart(&rig->report->results);
    rig->report->results.port = port;
    port_describe(&rig->report->results);
    return panel_rig_open(rig, rig->plan, rig->report, config, error);
}

panelsim_report *panel_rig_finish(struct panel_rig *rig, int64_t end_ps, panelsim_error *error)
{
    if (panel_conclude(rig->panel, &end_ps, error) < 0 || diagnose_panel(rig->panel, error) < 0)
        return NULL;
    if (rig->plan->settings->strict)
        results_refuse_warnings(&rig->report->results);
    if (outputs_close_trace(rig->plan, rig->report, rig->trace, end_ps, error) < 0 ||
        outputs_save_report(rig->plan->settings, rig->report, error) < 0)
        return NULL;
    panelsim_report *report = rig->report;
    rig->report = NULL;
    return report;
}

void panel_rig_release(struct panel_rig *rig)
{
    panel_free(rig->panel);
    trace_free(rig->trace);
    panelsim_report_free(rig->report);
}
