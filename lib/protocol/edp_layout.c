#include "protocol/edp_layout.h"

#include <string.h>

#include "protocol/edp_symbol.h"
#include "protocol/msa.h"
#include "protocol/packet.h"
#include "util/arithmetic.h"
#include "util/tuning.h"
#include "video/picture/pixel.h"

uint32_t edp_line_bytes(uint32_t width, unsigned lanes, unsigned bpc)
{
    return (uint32_t)divide_up(divide_up(width, lanes) * 3 * bpc, 8);
}

double edp_utilisation(double pixel_clock_hz, const struct link *link)
{
    return pixel_clock_hz * 3 * link->bpc / ((double)edp_symbol_hz(link) * 8 * link->lanes);
}

static uint64_t pixel_bits_per_s(const struct mode *mode, const struct link *link)
{
    return mode->pixel_clock_hz * 3 * link->bpc;
}

static uint64_t link_bits_per_s(const struct link *link)
{
    return edp_symbol_hz(link) * 8 * link->lanes;
}

uint64_t edp_unit_bytes(const struct mode *mode, const struct link *link, uint64_t units)
{
    uint64_t remainder;
    uint64_t bytes = multiply_divide(pixel_bits_per_s(mode, link), units * EDP_TU_MAX,
                                     link_bits_per_s(link), &remainder);
    return bytes + (remainder > 0);
}

uint64_t edp_active_symbols(const struct mode *mode, const struct link *link, uint32_t width)
{
    uint32_t bytes = edp_line_bytes(width, link->lanes, link->bpc);
    uint64_t whole_units = multiply_divide(link_bits_per_s(link), bytes - 1,
                                           pixel_bits_per_s(mode, link) * EDP_TU_MAX, NULL);
    return whole_units * EDP_TU_MAX + bytes - edp_unit_bytes(mode, link, whole_units);
}

unsigned edp_header_symbols(const struct link *link)
{
    return (link->enhanced_framing ? 4 : 1) + 12 / link->lanes;
}

unsigned edp_packet_line_symbols(const struct link *link)
{
    return edp_header_symbols(link) + 2 + PACKET_CODED_BYTES / link->lanes;
}

bool edp_fits(const struct mode *mode, const struct link *link)
{
    if (pixel_bits_per_s(mode, link) > link_bits_per_s(link))
        return false;
    uint64_t line = edp_symbol_hz(link) * axis_total(&mode->h) / mode->pixel_clock_hz;
    uint64_t msa = 3 + MSA_BYTES / link->lanes;
    uint64_t active = 1 + edp_active_symbols(mode, link, mode->h.active);
    return line >= edp_header_symbols(link) + MAX(active, msa);
}

unsigned edp_lowest_rate(const struct mode *mode, const struct link *link, unsigned rate_mask)
{
    struct link trial = *link;
    for (unsigned i = 0; i < EDP_RATE_COUNT; i++) {
        trial.rate_mbps = edp_rates_mbps[i];
        if (rate_mask >> i & 1 && edp_fits(mode, &trial))
            return trial.rate_mbps;
    }
    return 0;
}

static inline void store_big_endian(uint8_t *bytes, uint64_t value)
{
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    value = __builtin_bswap64(value);
#endif
    memcpy(bytes, &value, sizeof value);
}

typedef pixel_t four_pixels __attribute__((vector_size(4 * sizeof(pixel_t))));

static inline four_pixels bits18(four_pixels pixel)
{
    return (pixel & 0xfc) << 10 | (pixel & 0xfc00) >> 4 | (pixel & 0xfc0000) >> 18;
}

static inline uint64_t bits30(pixel_t pixel)
{
    return pixel_sample10(pixel, 0) << 20 | pixel_sample10(pixel, 1) << 10 |
           pixel_sample10(pixel, 2);
}

VECTORISED void edp_pack_lane(const uint32_t *pixels, size_t count, unsigned lanes, unsigned bpc,
                              uint8_t *bytes)
{
    const pixel_t *end = pixels + count * lanes;
    size_t step = lanes;
    if (bpc == 6) {
        for (; pixels < end; pixels += 4 * step, bytes += 9) {
            four_pixels bits =
                bits18((four_pixels){pixels[0], pixels[step], pixels[2 * step], pixels[3 * step]});
            store_big_endian(bytes, (uint64_t)bits[0] << 46 | (uint64_t)bits[1] << 28 |
                                        bits[2] << 10 | bits[3] >> 8);
            bytes[8] = (uint8_t)bits[3];
        }
    } else if (bpc == 8) {
        for (; pixels < end; pixels += step, bytes += 3) {
            bytes[0] = (uint8_t)pixels[0];
            bytes[1] = (uint8_t)(pixels[0] >> 8);
            bytes[2] = (uint8_t)(pixels[0] >> 16);
        }
    } else {
        for (; pixels < end; pixels += 4 * step, bytes += 15) {
            uint64_t first = bits30(pixels[0]) << 30 | bits30(pixels[step]);
            uint64_t second = bits30(pixels[2 * step]) << 30 | bits30(pixels[3 * step]);
            store_big_endian(bytes, first << 4);
            store_big_endian(bytes + 7, first << 60 | second);
        }
    }
}
