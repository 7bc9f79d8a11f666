/* Numbers with units, read the same way in every locale. Each takes the whole of `text`. */
#pragma once

#include "util/base.h"

int parse_number(const char *text, double *value, panelsim_error *error);
int parse_integer(const char *text, int64_t min, int64_t max, int64_t *value,
                  panelsim_error *error);

/* yes, no, true, false, on, off, 1, 0 */
int parse_boolean(const char *text, bool *value, panelsim_error *error);

/* "141MHz", "141000 kHz", "141000000". A bare number counts `bare_hz`. */
int parse_frequency(const char *text, double bare_hz, double *hz, panelsim_error *error);

/* "150ms", "-1.5 us", "500ps", exactly. A bare number counts `bare_ps`; 0 demands a unit. */
int parse_duration(const char *text, int64_t bare_ps, int64_t *ps, panelsim_error *error);
