#include "util/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

struct number_text number_format(double value, int decimals)
{
    struct number_text number = {"-"};
    if (!isfinite(value))
        return number;
    double scale = pow(10, decimals), digits = round(fabs(value) * scale);
    double whole = floor(digits / scale);
    snprintf(number.text, sizeof number.text, "%s%.0f.%0*.0f", value < 0 && digits > 0 ? "-" : "",
             whole, decimals, digits - whole * scale);

    char *point = strchr(number.text, '.');
    char *end = number.text + strlen(number.text);
    while (point && end > point && (end[-1] == '0' || end[-1] == '.'))
        *--end = '\0';
    return number;
}

double number_roundest(double value, double tolerance)
{
    for (int exponent = 12; exponent >= -9; exponent--) {
        double scale = pow(10, exponent < 0 ? -exponent : exponent);
        double rounded = exponent < 0 ? round(value * scale) / scale : round(value / scale) * scale;
        if (fabs(rounded - value) <= tolerance)
            return rounded;
    }
    return value;
}
