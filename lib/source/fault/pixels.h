/* The mistakes of a video pipeline, which spoil the pixels before either link encodes them. */
#pragma once

#include "source/fault/fault.h"
#include "video/picture/picture.h"

/* As picture_row, with the faults that have begun by `line`, which counts as their starts do. */
void spoilt_row(const struct faults *faults, int64_t line, const struct picture *picture,
                uint32_t frame, uint32_t y, pixel_t *row);
