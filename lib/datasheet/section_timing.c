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
    if (*value != floor(*value) || cell->number.exponent == -3)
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
    int own_exponent = figure == FIGURE_PIXEL_CLOCK ? 6 : 0, exponent = own_exponent;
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

static int read_cell(const struct reader *reader, enum figure figure, const struct cell *cell,
                     double *value)
{
    if (cell->number.negative)
        return error_set(reader->error, "a figure is negative; for none, write '-' on its own");
    if (is_count(figure))
        return read_count(reader, figure, cell, value);
    if (figure == FIGURE_PIXEL_CLOCK || figure == FIGURE_FRAME_RATE)
        return read_frequency(reader, figure, cell, value);

    int exponent = 0;
    if (*cell->unit && !duration_unit(cell->unit, &exponent))
        return wrong_unit(cell, "ps, ns or us", reader->error);
    *value = decimal_value(cell->number, exponent);
    return 0;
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
    struct limit *limit = &reader->sheet->limits[figure];
    double *columns[COLUMN_COUNT] = {&limit->min, &limit->typ, &limit->max};
    struct row row;
    if (!*value && !is_active(figure)) {
        notes_add(reader->notes, "%s:%zu: %s is blank, so it has no limit", reader->origin,
                  reader->line, figure_id(figure));
        return 0;
    }
    if (row_parse(value, &row, reader->error) < 0)
        return -1;
    for (size_t i = 0; i < COLUMN_COUNT; i++) {
        /* An empty cell is read too, so that "TBD" in it is refused as a unit. */
        if (read_cell(reader, figure, &row.cells[i], columns[i]) < 0)
            return -1;
        if (!row.cells[i].given)
            *columns[i] = NAN;
    }
    limit->min_excluded = row.cells[COLUMN_MIN].excluded;
    limit->max_excluded = row.cells[COLUMN_MAX].excluded;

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
