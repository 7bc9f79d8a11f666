#include <math.h>

#include "panel/diagnosis/evidence.h"
#include "util/number.h"

static bool shows(const panelsim_report *report, enum symptom symptom)
{
    return report->symptoms >> symptom & 1;
}

/* Without a limit, an edge counts once it is all but on the strobe. */
static void tell_edges(panelsim_report *report, double bit_ps)
{
    double setup_ps = panelsim_report_measured(report, "setup_ps");
    double hold_ps = panelsim_report_measured(report, "hold_ps");
    double least_ps = report_failed(report, "picture") ? 0.02 * bit_ps : 0;
    bool late = report_failed(report, "setup") || setup_ps < least_ps;
    bool early = report_failed(report, "hold") || hold_ps < least_ps;
    if (late || early)
        report_diagnose(report, late && early ? "jitter" : "skew",
                        "data edges come %s, leaving %s ps of setup and %s ps of hold: %s",
                        late && early ? "both early and late"
                        : late        ? "late"
                                      : "early",
                        NUMBER(setup_ps, 0), NUMBER(hold_ps, 0),
                        late && early
                            ? "look for jitter, or for a pair that is skewed by half a bit"
                            : "match each pair's length to the clock pair's");
}

static void tell_stream(panelsim_report *report)
{
    if (report_failed(report, "symbol_errors"))
        report_diagnose(report, "bit-errors",
                        "%s code groups were damaged on the way: look at the cable, the swing and "
                        "the jitter, or use a lower link rate",
                        NUMBER(panelsim_report_find_check(report, "symbol_errors")->measured, 0));
    else if (shows(report, SYMPTOM_SR_OVERDUE))
        report_diagnose(
            report, "missing-sr",
            "the source resets its scrambler without sending SR: send SR in place of that BS");
    else if (shows(report, SYMPTOM_NO_BE))
        report_diagnose(report, "missing-be",
                        "a line within the frame has no BE, so its pixels count as blanking: send "
                        "BE before every line's first pixel");
    else if (report_failed(report, "transfer_unit"))
        report_diagnose(report, "bad-tu",
                        "the transfer units are not all of one size from 32 to 64 symbols: count "
                        "FS, the filling and FE into each");
    else if (shows(report, SYMPTOM_MSA_SIZE) && !report_failed(report, "raster") &&
             !report_failed(report, "picture"))
        report_diagnose(
            report, "msa-mismatch",
            "the MSA does not describe the raster that is sent: fill both in from the same mode");
    else if (shows(report, SYMPTOM_MSA_RATE) && !report_failed(report, "raster") &&
             !report_failed(report, "picture"))
        report_diagnose(report, "wrong-mvid",
                        "Mvid / Nvid is not the pixel clock over the symbol clock, or else the "
                        "MSA's horizontal total is wrong");
}

/* How far the figure strayed from what it usually was, in its own unit. */
static void find_strays(panelsim_report *report, enum figure figure, double usual, double *below,
                        double *above)
{
    const struct check *check = report_check(report, figure_id(figure));
    bool varied = check->lowest < check->highest;
    *below = varied ? usual - check->lowest : 0;
    *above = varied ? check->highest - usual : 0;
}

static void tell_lines(panelsim_report *report)
{
    const struct limit *limits = report->sheet.limits;
    double pixels = link_pixels_per_clock(&report->sheet.link);
    double width = panelsim_report_measured(report, "h_active") / pixels;
    double height = limits[FIGURE_V_ACTIVE].typ;
    height = isnan(height) ? panelsim_report_measured(report, "v_active") : height;
    double narrower, wider, shorter, longer;
    find_strays(report, FIGURE_H_ACTIVE, width, &narrower, &wider);
    find_strays(report, FIGURE_H_TOTAL, panelsim_report_measured(report, "h_total") / pixels,
                &shorter, &longer);
    const struct check *lines = report_check(report, figure_id(FIGURE_V_ACTIVE));

    if (shows(report, SYMPTOM_DE_BOUNCE) || (lines->highest > height && narrower > 0))
        report_diagnose(report, "de-glitch",
                        "DE has a pulse or a gap that is no line's: register it on the pixel "
                        "clock, and look for a clock-domain crossing");
    else if (narrower > 0 || shorter > 0)
        report_diagnose(report, "short-line",
                        "a line is %s clocks shorter than the others: look for a FIFO that runs "
                        "empty, or a counter that is reset early",
                        NUMBER(fmax(narrower, shorter), 1));
    else if (wider > 0 || (longer > 0 && longer < width))
        report_diagnose(
            report, "long-line",
            "a line is %s clocks longer than the others: look for a timing generator that stalls",
            NUMBER(fmax(wider, longer), 1));
    else if (lines->lowest < height && lines->lowest < lines->highest)
        report_diagnose(report, "drop-line",
                        "a frame lacks a line that the others have: look for a line buffer that is "
                        "not ready in time");
}

void diagnose_disturbances(panelsim_report *report, double bit_ps)
{
    size_t before = report->diagnosis_count;
    tell_edges(report, bit_ps);
    if (report->diagnosis_count == before && report_failed(report, "link_stable") &&
        !report_failed(report, "symbol_errors"))
        report_diagnose(report, "link-loss",
                        "the link stopped and came back: look for a PLL that loses lock, a reset, "
                        "or a loose connector");
    if (report->diagnosis_count == before)
        tell_stream(report);
    if (report->diagnosis_count == before)
        tell_lines(report);
}
