/* Times the lines of an eDP stream, and works out its pixel clock. */
#pragma once

#include "panel/monitor/edp_msa.h"

struct edp_timing {
    uint32_t period, previous_total; /* the usual line of this frame, and the last, in symbols */
};

void edp_timing_check_line(struct edp_timing *timing, struct video *video, const struct msa *msa,
                           const struct rx_line *line, uint32_t width, struct place place);

/* Sets the horizontal total and the rates, from a frame of so many symbols and lines. */
void edp_timing_measure_rates(const struct msa *msa, double symbols, double lines,
                              double duration_ps, double slack_ps, struct timing *timing);
