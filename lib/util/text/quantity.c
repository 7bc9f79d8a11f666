#include "util/text/quantity.h"

#include <inttypes.h>
#include <math.h>

#include "util/text/ascii.h"
#include "util/text/choice.h"
#include "util/text/decimal.h"

static int scan_whole(const char *text, struct decimal *number, panelsim_error *error)
{
    const char *rest = text;
    if (decimal_scan(&rest, number, error) < 0)
        return -1;
    return is_blank(rest) ? 0 : error_set(error, "'%.*s' is not a number", EXCERPT(text));
}

int parse_number(const char *text, double *value, panelsim_error *error)
{
    struct decimal number;
    if (scan_whole(text, &number, error) < 0)
        return -1;
    *value = decimal_value(number, 0);
    return 0;
}

int parse_integer(const char *text, int64_t min, int64_t max, int64_t *value, panelsim_error *error)
{
    struct decimal number;
    int64_t whole;
    if (scan_whole(text, &number, error) < 0)
        return -1;
    /* A point is refused even in "1.000", which is a thousand in much of the world. */
    if (strchr(text, '.') || !decimal_to_integer(number, 1, &whole) || whole < min || whole > max)
        return error_set(error, "'%.*s' is not a whole number from %" PRId64 " to %" PRId64,
                         EXCERPT(text), min, max);
    *value = whole;
    return 0;
}

int parse_boolean(const char *text, bool *value, panelsim_error *error)
{
    static const char *const names[] = {"yes", "no", "true", "false", "on", "off", "1", "0"};
    int index = choice_find(text, names, COUNT_OF(names));
    if (index < 0)
        return error_set(error, "'%.*s' is neither yes nor no", EXCERPT(text));
    *value = index % 2 == 0;
    return 0;
}

int parse_frequency(const char *text, double bare_hz, double *hz, panelsim_error *error)
{
    const char *unit = text;
    struct decimal number;
    int exponent = 0;
    if (decimal_scan(&unit, &number, error) < 0)
        return -1;
    if (!is_blank(unit) && !frequency_unit(unit, &exponent))
        return error_set(error, "'%.*s' is not a frequency: the units are Hz, kHz, MHz and GHz",
                         EXCERPT(text));
    if (number.negative)
        return error_set(error, "the frequency '%.*s' is negative", EXCERPT(text));

    double factor = is_blank(unit) ? bare_hz : 1;
    for (; factor >= 10 && exponent < 12 && fmod(factor, 10) == 0; exponent++)
        factor /= 10;
    *hz = decimal_value(number, exponent) * factor;
    return 0;
}

int parse_duration(const char *text, int64_t bare_ps, int64_t *ps, panelsim_error *error)
{
    const char *unit = text;
    struct decimal number;
    int exponent = 0;
    if (decimal_scan(&unit, &number, error) < 0)
        return -1;
    /* Zero is the same in every unit. */
    if (is_blank(unit) ? !bare_ps && number.digits : !duration_unit(unit, &exponent))
        return error_set(error, "'%.*s' needs a unit of time: ps, ns, us, ms or s", EXCERPT(text));

    int64_t factor = is_blank(unit) ? bare_ps : 1;
    number.exponent += exponent;
    if (decimal_to_integer(number, factor, ps))
        return 0;
    if (fabs(decimal_value(number, 0)) * (double)factor >= (double)INT64_MAX)
        return error_set(error, "'%.*s' is longer than the limit of 106 days", EXCERPT(text));
    return error_set(error, "'%.*s' is not a whole number of picoseconds", EXCERPT(text));
}
