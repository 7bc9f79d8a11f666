/* Random pixels that depend on nothing but their arguments. */
#pragma once

#include "video/picture/pixel.h"

void noise_row(uint64_t seed, uint32_t frame, uint32_t y, pixel_t *row, size_t count);
