#include "datasheet/row.h"

#include <math.h>
#include <stdio.h>

#include "util/text/ascii.h"

#define SEPARATORS "/|"

/* A fourth cell may hold the unit. */
enum { MOST_CELLS = COLUMN_COUNT + 1 };

struct scanner {
    const char *next;
    struct cell cells[MOST_CELLS];
    enum column bounds[MOST_CELLS]; /* COLUMN_MIN after ">", COLUMN_MAX after "<", else typ */
    size_t index;
    bool filled;    /* the current cell has its figure or dash */
    bool separated; /* by SEPARATORS, not by white space */
    bool in_brackets;
    struct cell tolerance;
    size_t tolerance_index; /* of the cell that it stands in */
};

static const char *const plus_minus[] = {"\u00b1", "+/-", "+-", "+/\u2212", NULL};
static const char *const opening[] = {"(", "[", "\uff08", NULL};
static const char *const closing[] = {")", "]", "\uff09", NULL};

/* What follows any of `signs` at the start of `text`, or NULL. */
static const char *skip_sign(const char *text, const char *const *signs)
{
    const char *rest = NULL;
    while (*signs && !rest)
        rest = skip_prefix(text, *signs++);
    return rest;
}

static bool has_separator(const char *text)
{
    while (*text && !strchr(SEPARATORS, *text)) {
        const char *rest = skip_sign(text, plus_minus);
        text = rest ? rest : text + 1;
    }
    return *text;
}

static size_t unit_length(const char *text)
{
    size_t length = 0, most = strcspn(text, ASCII_SPACES SEPARATORS);
    while (length < most && !skip_sign(text + length, plus_minus) &&
           !skip_sign(text + length, closing))
        length++;
    return length;
}

static int wrong_shape(panelsim_error *error)
{
    return error_set(error, "expected 'min / typ / max', with '-' where there is no figure");
}

static int next_cell(struct scanner *scanner, panelsim_error *error)
{
    if (scanner->index + 1 == MOST_CELLS)
        return wrong_shape(error);
    scanner->index++;
    scanner->filled = false;
    return 0;
}

static int fill_cell(struct scanner *scanner, panelsim_error *error)
{
    if (scanner->filled && scanner->separated)
        return error_set(error, "a column has two figures: write thousands with no space");
    if (scanner->filled && next_cell(scanner, error) < 0)
        return -1;
    scanner->filled = true;
    return scanner->index < COLUMN_COUNT ? 0 : wrong_shape(error);
}

static bool scan_bound(struct scanner *scanner, enum column *column, bool *excluded)
{
    static const struct {
        const char *text;
        enum column column;
        bool excluded;
    } bounds[] = {
        {"<=", COLUMN_MAX, false},   {"\u2264", COLUMN_MAX, false}, {"<", COLUMN_MAX, true},
        {"below", COLUMN_MAX, true}, {">=", COLUMN_MIN, false},     {"\u2265", COLUMN_MIN, false},
        {">", COLUMN_MIN, true},     {"above", COLUMN_MIN, true},
    };
    for (size_t i = 0; i < COUNT_OF(bounds); i++) {
        const char *rest = skip_prefix(scanner->next, bounds[i].text);
        if (rest) {
            scanner->next = skip_spaces(rest);
            *column = bounds[i].column;
            *excluded = bounds[i].excluded;
            return true;
        }
    }
    return false;
}

static int scan_figure(struct scanner *scanner, enum column bound, bool excluded,
                       panelsim_error *error)
{
    const char *start = scanner->next;
    if (fill_cell(scanner, error) < 0)
        return -1;
    struct cell *cell = &scanner->cells[scanner->index];
    if (decimal_scan(&scanner->next, &cell->number, error) < 0)
        return -1;
    if (*scanner->next && strchr(".-+", *scanner->next) && !skip_sign(scanner->next, plus_minus))
        return wrong_shape(error);
    if (skip_sign(scanner->next, opening))
        return error_set(error, "'%.*s' looks like a footnote's mark: leave it out",
                         EXCERPT(scanner->next));
    if (start[0] == '0' && ascii_is_digit(start[1]))
        return error_set(error, "'%.*s' has a leading zero: write thousands with no space",
                         (int)MIN(scanner->next - start, 20), start);
    cell->given = true;
    cell->excluded = excluded;
    scanner->bounds[scanner->index] = bound;
    return 0;
}

static int scan_unit(struct scanner *scanner, panelsim_error *error)
{
    char *unit = scanner->cells[scanner->index].unit;
    size_t length = unit_length(scanner->next);
    bool of_tolerance = scanner->tolerance.given && scanner->tolerance_index == scanner->index;
    if (of_tolerance && !*scanner->tolerance.unit)
        unit = scanner->tolerance.unit;
    if (!scanner->filled && scanner->index < COLUMN_MAX)
        return error_set(error, "expected a figure or '-' at '%.*s'", EXCERPT(scanner->next));
    bool is_word =
        ascii_is_letter(*scanner->next) || *scanner->next == '%' || (*scanner->next & 0x80);
    if (*unit || !is_word || length >= UNIT_SIZE)
        return error_set(error, "expected a figure, '-' or a unit at '%.*s'",
                         EXCERPT(scanner->next));
    snprintf(unit, UNIT_SIZE, "%.*s", (int)length, scanner->next);
    scanner->next += length;
    return 0;
}

static int scan_tolerance(struct scanner *scanner, panelsim_error *error)
{
    struct cell *tolerance = &scanner->tolerance;
    if (tolerance->given)
        return error_set(error, "a row has one tolerance at most");
    if (decimal_scan(&scanner->next, &tolerance->number, error) < 0)
        return -1;
    if (tolerance->number.negative)
        return error_set(error, "a tolerance cannot be negative");
    if (!scanner->cells[scanner->index].given && fill_cell(scanner, error) < 0)
        return -1;
    tolerance->given = true;
    scanner->tolerance_index = scanner->index;
    return 0;
}

static int unpaired_bracket(panelsim_error *error)
{
    return error_set(error, "the brackets do not pair up");
}

static int scan_item(struct scanner *scanner, panelsim_error *error)
{
    const char *text = scanner->next;
    enum column bound = COLUMN_TYP;
    bool excluded = false;
    const char *rest = skip_sign(text, plus_minus);
    if (rest) {
        scanner->next = rest;
        return scan_tolerance(scanner, error);
    }
    /* Brackets mark a figure as provisional, and it counts like any other. */
    if ((rest = skip_sign(text, scanner->in_brackets ? closing : opening))) {
        scanner->next = rest;
        scanner->in_brackets = !scanner->in_brackets;
        return 0;
    }
    if (skip_sign(text, opening) || skip_sign(text, closing))
        return unpaired_bracket(error);
    if (strchr(SEPARATORS, *text)) {
        scanner->next++;
        return next_cell(scanner, error);
    }
    size_t signs = strspn(text, "-");
    if (scan_bound(scanner, &bound, &excluded) || ascii_is_digit(text[signs]) ||
        text[signs] == '.' || *text == '+')
        return scan_figure(scanner, bound, excluded, error);
    if (!signs)
        return scan_unit(scanner, error);
    scanner->next += signs;
    return fill_cell(scanner, error);
}

/* A spreadsheet's row with nothing in its middle cell. Other runs of tabs only line things up. */
static bool has_blank_middle(const struct scanner *scanner, const char *text)
{
    const char *tab = strchr(text, '\t');
    return !scanner->separated && scanner->index == 1 && tab && strspn(tab, "\t") == 2;
}

/* The same with nothing in its last cell, which shows only if the unit's cell follows. */
static bool has_blank_maximum(const struct scanner *scanner, const char *text)
{
    const char *tab = strchr(text, '\t'), *gap = tab ? strchr(tab + 1, '\t') : NULL;
    return !scanner->separated && gap && gap > tab + 1 && strspn(gap, "\t") == 2 &&
           ascii_is_letter(gap[2]);
}

static void move_cell(struct scanner *scanner, size_t from, size_t to)
{
    struct cell cell = scanner->cells[from];
    scanner->cells[from] = (struct cell){0};
    scanner->cells[to] = cell;
    scanner->bounds[to] = scanner->bounds[from];
}

/* A figure with no unit takes the one that the rest of the row has. */
static int share_unit(struct scanner *scanner, panelsim_error *error)
{
    char unit[UNIT_SIZE] = "";
    bool mixed = false;
    for (size_t i = 0; i < MOST_CELLS; i++) {
        const char *own = scanner->cells[i].unit;
        /* A word that stands alone may be a mistyped figure, which must not pass for none. */
        if (*own && !scanner->cells[i].given && *unit && strcmp(own, unit) != 0)
            return error_set(error, "'%s' is not a unit that the row's figures have", own);
        mixed |= *own && *unit && strcmp(own, unit) != 0;
        if (*own)
            memcpy(unit, own, UNIT_SIZE);
    }
    for (size_t i = 0; i < COLUMN_COUNT; i++) {
        struct cell *cell = &scanner->cells[i];
        if (!cell->given || *cell->unit)
            continue;
        if (mixed)
            return error_set(error, "the row has several units, so each figure needs its own");
        memcpy(cell->unit, unit, UNIT_SIZE);
    }
    return 0;
}

/* The tolerance in the unit of `centre`, which takes the tolerance's unit if it has none. */
static int scale_tolerance(struct cell *tolerance, struct cell *centre, bool in_percent,
                           panelsim_error *error)
{
    int own, other;
    bool ppm = strcmp(tolerance->unit, "ppm") == 0;
    tolerance->share = centre->given && !in_percent && (ppm || strcmp(tolerance->unit, "%") == 0);
    if (tolerance->share) {
        tolerance->number.exponent -= ppm ? 6 : 2;
    } else if (!*centre->unit) {
        memcpy(centre->unit, tolerance->unit, UNIT_SIZE);
    } else if ((frequency_unit(tolerance->unit, &own) && frequency_unit(centre->unit, &other)) ||
               (duration_unit(tolerance->unit, &own) && duration_unit(centre->unit, &other))) {
        tolerance->number.exponent += own - other;
    } else if (*tolerance->unit && strcmp(tolerance->unit, centre->unit) != 0) {
        return error_set(error, "the tolerance is in '%s', and the figure in '%s'", tolerance->unit,
                         centre->unit);
    }
    return 0;
}

/* Fills all columns from "60 +/- 3", and the outer two from "+/- 3". */
static int apply_tolerance(struct scanner *scanner, bool in_percent, struct row *row,
                           panelsim_error *error)
{
    size_t at = scanner->tolerance_index;
    struct cell *tolerance = &scanner->tolerance, centre = scanner->cells[at];
    bool misplaced = centre.given && (scanner->bounds[at] != COLUMN_TYP ||
                                      (scanner->index > 0 && at != COLUMN_TYP));
    for (size_t i = 0; i < MOST_CELLS; i++) {
        const char *unit = scanner->cells[i].unit;
        misplaced |= i != at && scanner->cells[i].given;
        if (*unit && *centre.unit && strcmp(unit, centre.unit) != 0)
            return error_set(error, "'%s' is not a unit that the row's figures have", unit);
        if (*unit)
            memcpy(centre.unit, unit, UNIT_SIZE);
    }
    if (misplaced)
        return error_set(error, "a tolerance goes with a typical figure and no other, as in "
                                "'60 +/- 3'");
    if (scale_tolerance(tolerance, &centre, in_percent, error) < 0)
        return -1;

    /* Counted in the last decimal place, so that nothing is rounded. */
    int place = tolerance->number.exponent + (tolerance->share ? centre.number.exponent : 0);
    place = MIN(place, centre.number.exponent);
    double middle = decimal_value(centre.number, -place);
    double reach = tolerance->share ? fabs(middle) * decimal_value(tolerance->number, 0)
                                    : decimal_value(tolerance->number, -place);
    if (!(fabs(middle) + reach < 1e15))
        return error_set(error, "the figure and its tolerance have too many digits");
    *row = (struct row){.cells = {centre, centre, centre}};
    for (size_t i = COLUMN_MIN; i <= COLUMN_MAX; i += COLUMN_MAX) {
        double end = round(i == COLUMN_MIN ? middle - reach : middle + reach);
        row->cells[i].given = true;
        row->cells[i].share = tolerance->share;
        row->cells[i].number =
            (struct decimal){.digits = (uint64_t)fabs(end), .exponent = place, .negative = end < 0};
    }
    return 0;
}

int row_parse(const char *text, bool in_percent, struct row *row, panelsim_error *error)
{
    struct scanner scanner = {.next = text, .separated = has_separator(text)};
    while (*(scanner.next = skip_spaces(scanner.next)))
        if (scan_item(&scanner, error) < 0)
            return -1;
    if (scanner.in_brackets)
        return unpaired_bracket(error);
    if (scanner.tolerance.given)
        return apply_tolerance(&scanner, in_percent, row, error);

    row->lone = scanner.index == 0 && scanner.cells[0].given && scanner.bounds[0] == COLUMN_TYP;
    if (scanner.index == 0)
        move_cell(&scanner, 0, scanner.bounds[0]);
    else if (has_blank_middle(&scanner, text))
        move_cell(&scanner, 1, COLUMN_MAX);
    else if (scanner.index == 1 && !has_blank_maximum(&scanner, text))
        return error_set(error, "two figures are ambiguous: write 'min / typ / max', with '-' "
                                "where there is no figure");
    if (share_unit(&scanner, error) < 0)
        return -1;
    for (size_t i = 0; i < COLUMN_COUNT; i++) {
        if (scanner.cells[i].given && scanner.bounds[i] != COLUMN_TYP && scanner.bounds[i] != i)
            return error_set(error, "'>' goes only with the minimum, and '<' with the maximum");
        row->cells[i] = scanner.cells[i];
    }
    return 0;
}
