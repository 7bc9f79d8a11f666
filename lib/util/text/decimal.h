/* Numbers kept as written, so that changing the unit rounds nothing: 68900 kHz is 68.9 MHz. */
#pragma once

#include "util/base.h"

/* digits * 10^exponent */
struct decimal {
    uint64_t digits;
    int exponent;
    bool negative;
    bool inexact; /* there were more digits than fit */
};

/* Reads the number at `*text`, after any white space, and moves `*text` past it. */
int decimal_scan(const char **text, struct decimal *number, panelsim_error *error);

/* number * 10^shift, as the nearest double. */
double decimal_value(struct decimal number, int shift);

/* number * factor, unless that has a fraction or is too large. */
bool decimal_to_integer(struct decimal number, int64_t factor, int64_t *value);

/* Whether `text` is a unit of that kind, in any case, and its power of ten in Hz or in ps. */
bool frequency_unit(const char *text, int *exponent);
bool duration_unit(const char *text, int *exponent);
