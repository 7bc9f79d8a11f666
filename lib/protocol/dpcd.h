/* AUX commands and replies, and the DPCD registers that either end uses. */
#pragma once

#include "util/base.h"

enum {
    AUX_I2C_WRITE = 0x0,
    AUX_I2C_READ = 0x1,
    AUX_I2C_STATUS = 0x2, /* WRITE_STATUS_UPDATE */
    AUX_I2C_MORE = 0x4,   /* MOT: the I2C transfer stays open */
    AUX_NATIVE_WRITE = 0x8,
    AUX_NATIVE_READ = 0x9,

    AUX_ACK = 0x00,
    AUX_NACK = 0x10,
    AUX_DEFER = 0x20,
    AUX_I2C_NACK = 0x40,
    AUX_I2C_DEFER = 0x80,

    AUX_MOST_DATA = 16,
    AUX_MOST_BYTES = 4 + AUX_MOST_DATA,

    I2C_EDID = 0x50,
    I2C_SEGMENT = 0x30,
};

enum {
    DPCD_REVISION = 0x000,
    DPCD_MAX_RATE = 0x001,
    DPCD_MAX_LANES = 0x002,
    DPCD_EDP_CAPABILITIES = 0x00d,
    DPCD_STATUS_WAIT = 0x00e,
    DPCD_RATE_TABLE = 0x010,
    DPCD_CAPABILITY_BYTES = 0x020,
    DPCD_RATE = 0x100,
    DPCD_PATTERN = 0x102,
    DPCD_SPREAD = 0x107,
    DPCD_EDP_CONFIGURATION = 0x10a,
    DPCD_RATE_INDEX = 0x115,
    DPCD_SINK_COUNT = 0x200,
    DPCD_LANE_STATUS = 0x202,
    DPCD_CRC = 0x240,
    DPCD_TEST_SINK = 0x270,
    DPCD_POWER = 0x600,

    LANES_TPS3 = 0x40,
    LANES_ENHANCED = 0x80,
    SPREAD_IGNORE_MSA_TIMING = 0x80,
    PATTERN_UNSCRAMBLED = 0x20,
    POWER_ON = 1,
    POWER_ASLEEP = 2,
    RATE_CODE_MBPS = 270,
    RATE_TABLE_PER_MBPS = 5,
    RATE_HBR2_MBPS = 5400,
};

/* RBR, HBR, HBR2 and HBR3 have codes; the rates between are chosen from the table. */
static inline bool rate_has_code(unsigned rate_mbps)
{
    return rate_mbps == 1620 || rate_mbps % 2700 == 0;
}

static inline unsigned dpcd_table_rate_mbps(const uint8_t *capabilities, unsigned index)
{
    const uint8_t *entry = capabilities + DPCD_RATE_TABLE + 2 * index;
    return (entry[0] | entry[1] << 8) / RATE_TABLE_PER_MBPS;
}
