/* Main stream attributes: what an eDP source says of its video. */
#pragma once

#include "video/link.h"
#include "video/mode.h"

struct msa_axis {
    uint32_t total, start, active, sync;
    bool sync_negative;
};

struct msa {
    uint32_t mvid, nvid;
    struct msa_axis h, v;
    uint8_t misc0, misc1;
};

enum { MSA_BYTES = 36 };
enum { MISC0_SYNCHRONOUS = 0x01, MISC0_COLOUR_FORMAT = 0x06, MISC0_LIMITED_RANGE = 0x08 };
enum { MISC1_INTERLACED = 0x01, MISC1_STEREO = 0x06, MISC1_SEE_VSC = 0x40, MISC1_NOT_RGB = 0x80 };

void msa_describe(const struct mode *mode, const struct link *link, struct msa *msa);

/* The MSA_BYTES / lanes bytes that one lane sends between SS SS and SE. */
void msa_lane_bytes(const struct msa *msa, unsigned lanes, unsigned lane, uint8_t *bytes);

/* Bits a colour for a depth code of MISC0; 0 for a reserved code. */
unsigned msa_depth_bpc(unsigned code);

static inline unsigned msa_depth_code(unsigned bpc)
{
    return (bpc - 6) / 2;
}
