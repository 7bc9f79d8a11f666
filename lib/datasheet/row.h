/* One row of a datasheet's table as it was typed: "- / 141 / <149.1 MHz". */
#pragma once

#include "util/text/decimal.h"

enum column { COLUMN_MIN, COLUMN_TYP, COLUMN_MAX, COLUMN_COUNT };

enum { UNIT_SIZE = 24 };

struct cell {
    bool given;
    bool excluded; /* "above" or "below" */
    struct decimal number;
    char unit[UNIT_SIZE]; /* its own or else the row's; empty if there is neither */
};

struct row {
    struct cell cells[COLUMN_COUNT];
    bool lone; /* one figure that does not say its column: it is in COLUMN_TYP */
};

int row_parse(const char *text, struct row *row, panelsim_error *error);
