/* The mode in the typical column of a datasheet's timing table. */
#pragma once

#include "datasheet/datasheet.h"

/* Porches and syncs that the table leaves open are the EDID's, or else a share of the blanking. */
int typical_mode(const struct datasheet *sheet, struct mode *mode, struct notes *notes,
                 panelsim_error *error);
