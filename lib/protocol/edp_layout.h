/* How a mode lies on an eDP link: the symbols of a line, and whether they fit. */
#pragma once

#include "video/link.h"
#include "video/mode.h"

static inline uint64_t edp_symbol_hz(const struct link *link)
{
    return link->rate_mbps * UINT64_C(100000);
}

/* Bytes that each lane carries for a line, padding included. */
uint32_t edp_line_bytes(uint32_t width, unsigned lanes, unsigned bpc);

/* The part of the link that pixels fill while a line is active; above 1 they do not fit. */
double edp_utilisation(double pixel_clock_hz, const struct link *link);

/* Bytes that the first `units` transfer units of a line carry, at the true pixel rate. */
uint64_t edp_unit_bytes(const struct mode *mode, const struct link *link, uint64_t units);

/* Symbols from BE, which is not counted, to the end of a line of `width` pixels. */
uint64_t edp_active_symbols(const struct mode *mode, const struct link *link, uint32_t width);

/* Symbols from BS to the end of the last copy of Maud. */
unsigned edp_header_symbols(const struct link *link);

/* The fewest symbols of a blank line that carries a packet of 32 bytes. */
unsigned edp_packet_line_symbols(const struct link *link);

/* Whether the pixels fit, and the blanking has room for what is sent in it. */
bool edp_fits(const struct mode *mode, const struct link *link);

/* The lowest of the rates in `rate_mask` at which the mode fits, or 0. */
unsigned edp_lowest_rate(const struct mode *mode, const struct link *link, unsigned rate_mask);

/* The n-th pixel of every `lanes`, packed most significant bit first. Reads whole groups of four
 * pixels a lane and writes whole groups of bytes, so both arrays need room for that. */
void edp_pack_lane(const uint32_t *pixels, size_t count, unsigned lanes, unsigned bpc,
                   uint8_t *bytes);
