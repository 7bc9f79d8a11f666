#include "panel/monitor/edp_timing.h"

#include "protocol/edp_symbol.h"
#include "util/arithmetic.h"
#include "util/number.h"

/* How far a spread spectrum of 0.5 % at 30 kHz moves the symbol clock against a steady one. */
enum { SPREAD_PHASE_PS = 21000 };

static const double ROUNDING = 1e-3;

static double jitter_symbols(const struct msa *msa, double symbol_ps)
{
    bool spread = msa && !(msa->misc0 & MISC0_SYNCHRONOUS) && symbol_ps > 0;
    return EDP_LINE_JITTER + (spread ? SPREAD_PHASE_PS / symbol_ps : 0);
}

static void flag_worst(struct edp_timing *timing, struct video *video, double moved)
{
    const struct msa *msa = &timing->msa;
    double usual = timing->due ? timing->due : timing->symbols / timing->lines;
    bool fails = moved > EDP_TU_MIN;
    results_flag(
        video->results, CHECK_RASTER, fails ? PANELSIM_FAIL : PANELSIM_WARN, timing->worst_place,
        "a line lasts %u symbols, where %s %s, and BS moves by %s in all", timing->worst,
        timing->due ? "the MSA gives" : "the others last", NUMBER(usual, 1), NUMBER(moved, 0));
    if (timing->due) {
        double total = round(timing->worst * pixels_per_symbol(msa));
        timing_check_line(&video->checks,
                          &(struct axis_figures){msa->h.active, total, NAN, NAN, NAN},
                          timing->worst_place);
    }
    timing->reported = moved;
    if (fails)
        *timing = (struct edp_timing){0};
}

/* Mvid / Nvid is too coarse to say where the thousandth BS belongs. So each line is held against
 * the mean of all before it, which is known to within the jitter over their number, and that mean
 * is held against the MSA. What lines gain or lose is summed, so that a drift cannot hide in small
 * steps. */
void edp_timing_take_line(struct edp_timing *timing, struct video *video, const struct msa *msa,
                          uint32_t symbols, double symbol_ps, struct place place)
{
    bool has_rate = msa && !isnan(pixels_per_symbol(msa));
    double due = has_rate ? msa->h.total / pixels_per_symbol(msa) : 0;
    if (has_rate && edp_msa_switches_clock(&timing->msa, msa))
        edp_timing_stop(timing, video->results, place);
    else if (due && timing->due && fabs(due - timing->due) > 2 * due * edp_msa_rate_doubt(msa))
        *timing = (struct edp_timing){0};
    timing->due = due;
    if (has_rate)
        timing->msa = *msa;

    double jitter = jitter_symbols(msa, symbol_ps);
    double mean = timing->lines ? timing->symbols / timing->lines : symbols;
    double usual = due ? due : mean;
    double doubt = fmax(jitter, timing->reported) / fmax(timing->lines, 1);
    if (timing->worst == 0 || fabs(symbols - usual) > fabs(timing->worst - usual)) {
        timing->worst = symbols;
        timing->worst_place = place;
    }
    timing->late = fmax(0, timing->late + symbols - mean - doubt);
    timing->early = fmax(0, timing->early + mean - symbols - doubt);
    timing->lines++;
    timing->symbols += symbols;

    double surely = fmax(timing->late, timing->early);
    double moved = round(fmax(surely, fabs(symbols - mean)));
    if (surely > jitter + ROUNDING && moved > timing->reported)
        flag_worst(timing, video, moved);
}

/* The MSA's horizontal total, unless the lines rule it out. They took `symbols`, give or take. */
static double horizontal_total(const struct msa *msa, double symbols, double give, double lines)
{
    double ratio = pixels_per_symbol(msa), total = symbols / lines * ratio;
    double doubt = give * ratio / lines + total * edp_msa_rate_doubt(msa);
    return fabs(total - msa->h.total) <= fmax(0.5, doubt) ? msa->h.total : round(total);
}

void edp_timing_stop(struct edp_timing *timing, struct results *results, struct place place)
{
    const struct msa *msa = &timing->msa;
    if (timing->due && timing->lines > 0 && timing->reported == 0 &&
        !results_failed(results, CHECK_MSA) && !results_failed(results, CHECK_RASTER))
        edp_msa_compare(results, "the horizontal total (by Mvid and Nvid)",
                        horizontal_total(msa, timing->symbols, EDP_LINE_JITTER, timing->lines),
                        msa->h.total, place);
    *timing = (struct edp_timing){0};
}

/* The pixel clock follows from the line rate, and also from Mvid and Nvid. Where the two agree,
 * together they pin it down more closely. */
void edp_timing_measure_rates(const struct msa *msa, double symbols, double lines,
                              double duration_ps, double slack_ps, struct timing *timing)
{
    double ratio = pixels_per_symbol(msa), symbol_hz = symbols * PS_PER_S / duration_ps;
    double coarseness = edp_msa_rate_doubt(msa);
    timing->h.total = horizontal_total(msa, symbols, EDP_LINE_JITTER, lines);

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
