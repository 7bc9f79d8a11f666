/* The checks of a run, worked out from the mode and the link. */
#pragma once

#include "report/results.h"
#include "video/refresh.h"

/* Adds what a panel would measure of a faultless source. link_fit_check() has the rest. */
void predict_checks(struct results *results, const struct link *link, const struct mode *mode,
                    const struct refresh *refresh);

/* The setup and the hold time that ideal edges leave. */
double predict_half_bit_ps(const struct link *link, double pixel_clock_hz);

/* Whether a panel that reads one mapping shows the right picture from the other. */
bool mappings_agree(enum lvds_mapping sent, enum lvds_mapping read);
