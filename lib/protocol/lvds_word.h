/* One link clock of one LVDS channel. Byte n is pair n, byte 5 is the clock pair, and bit 6 of
 * each is first on the wire. */
#pragma once

#include "video/link.h"
#include "video/picture/pixel.h"

enum { LVDS_WORD_BITS = 7, LVDS_CLOCK_PAIR = 5, LVDS_CONTROL_PAIR = 2, LVDS_CHANNEL_PINS = 6 };

#define LVDS_PAIR_MASK(pair) (UINT64_C(0x7f) << 8 * (pair))
#define LVDS_EVERY_PAIR(bits) (UINT64_C(0x010101010101) * (bits))
#define LVDS_CLOCK (UINT64_C(0x63) << 8 * LVDS_CLOCK_PAIR)
#define LVDS_DE (UINT64_C(1) << 22)
#define LVDS_VS (UINT64_C(1) << 21)
#define LVDS_HS (UINT64_C(1) << 20)

/* Maps `count` words from every `stride`th pixel (1 or 2), and adds `extra` to each. */
void lvds_map(enum lvds_mapping mapping, const pixel_t *pixels, size_t stride, size_t count,
              uint64_t extra, uint64_t *words);

/* The word that is seen when the stream arrives 0 to 7 bits late. */
static inline uint64_t lvds_delay(uint64_t previous, uint64_t word, unsigned bits)
{
    uint64_t own = LVDS_EVERY_PAIR(0x7fu >> bits);
    return (word >> bits & own) |
           (previous << (LVDS_WORD_BITS - bits) & (own ^ LVDS_EVERY_PAIR(0x7f)));
}

/* The six pins during slot 0 to 6: bit n is pair n. */
static inline uint32_t lvds_slot_levels(uint64_t word, unsigned slot)
{
    uint64_t bits = word >> (LVDS_WORD_BITS - 1 - slot) & LVDS_EVERY_PAIR(1);
    return (uint32_t)(bits * UINT64_C(0x0102040810204080) >> 56);
}
