/* Finds the EDID in a file: raw, or anywhere in the text that some tool printed. */
#pragma once

#include "datasheet/edid/edid.h"

/* Returns 1 with whole blocks in `bytes`, 0 if the file holds no EDID, or -1 for one that is
 * unusable. Of several, `output` picks one by its name or number; NULL prefers a laptop's own. */
int edid_extract(const uint8_t *file, size_t file_size, const char *origin, const char *output,
                 uint8_t bytes[EDID_MAX_SIZE], size_t *size, struct notes *notes,
                 panelsim_error *error);
