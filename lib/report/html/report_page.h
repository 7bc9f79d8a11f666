/* A report as one page that works offline. */
#pragma once

#include "base/buffer.h"
#include "report/report.h"

void render_html(const panelsim_report *report, struct buffer *out);
