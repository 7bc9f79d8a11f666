#include "protocol/serialiser.h"

uint32_t link_pins(const struct link *link)
{
    if (link->kind == LINK_EDP)
        return (1u << link->lanes) - 1;
    uint32_t channel = ((1u << mapping_pairs(link->mapping)) - 1) | 1u << LVDS_CLOCK_PAIR;
    return link->channels == 2 ? channel | channel << LVDS_CHANNEL_PINS : channel;
}

size_t serialise_clock(const struct block *block, size_t clock, uint32_t pins,
                       struct wave_step steps[EDP_WORD_BITS])
{
    unsigned bits = sample_bits(block->kind), count = CLOCK_SAMPLES * bits;
    uint32_t levels[EDP_WORD_BITS], undriven = (STEP_PINS & ~pins) << STEP_UNKNOWN;
    struct clock_words words;
    block_get_clock(block, clock, &words);
    for (unsigned sample = 0; sample < CLOCK_SAMPLES; sample++)
        serialise_sample(block->kind, &words, sample, levels + sample * bits);
    for (unsigned bit = 0; bit < count; bit++)
        steps[bit] = (struct wave_step){bit_time(&block->times, (double)(clock * count + bit)),
                                        (levels[bit] & pins) | undriven};
    return count;
}
