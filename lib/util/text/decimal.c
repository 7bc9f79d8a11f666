#include "util/text/decimal.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "util/text/ascii.h"

enum { LARGEST_EXPONENT = 200 };

static size_t scan_digits(const char **text, struct decimal *number, bool fraction)
{
    size_t count = 0;
    for (; ascii_is_digit(**text); ++*text, count++) {
        if (number->digits <= (UINT64_MAX - 9) / 10) {
            number->digits = number->digits * 10 + (uint64_t)(**text - '0');
            number->exponent -= fraction;
        } else {
            number->inexact |= **text != '0';
            number->exponent += !fraction;
        }
    }
    return count;
}

static bool scan_sign(const char **text)
{
    bool negative = **text == '-';
    *text += negative || **text == '+';
    return negative;
}

static int scan_exponent(const char **text)
{
    if (ascii_lower(**text) != 'e')
        return 0;
    const char *next = *text + 1;
    bool negative = scan_sign(&next);
    int exponent = 0;
    for (; ascii_is_digit(*next); *text = ++next)
        exponent = MIN(exponent * 10 + (*next - '0'), 100 * LARGEST_EXPONENT);
    return negative ? -exponent : exponent;
}

int decimal_scan(const char **text, struct decimal *number, panelsim_error *error)
{
    const char *start = skip_spaces(*text), *next = start;
    *number = (struct decimal){.negative = scan_sign(&next)};
    size_t count = scan_digits(&next, number, false);
    if (*next == '.') {
        next++;
        count += scan_digits(&next, number, true);
    }
    if (!*start)
        return error_set(error, "a number is missing");
    if (count == 0)
        return error_set(error, "'%.*s' is not a number", EXCERPT(start));
    if (*next == ',' && ascii_is_digit(next[1]))
        return error_set(error,
                         "the comma in '%.*s' is ambiguous: write decimals with a point, and "
                         "thousands with no separator",
                         EXCERPT(start));
    number->exponent += scan_exponent(&next);
    if (abs(number->exponent) > LARGEST_EXPONENT)
        return error_set(error, "'%.*s' is out of range", EXCERPT(start));
    *text = next;
    return 0;
}

double decimal_value(struct decimal number, int shift)
{
    /* With no decimal point in it, strtod reads this alike in every locale. */
    char text[48];
    snprintf(text, sizeof text, "%" PRIu64 "e%d", number.digits, number.exponent + shift);
    double value = strtod(text, NULL);
    return number.negative && number.digits ? -value : value;
}

bool decimal_to_integer(struct decimal number, int64_t factor, int64_t *value)
{
    __extension__ __int128 product = (__int128)number.digits * factor;
    for (; number.exponent < 0 && product % 10 == 0; number.exponent++)
        product /= 10;
    for (; number.exponent > 0 && product <= INT64_MAX; number.exponent--)
        product *= 10;
    product = number.negative ? -product : product;
    if (number.inexact || number.exponent || product > INT64_MAX || product < INT64_MIN)
        return false;
    *value = (int64_t)product;
    return true;
}

struct unit {
    const char *name;
    int exponent;
};

static bool find_unit(const char *text, const struct unit *units, size_t count, int *exponent)
{
    for (size_t i = 0; i < count; i++) {
        const char *rest = skip_prefix(skip_spaces(text), units[i].name);
        if (rest && is_blank(rest)) {
            *exponent = units[i].exponent;
            return true;
        }
    }
    return false;
}

bool frequency_unit(const char *text, int *exponent)
{
    static const struct unit units[] = {{"hz", 0}, {"khz", 3}, {"mhz", 6}, {"ghz", 9}};
    return find_unit(text, units, COUNT_OF(units), exponent);
}

bool duration_unit(const char *text, int *exponent)
{
    static const struct unit units[] = {
        {"ps", 0}, {"ns", 3}, {"us", 6}, {"\u00b5s", 6}, {"\u03bcs", 6}, {"ms", 9}, {"s", 12},
    };
    return find_unit(text, units, COUNT_OF(units), exponent);
}
