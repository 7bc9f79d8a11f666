#include <math.h>

#include "panel/diagnosis/evidence.h"
#include "util/number.h"

static bool shows(const struct results *results, enum symptom symptom)
{
    return results->symptoms >> symptom & 1;
}

/* Without a limit, an edge counts once it is all but on the strobe. */
static void tell_edges(struct results *results, double bit_ps)
{
    double setup_ps = results_measured(results, "setup_ps");
    double hold_ps = results_measured(results, "hold_ps");
    double least_ps = results_failed(results, CHECK_PICTURE) ? 0.02 * bit_ps : 0;
    bool late = results_failed(results, CHECK_SETUP) || setup_ps < least_ps;
    bool early = results_failed(results, CHECK_HOLD) || hold_ps < least_ps;
    if (late || early)
        results_diagnose(results, late && early ? CAUSE_JITTER : CAUSE_SKEW,
                         "data edges come %s, leaving %s ps of setup and %s ps of hold: %s",
                         late && early ? "both early and late"
                         : late        ? "late"
                                       : "early",
                         NUMBER(setup_ps, 0), NUMBER(hold_ps, 0),
                         late && early
                             ? "look for jitter, or for a pair that is skewed by half a bit"
                             : "match each pair's length to the clock pair's");
}

static void tell_stream(struct results *results)
{
    if (results_failed(results, CHECK_SYMBOL_ERRORS))
        results_diagnose(results, CAUSE_BIT_ERRORS,
                         "%s code groups were damaged on the way: look at the cable, the swing and "
                         "the jitter, or use a lower link rate",
                         NUMBER(results_find(results, CHECK_SYMBOL_ERRORS)->view.measured, 0));
    else if (shows(results, SYMPTOM_SR_OVERDUE))
        results_diagnose(
            results, CAUSE_MISSING_SR,
            "the source resets its scrambler without sending SR: send SR in place of that BS");
    else if (shows(results, SYMPTOM_NO_BE))
        results_diagnose(results, CAUSE_MISSING_BE,
                         "a line within the frame has no BE, so its pixels count as blanking: send "
                         "BE before every line's first pixel");
    else if (results_failed(results, CHECK_TRANSFER_UNIT))
        results_diagnose(results, CAUSE_BAD_TU,
                         "the transfer units are not all of one size from 32 to 64 symbols: count "
                         "FS, the filling and FE into each");
    else if (shows(results, SYMPTOM_MSA_SIZE) && !results_failed(results, CHECK_RASTER) &&
             !results_failed(results, CHECK_PICTURE))
        results_diagnose(
            results, CAUSE_MSA_MISMATCH,
            "the MSA does not describe the raster that is sent: fill both in from the same mode");
    else if (shows(results, SYMPTOM_MSA_RATE) && !results_failed(results, CHECK_RASTER) &&
             !results_failed(results, CHECK_PICTURE))
        results_diagnose(results, CAUSE_WRONG_MVID,
                         "Mvid / Nvid is not the pixel clock over the symbol clock, or else the "
                         "MSA's horizontal total is wrong");
}

/* How far the figure strayed from what it usually was, in its own unit. */
static void find_strays(struct results *results, enum figure figure, double usual, double *below,
                        double *above)
{
    const struct check *check = results_check(results, figure_check(figure));
    bool varied = check->lowest < check->highest;
    *below = varied ? usual - check->lowest : 0;
    *above = varied ? check->highest - usual : 0;
}

static void tell_lines(struct results *results)
{
    const struct limit *limits = results->sheet.limits;
    double pixels = link_pixels_per_clock(&results->sheet.link);
    double width = results_measured(results, "h_active") / pixels;
    double height = limits[FIGURE_V_ACTIVE].typ;
    height = isnan(height) ? results_measured(results, "v_active") : height;
    double narrower, wider, shorter, longer;
    find_strays(results, FIGURE_H_ACTIVE, width, &narrower, &wider);
    find_strays(results, FIGURE_H_TOTAL, results_measured(results, "h_total") / pixels, &shorter,
                &longer);
    const struct check *lines = results_check(results, figure_check(FIGURE_V_ACTIVE));

    if (shows(results, SYMPTOM_DE_BOUNCE) || (lines->highest > height && narrower > 0))
        results_diagnose(results, CAUSE_DE_GLITCH,
                         "DE has a pulse or a gap that is no line's: register it on the pixel "
                         "clock, and look for a clock-domain crossing");
    else if (narrower > 0 || shorter > 0)
        results_diagnose(results, CAUSE_SHORT_LINE,
                         "a line is %s clocks shorter than the others: look for a FIFO that runs "
                         "empty, or a counter that is reset early",
                         NUMBER(fmax(narrower, shorter), 1));
    else if (wider > 0 || (longer > 0 && longer < width))
        results_diagnose(
            results, CAUSE_LONG_LINE,
            "a line is %s clocks longer than the others: look for a timing generator that stalls",
            NUMBER(fmax(wider, longer), 1));
    else if (lines->lowest < height && lines->lowest < lines->highest)
        results_diagnose(
            results, CAUSE_DROP_LINE,
            "a frame lacks a line that the others have: look for a line buffer that is "
            "not ready in time");
}

static void tell_break(struct results *results)
{
    if (shows(results, SYMPTOM_LINK_GONE))
        results_diagnose(results, CAUSE_LINK_LOSS,
                         "a clock or a lane stopped while video was due: look for a PLL that loses "
                         "lock, a reset, or a loose connector");
    else if (shows(results, SYMPTOM_VIDEO_GONE))
        results_diagnose(results, CAUSE_VIDEO_STOPS,
                         "the link runs on, but its video stopped: look for a timing generator "
                         "that hangs or is reset, or for an end that does not wait for the "
                         "vertical blanking");
    else if (!results_failed(results, CHECK_SYMBOL_ERRORS))
        results_diagnose(results, CAUSE_LINK_LOSS,
                         "the link stopped and came back: look for a PLL that loses lock, a reset, "
                         "or a loose connector");
}

void diagnose_disturbances(struct results *results, double bit_ps)
{
    size_t before = results->diagnosis_count;
    tell_edges(results, bit_ps);
    if (results->diagnosis_count == before && results_failed(results, CHECK_LINK_STABLE))
        tell_break(results);
    if (results->diagnosis_count == before)
        tell_stream(results);
    if (results->diagnosis_count == before)
        tell_lines(results);
}
