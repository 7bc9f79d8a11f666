/* [timing]: the datasheet's table, a row to a key. */
#include "datasheet/section.h"
#include "util/number.h"

#include <math.h>

#include "datasheet/figure.h"
#include "datasheet/row.h"
#include "util/text/choice.h"

static bool is_active(enum figure figure)
{
    return figure == FIGURE_H_ACTIVE || figure == FIGURE_V_ACTIVE;
}

static bool is_count(enum figure figure)
{
    return figure_is_horizontal(figure) || figure_is_vertical(figure);
}

static int wrong_unit(const struct cell *cell, const char *units, panelsim_error *error)
{
    return error_set(error, "'%s' is not a unit of this row: use %s", cell->unit, units);
}

static int read_count(const struct reader *reader, enum figure figure, const struct cell *cell,
                      double *value)
{
    static const char *const pixels[] = {"pixels", "pixel", "px"};
    static const char *const clocks[] = {"", "clocks", "clock", "clk", "tclk", "tclock", "tc"};
    static const char *const lines[] = {"", "lines", "line", "tline", "th"};
    bool horizontal = figure_is_horizontal(figure);
    bool in_pixels = choice_find(cell->unit, pixels, COUNT_OF(pixels)) >= 0;
    if (!in_pixels && horizontal && choice_find(cell->unit, clocks, COUNT_OF(clocks)) < 0)
        return wrong_unit(cell, "clocks or pixels", reader->error);
    if (!in_pixels && !horizontal && choice_find(cell->unit, lines, COUNT_OF(lines)) < 0)
        return wrong_unit(cell, "lines", reader->error);

    /* Three decimals are refused even when they are zeros: "2.000" may be two thousand. */
    *value = decimal_value(cell->number, 0);
    if (!cell->share && (*value != floor(*value) || cell->number.exponent == -3))
        return error_set(reader->error, "a count is a whole number, with no point in it");

    unsigned per_clock = horizontal ? link_pixels_per_clock(&reader->sheet->link) : 1;
    if (in_pixels)
        *value /= per_clock;
    double size = *value * per_clock;
    int limit = is_active(figure) ? LIMIT_ACTIVE : LIMIT_TOTAL;
    if (size > limit)
        return error_set(reader->error, "%s %s is past the limit of %d", NUMBER(size, 6),
                         horizontal ? "pixels" : "lines", limit);
    return 0;
}

static int read_frequency(const struct reader *reader, enum figure figure, const struct cell *cell,
                          double *value)
{
    int own_exponent = 0;
    frequency_unit(figure_unit(figure), &own_exponent);
    int exponent = own_exponent;
    if (*cell->unit && !frequency_unit(cell->unit, &exponent))
        return wrong_unit(cell, "Hz, kHz, MHz or GHz", reader->error);
    *value = decimal_value(cell->number, exponent - own_exponent);

    /* A minimum of zero is a datasheet's way of giving none. */
    struct mode mode;
    double pixel_hz = *value * 1e6 * link_pixels_per_clock(&reader->sheet->link);
    if (figure == FIGURE_PIXEL_CLOCK && *value > 0)
        return mode_set_clock(&mode, pixel_hz, reader->error);
    return 0;
}

static int read_time(const struct reader *reader, enum figure figure, const struct cell *cell,
                     double *value)
{
    int own_exponent = 0;
    duration_unit(figure_unit(figure), &own_exponent);
    int exponent = own_exponent;
    if (*cell->unit && !duration_unit(cell->unit, &exponent))
        return wrong_unit(cell, "ps, ns, us or ms", reader->error);
    *value = decimal_value(cell->number, exponent - own_exponent);
    return 0;
}

static int read_depth(const struct reader *reader, const struct cell *cell, double *ppm)
{
    static const char *const units[] = {"ppm", "%", ""};
    int unit = choice_find(cell->unit, units, COUNT_OF(units));
    *ppm = decimal_value(cell->number, unit == 0 ? 0 : 4);
    return unit < 0 ? wrong_unit(cell, "% or ppm", reader->error) : 0;
}

/* Rows that say how far something may stray to either side. */
static bool is_deviation(enum figure figure)
{
    return figure >= FIGURE_RSKM && figure <= FIGURE_SPREAD_SPECTRUM;
}

static int read_cell(const struct reader *reader, enum figure figure, const struct cell *cell,
                     double *value)
{
    if (cell->number.negative && !is_deviation(figure))
        return error_set(reader->error, "a figure is negative; for none, write '-' on its own");
    if (is_count(figure))
        return read_count(reader, figure, cell, value);
    if (figure == FIGURE_PIXEL_CLOCK || figure == FIGURE_FRAME_RATE || figure == FIGURE_SPREAD_RATE)
        return read_frequency(reader, figure, cell, value);
    if (figure == FIGURE_SPREAD_SPECTRUM)
        return read_depth(reader, cell, value);
    return read_time(reader, figure, cell, value);
}

/* Datasheets print one margin as a minimum, as a maximum, or with both signs. */
static int settle_deviation(struct reader *reader, enum figure figure, bool lone)
{
    const struct link *link = &reader->sheet->link;
    struct limit *limit = &reader->sheet->limits[figure];
    if (lone)
        limit->max = limit->typ;
    else if (!limit_exists(limit) && !isnan(limit->typ))
        return error_set(reader->error, "a typical figure is no limit: give it as the maximum");
    limit->typ = NAN;
    if (!limit_exists(limit))
        return 0;
    if (figure != FIGURE_SPREAD_SPECTRUM && link->kind != LINK_LVDS)
        return error_set(reader->error, "it is for LVDS, and the link is eDP");
    if (figure == FIGURE_CHANNEL_SKEW && link->channels != 2)
        return error_set(reader->error, "it is for two channels, and the link has one");
    bool has_both = !isnan(limit->min) && !isnan(limit->max);
    if (has_both && (limit->min > 0 || limit->max < 0))
        return error_set(reader->error,
                         "the range leaves out zero: write '-X / - / X', or X alone");

    bool two_sided = has_both && limit->min < 0;
    double reach = fabs(isnan(limit->max) ? limit->min : limit->max);
    bool excluded = isnan(limit->max) ? limit->min < 0 && limit->min_excluded : limit->max_excluded;
    if (figure == FIGURE_SPREAD_SPECTRUM) {
        /* Only the swing shows on the wire. LVDS swings to both sides, and eDP down. */
        if (two_sided)
            reach = (limit->max - limit->min) / (link->kind == LINK_LVDS ? 2 : 1);
        *limit = (struct limit){NAN, NAN, reach, false, excluded};
    } else if (!two_sided) {
        *limit = (struct limit){0 - reach, NAN, reach, excluded, excluded};
    }
    return 0;
}

/* The row that takes this one's figures when they are times. */
static enum figure period_of(enum figure figure)
{
    if (figure == FIGURE_FRAME_RATE || figure == FIGURE_V_TOTAL)
        return FIGURE_FRAME_PERIOD;
    if (figure == FIGURE_H_TOTAL)
        return FIGURE_LINE_PERIOD;
    return figure == FIGURE_PIXEL_CLOCK ? FIGURE_CLOCK_PERIOD : figure;
}

static bool is_in_time(const struct row *row)
{
    int exponent;
    for (size_t i = 0; i < COLUMN_COUNT; i++)
        if (duration_unit(row->cells[i].unit, &exponent))
            return true;
    return false;
}

static bool has_figure(const struct limit *limit)
{
    return limit_exists(limit) || !isnan(limit->typ);
}

static int settle_period(struct reader *reader, enum figure figure)
{
    struct limit *period = &reader->sheet->limits[figure];
    if (period->typ == 0 || period->max == 0)
        return error_set(reader->error, "a period cannot be zero");
    if (period->min == 0)
        period->min = NAN;
    const double times[] = {period->min, period->typ, period->max};
    for (size_t i = 0; i < COUNT_OF(times); i++)
        if (times[i] < 1e-3 || times[i] > 1e6)
            return error_set(reader->error, "a period is past the limits of 0.001 and 1000000 %s",
                             figure_unit(figure));
    return 0;
}

/* What a table lacks of a rate follows from its period, so that all that reads the rate has it. */
static void derive_rate(struct reader *reader, enum figure figure)
{
    struct limit *rate = &reader->sheet->limits[figure];
    const struct limit *period = &reader->sheet->limits[period_of(figure)];
    if (isnan(rate->min)) {
        rate->min = 1e3 / period->max;
        rate->min_excluded = period->max_excluded;
    }
    if (isnan(rate->max)) {
        rate->max = 1e3 / period->min;
        rate->max_excluded = period->min_excluded;
    }
    if (isnan(rate->typ))
        rate->typ = 1e3 / period->typ;
    if (!reader->key_lines[figure])
        reader->key_lines[figure] = reader->key_lines[period_of(figure)];
}

static int make_exact(struct limit *limit, panelsim_error *error)
{
    double size = isnan(limit->typ) && limit->min == limit->max ? limit->min : limit->typ;
    if (isnan(size) || (!isnan(limit->min) && limit->min != size) ||
        (!isnan(limit->max) && limit->max != size) || limit->min_excluded || limit->max_excluded)
        return error_set(error, "the active size is exact: give one figure");
    if (size == 0)
        return error_set(error, "the active size cannot be zero");
    limit->min = limit->typ = limit->max = size;
    return 0;
}

/* A single figure may be a minimum or a maximum. Taking it as typical would lose that check. */
static int refuse_lone_figure(double value, panelsim_error *error)
{
    struct number_text figure = number_format(value, 6);
    return error_set(error,
                     "one figure is ambiguous: write '- / %s / -' if it is typical, or put it in "
                     "its column of 'min / typ / max'",
                     figure.text);
}

static int read_key(struct reader *reader, size_t key, char *value)
{
    enum figure figure = (enum figure)key;
    struct row row;
    if (!*value && !is_active(figure)) {
        notes_add(reader->notes, "%s:%zu: %s is blank, so it has no limit", reader->origin,
                  reader->line, figure_id(figure));
        return 0;
    }
    if (row_parse(value, figure == FIGURE_SPREAD_SPECTRUM, &row, reader->error) < 0)
        return -1;
    if (is_in_time(&row))
        figure = period_of(figure);
    struct limit *limit = &reader->sheet->limits[figure];
    double *columns[COLUMN_COUNT] = {&limit->min, &limit->typ, &limit->max};
    if (has_figure(limit))
        return error_set(reader->error, "another row gives %s already", figure_id(figure));
    for (size_t i = 0; i < COLUMN_COUNT; i++) {
        /* An empty cell is read too, so that "TBD" in it is refused as a unit. */
        if (read_cell(reader, figure, &row.cells[i], columns[i]) < 0)
            return -1;
        if (!row.cells[i].given)
            *columns[i] = NAN;
    }
    limit->min_excluded = row.cells[COLUMN_MIN].excluded;
    limit->max_excluded = row.cells[COLUMN_MAX].excluded;

    if (is_count(figure) && row.cells[COLUMN_MIN].share) {
        limit->min = ceil(limit->min);
        limit->max = floor(limit->max);
    }

    if (is_deviation(figure))
        return settle_deviation(reader, figure, row.lone);
    if (figure_is_period(figure) && settle_period(reader, figure) < 0)
        return -1;
    if (is_active(figure) && make_exact(limit, reader->error) < 0)
        return -1;
    if (is_count(figure) && limit->typ > floor(limit->typ))
        return error_set(reader->error, "%s pixels cannot be split over two channels",
                         NUMBER(2 * limit->typ, 6));
    if (!row.lone || is_active(figure))
        return 0;
    if (figure != FIGURE_SETUP && figure != FIGURE_HOLD)
        return refuse_lone_figure(limit->typ, reader->error);
    limit->min = limit->typ;
    limit->typ = NAN;
    return 0;
}

static int finish(struct reader *reader)
{
    if (reader_require(reader, &timing_section, FIGURE_H_ACTIVE, "1920 pixels") < 0 ||
        reader_require(reader, &timing_section, FIGURE_V_ACTIVE, "1080") < 0)
        return -1;
    reader->sheet->has_table = true;
    for (enum figure figure = 0; figure < FIGURE_CLOCK_PERIOD; figure++)
        if (!reader->key_lines[period_of(figure)])
            reader->key_lines[period_of(figure)] = reader->key_lines[figure];
    derive_rate(reader, FIGURE_PIXEL_CLOCK);
    derive_rate(reader, FIGURE_FRAME_RATE);
    if (reader->sheet->link.kind == LINK_EDP &&
        limit_exists(&reader->sheet->limits[FIGURE_SPREAD_RATE]))
        notes_add(reader->notes, "%s:%zu: spread_rate is not checked on eDP", reader->origin,
                  reader->key_lines[FIGURE_SPREAD_RATE]);
    check_consistency(reader);
    return 0;
}

const struct section timing_section = {
    .name = "timing",
    .keys = figure_ids,
    .key_count = FIGURE_COUNT,
    .required = true,
    .blank_values = true,
    .read = read_key,
    .finish = finish,
};
