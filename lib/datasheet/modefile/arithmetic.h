/* C's types and operators, on constants. */
#pragma once

#include "datasheet/modefile/tokens.h"

#define TOO_LARGE "a number is past the limit of 2^53"

/* In the order of C's conversions: two operands take the later of their types. */
enum type { INT, UNSIGNED, LONG, UNSIGNED_LONG, REAL };

struct value {
    enum type type;
    uint64_t bits; /* with the sign extended */
    double real;
    const char *trouble;         /* an error, unless the value turns out not to be evaluated */
    const struct token *unknown; /* in #if, a name that counted as 0 and that the value rests on */
};

enum operation {
    OR,
    AND,
    BIT_OR,
    BIT_XOR,
    BIT_AND,
    EQUAL,
    UNEQUAL,
    LESS,
    MORE,
    AT_MOST,
    AT_LEAST,
    LEFT,
    RIGHT,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    OPERATION_COUNT
};

double value_real(struct value value);
struct value value_convert(struct value value, enum type type);

/* A comparison gives the type `least`. */
struct value value_apply(enum type least, enum operation operation, struct value left,
                         struct value right);
struct value value_apply_unary(enum type least, char sign, struct value value);

/* The lowest `width` bits, extended again to 64. */
uint64_t bits_cut(uint64_t bits, unsigned width, bool has_sign);
