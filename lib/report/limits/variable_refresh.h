/* What a panel allows once the source has set DPCD 107 bit 7. */
#pragma once

#include "report/results.h"

/* The table's frame rates. An end that it leaves open is taken from the EDID's range limits. */
struct limit variable_refresh_range(const struct datasheet *sheet);

/* The source has set the bit. Whether the panel obeys it; if not, that is a finding. */
bool variable_refresh_accept(struct results *results, struct place place);

/* A front porch has stretched. Warns if nothing says how far it may. */
void variable_refresh_note_stretch(struct results *results, struct place place);

/* Fails a vertical total that is not the MSA's, where the panel goes by the MSA. */
void variable_refresh_refuse(struct results *results, double total, uint32_t declared,
                             struct place place);
