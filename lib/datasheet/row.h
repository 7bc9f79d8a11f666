/* One row of a datasheet's table as it was typed: "- / 141 / <149.1 MHz". */
#pragma once

#include "util/text/decimal.h"

enum column { COLUMN_MIN, COLUMN_TYP, COLUMN_MAX, COLUMN_COUNT };

enum { UNIT_SIZE = 24 };

struct cell {
    bool given;
    bool excluded; /* "above" or "below" */
    bool share;    /* worked out from a tolerance in percent, so a count may have a fraction */
    struct decimal number;
    char unit[UNIT_SIZE]; /* its own or else the row's; empty if there is neither */
};

struct row {
    struct cell cells[COLUMN_COUNT];
    bool lone; /* one figure that does not say its column: it is in COLUMN_TYP */
};

/* "60 +/- 5 %" is a share of 60, unless the row's own figures are `in_percent`. */
int row_parse(const char *text, bool in_percent, struct row *row, panelsim_error *error);
