/* A panel as a job sets it up: with its report, its trace, and the files that it leaves. */
#pragma once

#include "jobs/settings/plan.h"
#include "panel/panel.h"
#include "report/report.h"

/* Starts as {0}, and must not move once it is open. */
struct panel_rig {
    const struct plan *plan;
    panelsim_report *report;
    struct trace *trace;
    struct panel *panel;
    bool own_source; /* set first by a run, whose source asks for no EDID that the plan lacks */
};

/* The rig takes over the report, even when this fails. It fills in the engine and the outputs of
 * `config`. The plan must outlive it. */
int panel_rig_open(struct panel_rig *rig, const struct plan *plan, panelsim_report *report,
                   struct panel_config config, panelsim_error *error);

/* Starts again with a new panel, behind a pixel port. The report keeps its notes. */
int panel_rig_reopen(struct panel_rig *rig, struct port port, struct panel_config config,
                     panelsim_error *error);

/* Completes the checks, diagnoses them, writes the files and hands over the report. */
panelsim_report *panel_rig_finish(struct panel_rig *rig, int64_t end_ps, panelsim_error *error);

/* One that was not finished leaves no trace or report. */
void panel_rig_release(struct panel_rig *rig);
