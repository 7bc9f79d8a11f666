/* Turns a raster into the words of one or two LVDS channels. */
#pragma once

#include "protocol/block.h"
#include "source/raster.h"

struct lvds_encoder {
    struct link link;
    struct raster *raster;
    struct raster_line line;
    uint32_t x, length; /* in link clocks */
};

void lvds_encoder_start(struct lvds_encoder *encoder, const struct link *link,
                        struct raster *raster);

/* Goes on from the same pixel with another mapping or number of channels. */
void lvds_encoder_change(struct lvds_encoder *encoder, const struct link *link);

/* Fills the words of `block->clocks` clocks. */
void lvds_encoder_fill(struct lvds_encoder *encoder, struct block *block);
