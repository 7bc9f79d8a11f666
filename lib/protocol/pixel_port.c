#include "protocol/pixel_port.h"

int port_validate(unsigned pixels, unsigned bpc, panelsim_error *error)
{
    if (pixels != 1 && pixels != 2 && pixels != PORT_MOST_PIXELS)
        return error_set(error, "a pixel port has 1, 2 or 4 pixels a clock, not %u", pixels);
    if (bpc < 6 || bpc > 10)
        return error_set(error, "a pixel port has 6 to 10 bits a colour, not %u", bpc);
    return 0;
}

static bool is_high(unsigned controls, unsigned high, unsigned void_if)
{
    return (controls & (high | void_if)) == high;
}

void port_to_block(enum lvds_mapping mapping, unsigned pixels, unsigned bpc,
                   const uint16_t *controls, const uint64_t *rgb, size_t clocks,
                   struct block *block, size_t at)
{
    uint64_t *words = block_row(block, 0) + at, *kept = block_row(block, PORT_ROW) + at;
    pixel_t row[BLOCK_WORDS];
    unsigned mask = (1u << bpc) - 1, spare = 10 - bpc;
    for (size_t i = 0; i < clocks * pixels; i++)
        row[i] = pixel_from_rgb10((rgb[i] >> 2 * bpc & mask) << spare,
                                  (rgb[i] >> bpc & mask) << spare, (rgb[i] & mask) << spare);
    lvds_map(mapping, row, 1, clocks * pixels, LVDS_CLOCK, words);

    for (size_t clock = 0; clock < clocks; clock++) {
        unsigned now = controls[clock];
        uint64_t levels =
            (is_high(now, PANELSIM_DE, PANELSIM_X_DE) ? LVDS_DE : 0) |
            (is_high(now, PANELSIM_HS, PANELSIM_X_HS | PANELSIM_NO_HS) ? LVDS_HS : 0) |
            (is_high(now, PANELSIM_VS, PANELSIM_X_VS | PANELSIM_NO_VS) ? LVDS_VS : 0);
        for (unsigned i = 0; i < pixels; i++) {
            *words++ |= levels;
            *kept++ = *rgb++ | (uint64_t)now << PORT_CONTROLS_SHIFT;
        }
    }
}

uint16_t port_from_words(const uint64_t *words, unsigned pixels, unsigned bpc, uint64_t *rgb)
{
    for (unsigned i = 0; i < pixels; i++) {
        uint64_t word = words[i];
        uint64_t tops = (word & 0x7f) | (word >> 1 & 0x3f80) | (word >> 2 & 0x3c000);
        rgb[i] = 0;
        for (unsigned colour = 0; colour < 3; colour++) {
            uint64_t sample = (tops >> 6 * colour & 0x3f) << 4 |
                              (word >> (24 + 2 * colour) & 3) << 2 |
                              (word >> (32 + 2 * colour) & 3);
            rgb[i] = rgb[i] << bpc | sample >> (10 - bpc);
        }
    }
    return (words[0] & LVDS_DE ? PANELSIM_DE : 0) | (words[0] & LVDS_HS ? PANELSIM_HS : 0) |
           (words[0] & LVDS_VS ? PANELSIM_VS : 0);
}
