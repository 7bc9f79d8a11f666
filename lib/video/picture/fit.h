/* Scales an image to a picture of another size. */
#pragma once

#include "video/picture/brush.h"

/* Paints the struct image `source` as large as it fits, in its own proportions, centred on black.
 */
void fit_paint(struct brush *brush, const void *source);
