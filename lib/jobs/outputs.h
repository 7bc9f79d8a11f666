/* The files that a job leaves. */
#pragma once

#include "jobs/settings/plan.h"
#include "panel/trace/trace.h"
#include "report/report.h"

/* Leaves `*folder` alone if the settings name none. The caller frees it, even after a failure. */
int outputs_make_folder(const struct plan *plan, char **folder, panelsim_error *error);

/* A report for the plan's panel. It makes the output folder, if the settings name one. */
panelsim_report *outputs_start(const struct plan *plan, panelsim_error *error);

/* Removes the frames of an earlier run from the folder. */
int outputs_clear_frames(const panelsim_report *report, panelsim_error *error);

int outputs_save_frame(const panelsim_report *report, const panelsim_frame *frame,
                       panelsim_error *error);

/* Saves the picture as a diagnosis would mend it, beside the frames and in report.html. */
int outputs_save_mended(panelsim_report *report, const uint8_t *rgb, uint32_t width,
                        uint32_t height, panelsim_error *error);

/* Leaves `*trace` NULL if the settings ask for none. */
int outputs_open_trace(const struct plan *plan, const panelsim_report *report, struct trace **trace,
                       panelsim_error *error);

/* Closes the trace, which may be NULL, and saves its layout. */
int outputs_close_trace(const struct plan *plan, const panelsim_report *report, struct trace *trace,
                        int64_t end_ps, panelsim_error *error);

int outputs_save_report(const panelsim_settings *settings, const panelsim_report *report,
                        panelsim_error *error);

/* Saves and frees the buffer. Without an output folder it only frees it. */
int outputs_save(const panelsim_report *report, const char *name, struct buffer *bytes,
                 panelsim_error *error);
