#include "datasheet/row.h"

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
};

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
    if (*scanner->next && strchr(".-+", *scanner->next))
        return wrong_shape(error);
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
    size_t length = strcspn(scanner->next, ASCII_SPACES SEPARATORS);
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

static int scan_item(struct scanner *scanner, panelsim_error *error)
{
    const char *text = scanner->next;
    enum column bound = COLUMN_TYP;
    bool excluded = false;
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

int row_parse(const char *text, struct row *row, panelsim_error *error)
{
    struct scanner scanner = {.next = text, .separated = strpbrk(text, SEPARATORS)};
    while (*(scanner.next = skip_spaces(scanner.next)))
        if (scan_item(&scanner, error) < 0)
            return -1;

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
