#include "protocol/msa.h"

#include <string.h>

#include "util/arithmetic.h"

enum { GROUP_BYTES = 9, VID_LIMIT = 1 << 23 };

static struct msa_axis describe_axis(const struct axis *axis)
{
    return (struct msa_axis){axis_total(axis), axis->sync + axis->back, axis->active, axis->sync,
                             !axis->sync_positive};
}

void msa_describe(const struct mode *mode, const struct link *link, struct msa *msa)
{
    /* The exact ratio if it fits, and as large as it fits, so that its last digit is worth little.
     */
    uint64_t pixel_hz = mode->pixel_clock_hz, symbol_hz = link->rate_mbps * UINT64_C(100000);
    uint64_t common = MAX(1, greatest_common_divisor(pixel_hz, symbol_hz));
    uint64_t larger = MAX(1, MAX(pixel_hz, symbol_hz) / common);
    uint64_t nvid = larger <= VID_LIMIT ? symbol_hz / common * (VID_LIMIT / larger)
                                        : VID_LIMIT / (pixel_hz / symbol_hz + 1);
    *msa = (struct msa){
        .mvid = (uint32_t)((pixel_hz * nvid + symbol_hz / 2) / symbol_hz),
        .nvid = (uint32_t)nvid,
        .h = describe_axis(&mode->h),
        .v = describe_axis(&mode->v),
        .misc0 = (uint8_t)(MISC0_SYNCHRONOUS | msa_depth_code(link->bpc) << 5),
    };
}

static void fill_group(uint8_t *bytes, uint32_t mvid, uint64_t first, uint64_t second,
                       uint64_t third)
{
    uint64_t fields = first << 32 | second << 16 | third;
    for (unsigned i = 0; i < 3; i++)
        bytes[i] = (uint8_t)(mvid >> (16 - 8 * i));
    for (unsigned i = 0; i < 6; i++)
        bytes[3 + i] = (uint8_t)(fields >> (40 - 8 * i));
}

static uint32_t sync_field(const struct msa_axis *axis)
{
    return (uint32_t)axis->sync_negative << 15 | MIN(axis->sync, 0x7fff);
}

void msa_lane_bytes(const struct msa *msa, unsigned lanes, unsigned lane, uint8_t *bytes)
{
    uint8_t groups[4][GROUP_BYTES];
    fill_group(groups[0], msa->mvid, msa->h.total, msa->v.total, sync_field(&msa->h));
    fill_group(groups[1], msa->mvid, msa->h.start, msa->v.start, sync_field(&msa->v));
    fill_group(groups[2], msa->mvid, msa->h.active, msa->v.active, 0);
    fill_group(groups[3], msa->mvid, msa->nvid >> 8, (msa->nvid & 0xff) << 8 | msa->misc0,
               (uint64_t)msa->misc1 << 8);
    for (unsigned group = lane; group < 4; group += lanes, bytes += GROUP_BYTES)
        memcpy(bytes, groups[group], GROUP_BYTES);
}

unsigned msa_depth_bpc(unsigned code)
{
    return code < 4 ? 6 + 2 * code : code == 4 ? 16 : 0;
}
