/* Whether a source's link and mode can reach a panel at all, by arithmetic. */
#pragma once

#include "report/results.h"

/* Adds a failure for each obstacle. False if there is one, and then nothing can be simulated. */
bool link_fit_check(struct results *results, const struct link *link, const struct mode *mode);

/* Records what part of an eDP link the pixels fill. `tolerance` is a fraction. */
void link_fit_bandwidth(struct results *results, double pixel_clock_hz, const struct link *link,
                        double tolerance, struct place place);

bool datasheet_has_rate(const struct datasheet *sheet, unsigned rate_mbps);
