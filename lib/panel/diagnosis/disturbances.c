#include <math.h>

#include "panel/diagnosis/evidence.h"
#include "util/number.h"

enum { LONGEST_BLIP = 4 }; /* clocks of DE that are no line */

/* Without a limit, an edge counts once it is all but on the strobe. */
static void tell_edges(struct results *results, double bit_ps)
{
    double setup_ps = results_measured(results, "setup_ps");
    double hold_ps = results_measured(results, "hold_ps");
    double least_ps = results_failed(results, CHECK_PICTURE) ? 0.02 * bit_ps : 0;
    bool late = results_failed(results, CHECK_SETUP) || setup_ps < least_ps;
    bool early = results_failed(results, CHECK_HOLD) || hold_ps < least_ps;
    if (results_failed(results, CHECK_RSKM)) {
        const struct check *rskm = results_find(results, CHECK_RSKM);
        late |= rskm->highest > 0 && limit_broken(&rskm->limit, rskm->highest, 0);
        early |= rskm->lowest < 0 && limit_broken(&rskm->limit, rskm->lowest, 0);
    }
    if (late || early)
        results_suspect(
            results, late && early ? CAUSE_JITTER : CAUSE_SKEW,
            "%s: data edges come %s, leaving %s ps of setup and %s ps of hold",
            late && early
                ? "jitter, a clock whose rate jumps, or a pair that is skewed by half a bit"
                : "a pair whose length is not the clock pair's, or a glitch",
            late && early ? "both early and late"
            : late        ? "late"
                          : "early",
            NUMBER(setup_ps, 0), NUMBER(hold_ps, 0));
}

static void tell_stream(struct results *results)
{
    if (results_failed(results, CHECK_SYMBOL_ERRORS))
        results_suspect(results, CAUSE_BIT_ERRORS,
                        "damage on the way, to %s code groups: look at the cable, the swing and "
                        "the jitter, or use a lower link rate",
                        NUMBER(results_find(results, CHECK_SYMBOL_ERRORS)->view.measured, 0));
    else if (results_shows(results, SYMPTOM_SR_OVERDUE))
        results_suspect(
            results, CAUSE_MISSING_SR,
            "the source resets its scrambler without sending SR: send SR in place of that BS");
    else if (results_shows(results, SYMPTOM_NO_BE))
        results_suspect(results, CAUSE_MISSING_BE,
                        "a line within the frame has no BE, so its pixels count as blanking: send "
                        "BE before every line's first pixel");
    else if (results_failed(results, CHECK_TRANSFER_UNIT))
        results_suspect(results, CAUSE_BAD_TU,
                        "the transfer units are not all of one size from 32 to 64 symbols: count "
                        "FS, the filling and FE into each");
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

/* A pulse of DE in the vertical blanking may count as a frame of one line, but cuts none short. */
static bool has_blip(const struct results *results)
{
    const struct check *width = results_find(results, CHECK_H_ACTIVE);
    const struct check *height = results_find(results, CHECK_V_ACTIVE);
    return results->received.kind == LINK_LVDS && width && height &&
           width->lowest <= LONGEST_BLIP && width->highest > 4 * width->lowest &&
           (height->lowest == 1 || !(height->lowest < height->limit.typ));
}

static void tell_length(struct results *results, enum cause_id cause, double clocks)
{
    results_suspect(
        results, cause, "%s: a line is %s clock%s %s than the others",
        cause == CAUSE_SHORT_LINE ? "a FIFO that runs empty, or a counter that is reset early"
                                  : "a timing generator that stalls",
        NUMBER(clocks, 1), plural(clocks), cause == CAUSE_SHORT_LINE ? "shorter" : "longer");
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

    /* A frame's last line is given what is left over of the blanking, so steps count for more. */
    double step = results->period_steps.most_clocks / results_words_per_clock(results);
    shorter = step > 0 ? fmin(shorter, step) : shorter;
    longer = step > 0 ? fmin(longer, step) : longer;

    if (results_shows(results, SYMPTOM_DE_BOUNCE) || has_blip(results) ||
        (lines->highest > height && narrower > 0))
        results_suspect(results, CAUSE_DE_GLITCH,
                        "DE has a pulse or a gap that is no line's: register it on the pixel "
                        "clock, and look for a clock-domain crossing");
    else if (narrower > 0 && results_shows(results, SYMPTOM_BAD_ORDER))
        results_suspect(results, CAUSE_BAD_TU,
                        "an FS has no FE, so that pixels count as filling: a line lacks %s of them",
                        NUMBER(narrower, 0));
    else if (narrower > 0 || wider > 0)
        tell_length(results, narrower > 0 ? CAUSE_SHORT_LINE : CAUSE_LONG_LINE,
                    narrower > 0 ? narrower : wider);
    else if (results->period_steps.count > fmax(height, 4) && step < width)
        results_suspect(results, CAUSE_LONG_LINE,
                        "a timing generator on another clock than the link's: lines keep changing "
                        "their length, by %s clock%s",
                        NUMBER(step, 0), plural(step));
    else if (shorter > 0 && (shorter >= longer || longer >= width))
        tell_length(results, CAUSE_SHORT_LINE, shorter);
    else if (longer > 0 && longer < width)
        tell_length(results, CAUSE_LONG_LINE, longer);
    else if (lines->lowest < height && lines->lowest < lines->highest)
        results_suspect(results, CAUSE_DROP_LINE,
                        "a line buffer that is not ready in time: a line is lost, so that a frame "
                        "ends after %s lines of %s",
                        NUMBER(lines->lowest, 0), NUMBER(lines->highest, 0));
}

static void tell_break(struct results *results)
{
    if (results_shows(results, SYMPTOM_LINK_GONE))
        results_suspect(results, CAUSE_LINK_LOSS,
                        "a clock or a lane stopped while video was due: look for a PLL that loses "
                        "lock, a reset, or a loose connector");
    else if (results_shows(results, SYMPTOM_VIDEO_GONE) &&
             results_failed(results, CHECK_PIN_LEVELS))
        results_suspect(results, CAUSE_VIDEO_STOPS,
                        "the video stopped because pins turned x or z: look for a register with no "
                        "reset, or a driver that is turned off");
    else if (results_shows(results, SYMPTOM_VIDEO_GONE) && has_blip(results))
        tell_lines(results);
    else if (results_shows(results, SYMPTOM_VIDEO_GONE))
        results_suspect(results, CAUSE_VIDEO_STOPS,
                        "the link runs on, but its video stopped: look for a timing generator "
                        "that hangs or is reset, or for an end that does not wait for the "
                        "vertical blanking");
    else if (!results_failed(results, CHECK_SYMBOL_ERRORS))
        results_suspect(
            results, CAUSE_LINK_LOSS,
            "the link stopped, or its clock was disturbed, and it came back: look for a glitch on "
            "the clock, a PLL that loses lock, a reset, or a loose connector");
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
