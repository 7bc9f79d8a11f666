#include "util/arithmetic.h"

/* Long multiplication modulo the divisor, since not every compiler has a 128-bit type. */
uint64_t multiply_divide(uint64_t a, uint64_t b, uint64_t divisor, uint64_t *remainder)
{
    uint64_t quotient = a / divisor * b, part = 0, rest = 0;
    a %= divisor;
    for (int bit = b ? 63 - __builtin_clzll(b) : -1; bit >= 0; bit--) {
        rest = 2 * rest + (b >> bit & 1 ? a : 0);
        uint64_t carries = (uint64_t)(rest >= divisor) + (rest >= 2 * divisor);
        part = 2 * part + carries;
        rest -= carries * divisor;
    }
    if (remainder)
        *remainder = rest;
    return quotient + part;
}
