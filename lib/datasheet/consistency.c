/* Finds where a timing table contradicts itself. That is usually a slip in copying, but published
 * datasheets do it too, so it is a note and not an error. */
#include "datasheet/section.h"
#include "util/number.h"

#include <math.h>
#include <string.h>

#include "datasheet/figure.h"
#include "protocol/lvds_word.h"
#include "util/text/decimal.h"

/* The B156HW03's nominal 60 Hz works out at 57.8. Pixels mistaken for link clocks are out by half.
 */
static const double nominal_rate_tolerance = 0.1;

/* Far beyond what datasheets give: some hundred ps, a few %, and up to a few hundred kHz. */
static const double least_margin_ps = 10, most_spread_percent = 10, most_spread_khz = 10000;
static const double slowest_usual_mhz = 10;

static void note_conflict(const struct reader *reader, enum figure figure, const char *subject,
                          double value, const char *relation, double other)
{
    notes_add(reader->notes, "%s:%zu: %s: %s (%s) %s (%s)", reader->origin,
              reader->key_lines[figure], figure_id(figure), subject, NUMBER(value, 6), relation,
              NUMBER(other, 6));
}

/* Every comparison with NAN is false, so a figure that is not given conflicts with nothing. */
static void check_range(const struct reader *reader, enum figure figure, const char *subject,
                        double value)
{
    const struct limit *limit = &reader->sheet->limits[figure];
    if (value < limit->min || (value == limit->min && limit->min_excluded))
        note_conflict(reader, figure, subject, value, "breaks the minimum", limit->min);
    if (value > limit->max || (value == limit->max && limit->max_excluded))
        note_conflict(reader, figure, subject, value, "breaks the maximum", limit->max);
}

static void check_equal(const struct reader *reader, enum figure figure, const char *subject,
                        double value, const char *relation, double sum)
{
    if (islessgreater(value, sum))
        note_conflict(reader, figure, subject, value, relation, sum);
}

static void check_axis(const struct reader *reader, enum figure first)
{
    static const char *const columns[] = {"the minimum", "the typical figure", "the maximum"};
    const struct limit *rows = reader->sheet->limits + first;
    double active = rows[ROW_ACTIVE].typ;
    double totals[] = {rows[ROW_TOTAL].min, rows[ROW_TOTAL].typ, rows[ROW_TOTAL].max};
    double blanks[] = {rows[ROW_BLANK].min, rows[ROW_BLANK].typ, rows[ROW_BLANK].max};
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        if (totals[i] < active)
            note_conflict(reader, first + ROW_TOTAL, columns[i], totals[i],
                          "is less than the active size", active);
        else
            check_equal(reader, first + ROW_TOTAL, columns[i], totals[i], "is not active + blank",
                        active + blanks[i]);
    }
    check_equal(reader, first + ROW_BACK, "the typical front + sync + back",
                rows[ROW_FRONT].typ + rows[ROW_SYNC].typ + rows[ROW_BACK].typ,
                "is not the blanking", typical_total(reader->sheet, first) - active);
    check_equal(reader, first + ROW_SYNC_BACK, "the typical figure", rows[ROW_SYNC_BACK].typ,
                "is not sync + back", rows[ROW_SYNC].typ + rows[ROW_BACK].typ);
}

static void check_frame_rate(const struct reader *reader)
{
    static const char subject[] = "the rate that the typical clock and totals give";
    const struct datasheet *sheet = reader->sheet;
    double clocks = typical_total(sheet, FIGURE_H_ACTIVE) * typical_total(sheet, FIGURE_V_ACTIVE);
    double rate = round(sheet->limits[FIGURE_PIXEL_CLOCK].typ * 1e9 / clocks) / 1e3;
    double nominal = sheet->limits[FIGURE_FRAME_RATE].typ;
    if (fabs(rate - nominal) > nominal * nominal_rate_tolerance)
        note_conflict(reader, FIGURE_FRAME_RATE, subject, rate, "is far from the typical figure",
                      nominal);
    else
        check_range(reader, FIGURE_FRAME_RATE, subject, rate);
}

/* `meant` is the figure in the unit that was probably meant, or NAN. */
static void mark_unreal(const struct reader *reader, enum figure figure, double value,
                        const char *unit, const char *reason, double meant, const char *meant_unit)
{
    char *text = reader->sheet->unreal_limits[figure - FIGURE_SETUP];
    size_t size = sizeof reader->sheet->unreal_limits[0];
    const char *slash = strrchr(reader->origin, '/');
    string_append(text, size, "%.80s:%zu: %s %s is no real limit, since %s",
                  slash ? slash + 1 : reader->origin, reader->key_lines[figure], NUMBER(value, 6),
                  unit, reason);
    if (!isnan(meant))
        string_append(text, size, "; if %s %s is meant, write that", NUMBER(meant, 6), meant_unit);
}

/* An edge counts towards the nearest ideal one, so no skew is ever more than half their spacing. */
static void check_skew(const struct reader *reader, enum figure figure, double spacing_ps,
                       const char *reason)
{
    const struct limit *limit = &reader->sheet->limits[figure];
    double reach_ps = fmax(-limit->min, limit->max);
    if (reach_ps >= spacing_ps / 2)
        mark_unreal(reader, figure, reach_ps, "ps", reason,
                    reach_ps >= 1e3 * least_margin_ps ? reach_ps / 1e3 : NAN, "ps");
}

/* A slip in the unit of one of these rows gives a limit that every link meets. Elsewhere it gives
 * one that is refused, or that a good link breaks. */
static void check_wire_limits(const struct reader *reader)
{
    const struct limit *limits = reader->sheet->limits, *clock = &limits[FIGURE_PIXEL_CLOCK];
    for (enum figure figure = FIGURE_SETUP; figure <= FIGURE_HOLD; figure++) {
        double ps = limits[figure].min;
        if (ps < least_margin_ps)
            mark_unreal(reader, figure, ps, "ps", "every receiver needs more", ps > 0 ? ps : NAN,
                        "ns");
    }
    double mhz = clock->typ > 0 ? clock->typ : clock->min > 0 ? clock->min : clock->max;
    double clock_ps = 1e6 / (mhz > 0 ? mhz : slowest_usual_mhz);
    check_skew(reader, FIGURE_RSKM, clock_ps / LVDS_WORD_BITS, "no edge is over half a bit off");
    check_skew(reader, FIGURE_CHANNEL_SKEW, clock_ps, "no edge is over half a clock off");

    double percent = limits[FIGURE_SPREAD_SPECTRUM].max / 1e4;
    if (percent > most_spread_percent)
        mark_unreal(reader, FIGURE_SPREAD_SPECTRUM, percent, "%", "no clock is spread so far",
                    percent >= 100 ? percent : NAN, "ppm");
    double khz = limits[FIGURE_SPREAD_RATE].max;
    if (khz >= most_spread_khz && reader->sheet->link.kind == LINK_LVDS)
        mark_unreal(reader, FIGURE_SPREAD_RATE, khz, "kHz", "no clock is swept so fast", khz, "Hz");
}

void check_consistency(const struct reader *reader)
{
    const struct limit *limits = reader->sheet->limits;
    for (enum figure figure = 0; figure < FIGURE_COUNT; figure++) {
        if (limits[figure].min > limits[figure].max)
            note_conflict(reader, figure, "the minimum", limits[figure].min, "is above the maximum",
                          limits[figure].max);
        else
            check_range(reader, figure, "the typical figure", limits[figure].typ);
    }
    check_axis(reader, FIGURE_H_ACTIVE);
    check_axis(reader, FIGURE_V_ACTIVE);
    double line_us = typical_total(reader->sheet, FIGURE_H_ACTIVE) / limits[FIGURE_PIXEL_CLOCK].typ;
    check_range(reader, FIGURE_LINE_PERIOD, "the period that the typical clock and total give",
                round(line_us * 1e6) / 1e6);
    check_frame_rate(reader);
    check_wire_limits(reader);
}
