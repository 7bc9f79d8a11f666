/* Finds where a timing table contradicts itself. That is usually a slip in copying, but published
 * datasheets do it too, so it is a note and not an error. */
#include "datasheet/section.h"
#include "util/number.h"

#include <math.h>

#include "datasheet/figure.h"
#include "util/text/decimal.h"

/* The B156HW03's nominal 60 Hz works out at 57.8. Pixels mistaken for link clocks are out by half.
 */
static const double nominal_rate_tolerance = 0.1;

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
}
