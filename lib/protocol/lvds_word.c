#include "protocol/lvds_word.h"

#include "util/tuning.h"

/* Each of these takes R, G and B in the low bits of bytes 0, 1 and 2. */

static inline uint32_t six_bit_pairs(uint32_t rgb)
{
    return (rgb & 0x3f) | (rgb >> 2 & 0x40) | (rgb >> 1 & 0x1f00) | (rgb >> 3 & 0x6000) |
           (rgb >> 2 & 0xf0000);
}

static inline uint32_t two_bit_pair(uint32_t rgb)
{
    return (rgb & 3) | (rgb >> 6 & 0xc) | (rgb >> 12 & 0x30);
}

static ALWAYS_INLINE uint64_t map_pixel(enum lvds_mapping mapping, pixel_t pixel)
{
    uint32_t lowest = pixel >> 24 & 0x3f;
    switch (mapping) {
    case MAPPING_JEIDA_18:
        return six_bit_pairs(pixel >> 2);
    case MAPPING_JEIDA_24:
        return six_bit_pairs(pixel >> 2) | two_bit_pair(pixel) << 24;
    case MAPPING_VESA_24:
        return six_bit_pairs(pixel) | two_bit_pair(pixel >> 6) << 24;
    case MAPPING_JEIDA_30:
        return six_bit_pairs(pixel >> 2) | two_bit_pair(pixel) << 24 | (uint64_t)lowest << 32;
    default: {
        uint32_t low_eight = (pixel << 2 & 0xfcfcfc) | (lowest & 3) | (lowest << 6 & 0x300) |
                             (lowest << 12 & 0x30000);
        return six_bit_pairs(low_eight) | two_bit_pair(low_eight >> 6) << 24 |
               (uint64_t)two_bit_pair(pixel >> 6) << 32;
    }
    }
}

static ALWAYS_INLINE void map_row(enum lvds_mapping mapping, const pixel_t *restrict pixels,
                                  size_t stride, size_t count, uint64_t extra,
                                  uint64_t *restrict words)
{
    if (stride == 1) {
        for (size_t i = 0; i < count; i++)
            words[i] = map_pixel(mapping, pixels[i]) | extra;
    } else {
        for (size_t i = 0; i < count; i++)
            words[i] = map_pixel(mapping, pixels[2 * i]) | extra;
    }
}

/* A loop for each mapping, so that each is vectorised without a branch in it. */
VECTORISED static void map_any(enum lvds_mapping mapping, const pixel_t *pixels, size_t stride,
                               size_t count, uint64_t extra, uint64_t *words)
{
    switch (mapping) {
    case MAPPING_JEIDA_18:
        map_row(MAPPING_JEIDA_18, pixels, stride, count, extra, words);
        break;
    case MAPPING_JEIDA_24:
        map_row(MAPPING_JEIDA_24, pixels, stride, count, extra, words);
        break;
    case MAPPING_VESA_24:
        map_row(MAPPING_VESA_24, pixels, stride, count, extra, words);
        break;
    case MAPPING_JEIDA_30:
        map_row(MAPPING_JEIDA_30, pixels, stride, count, extra, words);
        break;
    default:
        map_row(MAPPING_VESA_30, pixels, stride, count, extra, words);
    }
}

void lvds_map(enum lvds_mapping mapping, const pixel_t *pixels, size_t stride, size_t count,
              uint64_t extra, uint64_t *words)
{
    map_any(mapping, pixels, stride, count, extra, words);
}
