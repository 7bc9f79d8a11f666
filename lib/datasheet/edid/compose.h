/* Writes an EDID for a panel that came without one. */
#pragma once

#include "datasheet/datasheet.h"

/* Gives `sheet` an EDID of this mode and of its own link and size, and sets `edid_made`. Where the
 * base block cannot hold the mode as it is, a note says what it has instead. */
void edid_compose(struct datasheet *sheet, const struct mode *mode, struct notes *notes);
