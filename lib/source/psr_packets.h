/* Which lines of the source's video carry a VSC packet, and after which the video rests. */
#pragma once

#include "protocol/packet.h"
#include "source/config.h"
#include "source/raster.h"

enum psr_stage { PSR_STAGE_UNUSED, PSR_STAGE_AGREED, PSR_STAGE_RESTING, PSR_STAGE_OVER };

/* Starts as {0}, with `config` set. */
struct psr_packets {
    const struct source_config *config;
    enum psr_stage stage;
    bool stores_later;    /* the entry is sent a frame early, for a panel that is slow to set up */
    uint32_t blank_lines; /* of this blanking so far */
};

/* The packet goes on the blanking's second line, after the one with the MSA. */
enum { PSR_PACKET_LINE = 2 };

/* Takes the line that the raster has just given. True if it is to carry `packet`. The stage becomes
 * PSR_STAGE_RESTING with the last line that is to be sent. */
bool psr_packets_take_line(struct psr_packets *packets, const struct raster *raster,
                           const struct raster_line *line, struct packet *packet);
