#include "protocol/block.h"

#include <string.h>

#include "util/arithmetic.h"

struct bit_times cadence_times(const struct cadence *cadence, uint64_t bit)
{
    uint64_t remainder, scale = PS_PER_S * cadence->divisor;
    uint64_t whole_ps = multiply_divide(scale, bit, cadence->rate, &remainder);
    return (struct bit_times){
        .start_ps = cadence->origin_ps + (int64_t)whole_ps,
        .fraction_ps = (double)remainder / (double)cadence->rate,
        .bit_ps = (double)scale / (double)cadence->rate,
    };
}

void block_get_clock(const struct block *block, size_t clock, struct clock_words *words)
{
    *words = (struct clock_words){0};
    for (unsigned row = 0; row < block->width; row++) {
        if (block->kind == LINK_LVDS)
            memcpy(words->words + row * CLOCK_SAMPLES,
                   block_row(block, row) + clock * CLOCK_SAMPLES, CLOCK_SAMPLES * sizeof(uint64_t));
        else
            words->words[row] = block_row(block, row)[clock];
    }
}

void block_set_clock(struct block *block, size_t clock, const struct clock_words *words)
{
    if (block->kind == LINK_LVDS) {
        for (unsigned channel = 0; channel < LVDS_MAX_CHANNELS; channel++)
            memcpy(block_row(block, channel) + clock * CLOCK_SAMPLES,
                   words->words + channel * CLOCK_SAMPLES, CLOCK_SAMPLES * sizeof(uint64_t));
    } else {
        for (unsigned lane = 0; lane < EDP_MAX_LANES; lane++)
            block_row(block, lane)[clock] = words->words[lane];
    }
}
