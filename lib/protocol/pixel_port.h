/* A pixel port in a block: one LVDS channel with a pixel in each word. The row of the other
 * channel, which the receiver does not read, keeps each pixel as the port had it. */
#pragma once

#include "protocol/block.h"

enum { PORT_MOST_PIXELS = 4, PORT_ROW = 1, PORT_CONTROLS_SHIFT = 32 };

/* The mapping from which port_from_words() reads. */
#define PORT_SOURCE_MAPPING MAPPING_JEIDA_30

static inline unsigned port_controls(uint64_t kept)
{
    return (unsigned)(kept >> PORT_CONTROLS_SHIFT);
}

int port_validate(unsigned pixels, unsigned bpc, panelsim_error *error);

/* Puts whole clocks of the port into the block from word `at` on. A control that is unknown or not
 * connected reads as low. */
void port_to_block(enum lvds_mapping mapping, unsigned pixels, unsigned bpc,
                   const uint16_t *controls, const uint64_t *rgb, size_t clocks,
                   struct block *block, size_t at);

/* Fills in the pixels of one clock, and gives its controls. */
uint16_t port_from_words(const uint64_t *words, unsigned pixels, unsigned bpc, uint64_t *rgb);
