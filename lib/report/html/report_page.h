/* A report as one page that works offline. */
#pragma once

#include "report/report.h"
#include "util/buffer.h"

void render_html(const panelsim_report *report, struct buffer *out);
