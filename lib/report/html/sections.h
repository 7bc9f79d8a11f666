/* The parts of a report's page. One that has nothing to show adds nothing. */
#pragma once

#include "report/html/page.h"
#include "report/report.h"

void html_pictures(const panelsim_report *report, struct buffer *out);
void html_checks(const panelsim_report *report, struct buffer *out);
void html_raster(const panelsim_report *report, struct buffer *out);
void html_frame_periods(const panelsim_report *report, struct buffer *out);
void html_link_use(const panelsim_report *report, struct buffer *out);
void html_power_sequence(const panelsim_report *report, struct buffer *out);
void html_sweep(const panelsim_report *report, struct buffer *out);
void html_training(const panelsim_report *report, struct buffer *out);
