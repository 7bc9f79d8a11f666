#include "panel/monitor/edp_timing.h"

#include "protocol/edp_symbol.h"
#include "util/arithmetic.h"

/* Transmitters that work on several symbols at once move BE by so much from line to line. */
enum { USUAL_JITTER_SYMBOLS = 8, FINE_NVID = 0x8000 };

void edp_timing_check_line(struct edp_timing *timing, struct video *video, const struct msa *msa,
                           const struct rx_line *line, uint32_t width, struct place place)
{
    double change = fabs((double)line->total - timing->period);
    if (timing->period != 0 && change > USUAL_JITTER_SYMBOLS) {
        results_flag(
            video->results, CHECK_RASTER, change > EDP_TU_MAX ? PANELSIM_FAIL : PANELSIM_WARN,
            place, "a line lasts %u symbols, and those before it %u", line->total, timing->period);
        double total = round(line->total * pixels_per_symbol(msa));
        timing_check_line(&video->checks, &(struct axis_figures){width, total, NAN, NAN, NAN},
                          place);
    }
    if (timing->period == 0 ||
        fabs((double)line->total - timing->previous_total) <= USUAL_JITTER_SYMBOLS)
        timing->period = line->total;
    timing->previous_total = line->total;
}

/* The pixel clock follows from the line rate, and also from Mvid and Nvid. Where the two agree,
 * together they pin it down more closely. */
void edp_timing_measure_rates(const struct msa *msa, double symbols, double lines,
                              double duration_ps, double slack_ps, struct timing *timing)
{
    double ratio = pixels_per_symbol(msa), symbol_hz = symbols * PS_PER_S / duration_ps;
    bool truncated = msa->nvid >= FINE_NVID || !(msa->misc0 & MISC0_SYNCHRONOUS);
    double coarseness = truncated ? 1.0 / msa->mvid : 0;
    double total = symbols / lines * ratio;
    bool as_declared = fabs(total - msa->h.total) <= fmax(0.5, ratio / lines + total * coarseness);
    timing->h.total = as_declared ? msa->h.total : round(total);

    double clock_error = slack_ps / duration_ps;
    double by_lines = timing->h.total * lines / symbols, by_lines_error = by_lines / symbols;
    double low = fmax(by_lines - by_lines_error, ratio * (1 - coarseness));
    double high = fmin(by_lines + by_lines_error, ratio * (1 + coarseness));
    if (low > high) {
        low = by_lines - by_lines_error;
        high = by_lines + by_lines_error;
    }
    timing->pixel_clock_hz = symbol_hz * (low + high) / 2;
    timing->rate_tolerance = (high - low) / (high + low) + clock_error;
    timing->frame_rate_hz = timing->pixel_clock_hz / timing->h.total / timing->v.total;
}
