/* The mistakes that are made in going from a datasheet's table to a source's registers. */
#include <math.h>

#include "datasheet/figure.h"
#include "panel/diagnosis/diagnosis.h"
#include "util/number.h"

/* A figure that was the same in every line and frame, or NAN. */
static double steady(struct results *results, enum figure figure)
{
    const struct check *check = results_find(results, figure_check(figure));
    if (!check)
        return NAN;
    return check->highest - check->lowest <= 1e-4 * check->highest ? check->view.measured : NAN;
}

static bool failed(const struct results *results, enum figure figure)
{
    return results_failed(results, figure_check(figure));
}

/* Within the limits, and no further than `share` from the typical value if there is one. */
static bool looks_meant(const struct limit *limit, double value, double share)
{
    if (isnan(value) || limit_broken(limit, value, 0))
        return false;
    return isnan(limit->typ) ? limit_exists(limit) : fabs(value - limit->typ) <= share * limit->typ;
}

static void tell_clock(struct results *results)
{
    const struct limit *limit = &results->sheet.limits[FIGURE_PIXEL_CLOCK];
    double mhz = steady(results, FIGURE_PIXEL_CLOCK);
    if (!failed(results, FIGURE_PIXEL_CLOCK) && !failed(results, FIGURE_FRAME_RATE))
        return;
    if (looks_meant(limit, 2 * mhz, 0.1))
        results_suspect(results, CAUSE_CLOCK_HALVED,
                        "the clock is halved: each channel runs at %s MHz, half of what the panel "
                        "needs: the datasheet's "
                        "clock is that of one channel, so set the pixel clock to %s MHz",
                        NUMBER(mhz, 3), NUMBER(4 * mhz, 3));
    else if (looks_meant(limit, mhz / 2, 0.1))
        results_suspect(results, CAUSE_CLOCK_DOUBLED,
                        "the clock is doubled: each channel runs at %s MHz, which is the whole "
                        "pixel rate: a channel "
                        "carries every second pixel, so its clock must be %s MHz",
                        NUMBER(mhz, 3), NUMBER(mhz / 2, 3));
}

/* The blanking of the table's typical column, or that of the EDID, in link clocks. */
static double meant_blanking(const struct datasheet *sheet, double blank)
{
    static const char *const choices[] = {"typ", "edid"};
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        struct mode mode;
        if (datasheet_mode(sheet, choices[i], &mode, NULL, NULL) < 0)
            continue;
        double meant = axis_blank(&mode.h) / 2.0;
        if (fabs(2 * blank - meant) <= 1 || blank == 2 * meant)
            return meant;
    }
    double least = sheet->limits[FIGURE_H_BLANK].min;
    return fabs(2 * blank - least) <= 1 ? least : NAN;
}

static void tell_blanking(struct results *results)
{
    double blank = steady(results, FIGURE_H_BLANK), meant = meant_blanking(&results->sheet, blank);
    if (isnan(meant) || (!failed(results, FIGURE_H_TOTAL) && !failed(results, FIGURE_H_BLANK) &&
                         !failed(results, FIGURE_FRAME_RATE)))
        return;
    results_suspect(results, blank < meant ? CAUSE_BLANKING_HALVED : CAUSE_BLANKING_DOUBLED,
                    "clocks and pixels are mixed up: the horizontal blanking is %s clocks, %s the "
                    "panel's %s: a clock of the "
                    "datasheet is two pixels, so set it to %s pixels",
                    NUMBER(blank, 1), blank < meant ? "half" : "twice", NUMBER(meant, 1),
                    NUMBER(2 * meant, 0));
}

static void tell_off_by_one(struct results *results, enum figure active)
{
    static const enum axis_row rows[] = {ROW_ACTIVE, ROW_TOTAL, ROW_BLANK};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        enum figure figure = (enum figure)(active + rows[i]);
        const struct limit *limit = &results->sheet.limits[figure];
        double value = steady(results, figure),
               meant = value < limit->min ? limit->min : limit->max;
        if (failed(results, figure) && fabs(value - meant) == 1) {
            results_suspect(results, CAUSE_OFF_BY_ONE,
                            "a register that takes the count less one, or the other way round: %s "
                            "is %s %s, one %s %s",
                            figure_id(figure), NUMBER(value, 0), figure_unit(figure),
                            value < meant ? "short of" : "more than", NUMBER(meant, 0));
            return;
        }
    }
}

static bool tell_per_link(struct results *results)
{
    double clocks = steady(results, FIGURE_H_ACTIVE);
    if (!failed(results, FIGURE_H_ACTIVE) ||
        2 * clocks != results->sheet.limits[FIGURE_H_ACTIVE].min)
        return false;
    results_suspect(results, CAUSE_PER_LINK,
                    "one channel's figures are given as whole pixels: lines are %s pixels wide, "
                    "half of the panel's %s: a mode counts both channels, so double each "
                    "horizontal figure that is from the datasheet, and its clock",
                    NUMBER(2 * clocks, 0), NUMBER(4 * clocks, 0));
    return true;
}

void diagnose_timing(struct results *results)
{
    if (link_pixels_per_clock(&results->sheet.link) == 2 && !tell_per_link(results)) {
        tell_clock(results);
        tell_blanking(results);
    }
    tell_off_by_one(results, FIGURE_H_ACTIVE);
    tell_off_by_one(results, FIGURE_V_ACTIVE);
}
