/* Reads the EDID over the DDC pins, a block at a time, as an I2C controller at 100 kHz. */
#pragma once

#include "protocol/schedule.h"
#include "source/edid_check.h"

enum { DDC_MOST_BITS = 9 * (5 + EDID_BLOCK_SIZE) };

/* Starts as {0}. */
struct ddc_master {
    struct edid_copy edid;
    int64_t end_ps; /* of the transfer in progress */

    /* SDA at each rise of SCL that carries a bit. */
    int64_t strobes_ps[DDC_MOST_BITS];
    bool heard[DDC_MOST_BITS];
    size_t bit_count, heard_count;
    bool pulled_low;
};

void ddc_master_start(struct ddc_master *master, struct schedule *pins, int64_t now_ps);
void ddc_master_hear(struct ddc_master *master, int64_t time_ps, panelsim_level level);

/* After `end_ps`: adds the block to the EDID. False if a byte was not acknowledged. */
bool ddc_master_finish(struct ddc_master *master);
