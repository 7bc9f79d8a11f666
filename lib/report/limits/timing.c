#include "report/limits/timing.h"

#include <math.h>

#include "report/limits/variable_refresh.h"
#include "util/number.h"

enum { TYPICAL_CLOCK_PERCENT = 5 };

void timing_checks_start(struct timing_checks *timing, struct results *results)
{
    const struct datasheet *sheet = &results->sheet;
    timing->results = results;
    timing->pixels_per_clock = link_pixels_per_clock(&sheet->link);
    for (enum figure figure = 0; figure < FIGURE_COUNT; figure++) {
        const struct limit *limit = &sheet->limits[figure];
        bool rare = figure == FIGURE_H_SYNC_BACK || figure >= FIGURE_V_SYNC_BACK;
        timing->checks[figure] = NULL;
        if (!rare || limit_exists(limit))
            timing->checks[figure] = results_limit(results, figure_check(figure), limit);
        if (figure >= FIGURE_SETUP && sheet->unreal_limits[figure - FIGURE_SETUP][0])
            results_flag(results, figure_check(figure), PANELSIM_WARN, NOWHERE, "%s",
                         sheet->unreal_limits[figure - FIGURE_SETUP]);
    }
}

void timing_checks_vary(struct timing_checks *timing, bool variable)
{
    const struct datasheet *sheet = &timing->results->sheet;
    const struct limit range =
        variable ? variable_refresh_range(sheet) : sheet->limits[FIGURE_FRAME_RATE];
    results_limit(timing->results, CHECK_FRAME_RATE, &range);
}

void timing_forget_porches(struct timing *timing)
{
    timing->h.front = timing->h.sync = timing->h.back = NAN;
    timing->v.front = timing->v.sync = timing->v.back = NAN;
}

void timing_mark_porches_declared(struct results *results)
{
    static const enum check_id porches[] = {CHECK_H_FRONT,     CHECK_H_SYNC,     CHECK_H_BACK,
                                            CHECK_H_SYNC_BACK, CHECK_V_FRONT,    CHECK_V_SYNC,
                                            CHECK_V_BACK,      CHECK_V_SYNC_BACK};
    for (size_t i = 0; i < COUNT_OF(porches); i++)
        results_set_basis(results, porches[i], PANELSIM_DECLARED);
}

static void measure(struct timing_checks *timing, enum figure figure, double value,
                    struct place place)
{
    if (timing->checks[figure])
        check_measure(timing->results, timing->checks[figure], value, 0, place);
}

void timing_check_line(struct timing_checks *timing, const struct axis_figures *h,
                       struct place place)
{
    double pixels = timing->pixels_per_clock;
    measure(timing, FIGURE_H_ACTIVE, h->active / pixels, place);
    measure(timing, FIGURE_H_TOTAL, h->total / pixels, place);
    measure(timing, FIGURE_H_BLANK, (h->total - h->active) / pixels, place);
    measure(timing, FIGURE_H_FRONT, h->front / pixels, place);
    measure(timing, FIGURE_H_SYNC, h->sync / pixels, place);
    measure(timing, FIGURE_H_BACK, h->back / pixels, place);
    measure(timing, FIGURE_H_SYNC_BACK, (h->sync + h->back) / pixels, place);
}

void timing_check_leftover(struct timing_checks *timing, const struct axis_figures *h,
                           struct place place)
{
    static const enum figure figures[] = {FIGURE_H_TOTAL, FIGURE_H_BLANK, FIGURE_H_BACK,
                                          FIGURE_H_SYNC_BACK};
    const double values[] = {h->total, h->total - h->active, h->back, h->sync + h->back};
    for (size_t i = 0; i < COUNT_OF(figures); i++)
        if (timing->checks[figures[i]])
            check_derive(timing->results, timing->checks[figures[i]],
                         values[i] / timing->pixels_per_clock,
                         "worked out for the last line, from what whole lines leave of the "
                         "vertical blanking",
                         place);
}

static void measure_period(struct timing_checks *timing, enum figure figure, double value,
                           double tolerance, struct place place)
{
    if (timing->checks[figure] && isfinite(value))
        check_measure(timing->results, timing->checks[figure],
                      number_roundest(value, value * tolerance), 2 * value * tolerance, place);
}

static double link_mhz(const struct timing_checks *timing, double pixel_clock_hz)
{
    return pixel_clock_hz / timing->pixels_per_clock / 1e6;
}

static bool near_typical(double mhz, double typical_mhz, double tolerance)
{
    return fabs(mhz - typical_mhz) <=
           (TYPICAL_CLOCK_PERCENT / 100.0 + tolerance + 1e-12) * typical_mhz;
}

/* A panel's EDID may offer a slower timing beside the typical one. */
static bool near_edid_clock(const struct timing_checks *timing, double mhz, double tolerance)
{
    const struct datasheet *sheet = &timing->results->sheet;
    struct mode mode;
    for (unsigned number = 1; edid_mode(sheet->edid, datasheet_own_edid_size(sheet), sheet->name,
                                        NUMBER(number, 0), 1, &mode, NULL, NULL) == 0;
         number++)
        if (near_typical(mhz, link_mhz(timing, (double)mode.pixel_clock_hz), tolerance))
            return true;
    return false;
}

/* A table that gives no limit does not thereby allow every clock. */
static void doubt_unlimited_clock(struct timing_checks *timing, double mhz, double tolerance,
                                  struct place place)
{
    struct results *results = timing->results;
    const struct datasheet *sheet = &results->sheet;
    const struct limit *limit = &sheet->limits[FIGURE_PIXEL_CLOCK];
    bool lvds =
        sheet->link.kind == LINK_LVDS && (sheet->has_table || results->port.kind != PORT_PIXELS);
    if (!limit_exists(limit) && limit->typ > 0 && !near_typical(mhz, limit->typ, tolerance) &&
        !near_edid_clock(timing, mhz, tolerance))
        results_flag(results, CHECK_PIXEL_CLOCK, PANELSIM_WARN, place,
                     "%s MHz is %s %% %s the typical %s, and the panel states no limits: more than "
                     "%d %% may not work",
                     NUMBER(mhz, 3), NUMBER(100 * fabs(mhz / limit->typ - 1), 1),
                     mhz < limit->typ ? "below" : "above", NUMBER(limit->typ, 3),
                     TYPICAL_CLOCK_PERCENT);
    else if (lvds && isnan(limit->max) && mhz * 1e6 > LVDS_MOST_HZ * (1 + tolerance))
        results_flag(results, CHECK_PIXEL_CLOCK, PANELSIM_WARN, place,
                     "%s MHz on an LVDS channel is more than the %d that receivers usually take, "
                     "and the panel states no maximum%s",
                     NUMBER(mhz, 3), LVDS_MOST_HZ / 1000000,
                     sheet->link.channels == 1 ? ": such a panel mostly has two channels" : "");
}

void timing_check_frame(struct timing_checks *timing, const struct timing *frame,
                        struct place place)
{
    measure(timing, FIGURE_V_ACTIVE, frame->v.active, place);
    measure(timing, FIGURE_V_TOTAL, frame->v.total, place);
    measure(timing, FIGURE_V_BLANK, frame->v.total - frame->v.active, place);
    measure(timing, FIGURE_V_FRONT, frame->v.front, place);
    measure(timing, FIGURE_V_SYNC, frame->v.sync, place);
    measure(timing, FIGURE_V_BACK, frame->v.back, place);
    measure(timing, FIGURE_V_SYNC_BACK, frame->v.sync + frame->v.back, place);

    double mhz = link_mhz(timing, frame->pixel_clock_hz), tolerance = frame->rate_tolerance;
    check_measure(timing->results, timing->checks[FIGURE_PIXEL_CLOCK],
                  number_roundest(mhz, mhz * tolerance), 2 * mhz * tolerance, place);
    doubt_unlimited_clock(timing, mhz, 2 * tolerance, place);
    check_measure(timing->results, timing->checks[FIGURE_FRAME_RATE], frame->frame_rate_hz,
                  frame->frame_rate_hz * tolerance, place);
    measure_period(timing, FIGURE_CLOCK_PERIOD, 1e3 / mhz, tolerance, place);
    measure_period(timing, FIGURE_LINE_PERIOD, frame->h.total * 1e6 / frame->pixel_clock_hz,
                   tolerance, place);
    measure_period(timing, FIGURE_FRAME_PERIOD, 1e3 / frame->frame_rate_hz, tolerance, place);
}

void timing_check_polarity(struct results *results, bool h_positive, bool v_positive,
                           struct place place)
{
    const struct datasheet *sheet = &results->sheet;
    bool h_wrong = sheet->h_polarity == (h_positive ? -1 : 1);
    bool v_wrong = sheet->v_polarity == (v_positive ? -1 : 1);
    bool positive = h_wrong ? h_positive : v_positive;
    if (h_wrong || v_wrong)
        results_flag(results, CHECK_SYNCS, PANELSIM_WARN, place,
                     "%s is %s, and the panel file says %s", h_wrong ? "HS" : "VS",
                     positive ? "positive" : "negative", positive ? "negative" : "positive");
    else
        results_flag(results, CHECK_SYNCS, PANELSIM_PASS, place,
                     "HS and VS pulse once in each blanking");
}

void timing_screen_clock(struct timing_checks *timing, double pixel_clock_hz, double tolerance,
                         struct place place)
{
    struct check *check = timing->checks[FIGURE_PIXEL_CLOCK];
    double mhz = link_mhz(timing, pixel_clock_hz);
    if (limit_broken(&check->limit, mhz, mhz * tolerance))
        check_measure(timing->results, check, number_roundest(mhz, mhz * tolerance), 0, place);
}

void timing_check_edges(struct timing_checks *timing, double setup_ps, double hold_ps,
                        struct place place)
{
    /* Edges are rounded to a picosecond, and so are those that the sampling point comes from. */
    const double times_ps[] = {round(setup_ps), round(hold_ps)};
    for (size_t i = 0; i < 2; i++) {
        results_measure(timing->results, i == 0 ? "setup_ps" : "hold_ps", times_ps[i]);
        if (timing->checks[FIGURE_SETUP + i])
            check_measure(timing->results, timing->checks[FIGURE_SETUP + i], times_ps[i], 1, place);
    }
}

void timing_check_ideal_edges(struct timing_checks *timing, double half_bit_ps)
{
    timing_check_edges(timing, half_bit_ps, half_bit_ps, NOWHERE);
    measure(timing, FIGURE_RSKM, 0, NOWHERE);
    measure(timing, FIGURE_CHANNEL_SKEW, 0, NOWHERE);
}

void timing_publish(struct results *results, const struct timing *timing)
{
    double clock_hz = timing->pixel_clock_hz;
    clock_hz = number_roundest(clock_hz, fmax(0.5, clock_hz * timing->rate_tolerance));
    results_measure(results, "pixel_clock_hz", clock_hz);
    results_measure(results, "frame_rate_hz", round(timing->frame_rate_hz * 1e6) / 1e6);

    static const char *const keys[2][6] = {
        {"h_active", "h_total", "h_blank", "h_front", "h_sync", "h_back"},
        {"v_active", "v_total", "v_blank", "v_front", "v_sync", "v_back"},
    };
    for (size_t i = 0; i < 2; i++) {
        const struct axis_figures *axis = i == 0 ? &timing->h : &timing->v;
        const double values[] = {axis->active, axis->total, axis->total - axis->active,
                                 axis->front,  axis->sync,  axis->back};
        for (size_t j = 0; j < COUNT_OF(values); j++)
            results_measure(results, keys[i][j], values[j]);
    }
}

static struct axis_figures figures_of(const struct axis *axis)
{
    return (struct axis_figures){axis->active, axis_total(axis), axis->front, axis->sync,
                                 axis->back};
}

void timing_from_mode(const struct mode *mode, struct timing *timing)
{
    *timing = (struct timing){
        .h = figures_of(&mode->h),
        .v = figures_of(&mode->v),
        .pixel_clock_hz = (double)mode->pixel_clock_hz,
        .frame_rate_hz = mode_frame_rate_hz(mode),
    };
}
