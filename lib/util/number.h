/* Numbers as text, the same in every locale. */
#pragma once

struct number_text {
    char text[32];
};

/* Up to `decimals` places with no trailing zeros; "-" for NAN. */
struct number_text number_format(double value, int decimals);

/* For use as an argument; the text lasts to the end of the statement. */
#define NUMBER(value, decimals) (number_format(value, decimals).text)

/* The number with the fewest digits that is within `tolerance` of `value`. */
double number_roundest(double value, double tolerance);
