/* One pixel of up to ten bits a colour, and rows of them. */
#pragma once

#include "util/base.h"

/* Samples are left-justified, so narrowing is a mask. Bits 7:0, 15:8 and 23:16 hold the top eight
 * bits of R, G and B; bits 25:24, 27:26 and 29:28 hold their lowest two. */
typedef uint32_t pixel_t;

static inline pixel_t pixel_mask(unsigned bpc)
{
    return bpc == 6 ? 0x00fcfcfcu : bpc == 8 ? 0x00ffffffu : 0x3fffffffu;
}

static inline pixel_t pixel_from_rgb10(unsigned r, unsigned g, unsigned b)
{
    return r >> 2 | g >> 2 << 8 | b >> 2 << 16 | (r & 3) << 24 | (g & 3) << 26 | (b & 3) << 28;
}

/* Component 0, 1 or 2 (R, G, B) as ten bits. */
static inline unsigned pixel_sample10(pixel_t pixel, unsigned component)
{
    return (pixel >> 8 * component & 0xff) << 2 | (pixel >> (24 + 2 * component) & 3);
}

/* Three bytes a pixel. Six bits widen as v << 2 | v >> 4; ten keep their top eight. */
void pixels_to_rgb8(const pixel_t *pixels, size_t count, unsigned bpc, uint8_t *rgb);

/* How many pixels differ in the bits of `mask`. */
size_t pixels_count_different(const pixel_t *a, const pixel_t *b, size_t count, pixel_t mask);

/* zlib's CRC-32, starting from 0. */
uint32_t crc32_update(uint32_t crc, const uint8_t *bytes, size_t size);
