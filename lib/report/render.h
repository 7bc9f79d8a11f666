/* A report in each of its forms. */
#pragma once

#include "report/report.h"
#include "util/buffer.h"

void render_text(const panelsim_report *report, bool colour, struct buffer *out);
void render_json(const panelsim_report *report, struct buffer *out);
void render_junit(const panelsim_report *report, struct buffer *out);

/* "measured", "worked out", "assumed", "declared" or "given" */
const char *basis_name(panelsim_basis basis);

/* "PASS", "FAIL" or "INCOMPLETE"; a pass in which no check was made says so. */
const char *verdict_heading(const panelsim_report *report);

/* The status whose colour the verdict has. */
panelsim_status verdict_status(const panelsim_report *report);

/* The link as the panel takes it, and what the source was asked for where that differs. */
void render_link(const panelsim_report *report, struct buffer *out);

/* "1920x1080 in 2104x1116 at 141 MHz, 60.05 Hz", or nothing if no frame was measured. */
void render_mode(const panelsim_report *report, struct buffer *out);

/* The proposed mode in the same words, and its link; or that there is none. */
/* The source's pixels for each that the panel counts: not 1 where they differ in channels. */
double render_source_share(const panelsim_report *report);

void render_proposal(const struct proposal *proposal, struct buffer *out);

/* "12 passed, 1 failed, 0 warned; 3 frames" */
void render_counts(const panelsim_report *report, struct buffer *out);

/* "frame 1, line 540, at 25.31 ms; 3 times; declared": each part only where it applies. */
void render_place(const struct check *check, struct buffer *out);

/* Adds text that may hold anything. Control characters and broken UTF-8 become U+FFFD; the second
 * also escapes what XML and HTML would take as markup. */
void buffer_add_clean(struct buffer *out, const char *text);
void buffer_add_markup_safe(struct buffer *out, const char *text);
