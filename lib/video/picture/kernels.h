/* The portable forms of the loops that also have a form for x86-64 vector units. */
#pragma once

#include "video/picture/pixel.h"

void pixels_to_rgb8_portable(const pixel_t *pixels, size_t count, unsigned bpc, uint8_t *rgb);
size_t pixels_count_different_portable(const pixel_t *a, const pixel_t *b, size_t count,
                                       pixel_t mask);
void noise_row_portable(uint64_t seed, uint32_t frame, uint32_t y, pixel_t *row, size_t count);
