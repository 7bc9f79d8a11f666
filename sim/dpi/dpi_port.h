/* The kinds of port that panelsim_dpi.h names, and the fields of their words. */
#pragma once

#include "panelsim_dpi.h"

#define PORT_PS_PER_S 1e12
#define DPI_NO_MEMORY "out of memory"

enum dpi_port_kind { DPI_SERIAL, DPI_PIXELS, DPI_LVDS_WORDS, DPI_EDP_SYMBOLS };

enum { PORT_MOST_LANES = 4, PORT_MOST_SAMPLES = 4, PORT_PAIR_BITS = 7 };

struct dpi_port {
    enum dpi_port_kind kind;
    const char *link;       /* NULL for pixels, which suit either */
    unsigned width;         /* pixels, pairs or lanes */
    unsigned bpc;           /* of pixels */
    unsigned samples;       /* what one clock counts for in the library: its symbols, or 1 */
    panelsim_coding coding; /* of symbols */
};

/* Fills in the error and returns -1. */
__attribute__((format(printf, 2, 3))) int port_error(panelsim_error *error, const char *format,
                                                     ...);

int port_from_parameters(struct dpi_port *port, const char *name, int width, int depth,
                         panelsim_error *error);

static inline unsigned port_symbol_bits(const struct dpi_port *port)
{
    return port->coding == PANELSIM_BYTES ? 8 : 10;
}

/* A field has fewer than 32 bits. */
static inline uint32_t word_get(const uint32_t *word, unsigned first, unsigned bits)
{
    unsigned part = first / 32, shift = first % 32;
    uint64_t both = word[part] | (shift + bits > 32 ? (uint64_t)word[part + 1] << 32 : 0);
    return (uint32_t)(both >> shift) & ((1u << bits) - 1);
}

/* The field must be 0 so far. */
static inline void word_put(uint32_t *word, unsigned first, unsigned bits, uint32_t value)
{
    unsigned part = first / 32, shift = first % 32;
    uint64_t both = (uint64_t)(value & ((1u << bits) - 1)) << shift;
    word[part] |= (uint32_t)both;
    if (shift + bits > 32)
        word[part + 1] |= (uint32_t)(both >> 32);
}
