/* A stretch of the main link, as the stages hand it on: whole clocks of the receiver's core. */
#pragma once

#include <math.h>

#include "protocol/edp_symbol.h"
#include "protocol/lvds_word.h"

enum {
    CLOCK_SAMPLES = 4, /* LVDS words or eDP symbols in one clock of the core */
    BLOCK_CLOCKS = 2048,
    BLOCK_WORDS = BLOCK_CLOCKS * CLOCK_SAMPLES,
    EDP_WORD_BITS = CLOCK_SAMPLES * EDP_SYMBOL_BITS,
};

#define EDP_WORD_MASK ((UINT64_C(1) << EDP_WORD_BITS) - 1)

/* Evenly spaced bits. The fraction keeps rounding from adding up over a run. */
struct bit_times {
    int64_t start_ps;
    double fraction_ps;
    double bit_ps;
};

static inline int64_t bit_time(const struct bit_times *times, double bit)
{
    /* As floor(), which is a call on plain x86-64. */
    double ps = times->fraction_ps + bit * times->bit_ps + 0.5;
    int64_t whole = (int64_t)ps;
    return times->start_ps + whole - (ps < (double)whole);
}

/* Bit n starts at origin + n * divisor / rate seconds, exactly. */
struct cadence {
    int64_t origin_ps;
    uint64_t rate, divisor;
};

struct bit_times cadence_times(const struct cadence *cadence, uint64_t bit);

/* What sampling showed of the edges behind a block. */
struct edge_quality {
    double uncertainty_ps;            /* of any one time, beyond rounding */
    double setup_ps, hold_ps;         /* the least; INFINITY where no edge was timed */
    const struct lvds_sampling *lvds; /* NULL unless the block was sampled from LVDS pins */
    unsigned unknown_lanes;    /* a bit for each eDP lane that was x or z when it was sampled */
    const int64_t *unknown_ps; /* of LVDS words, as in struct lvds_sampling; or NULL */
};

static inline struct edge_quality edge_quality_start(void)
{
    return (struct edge_quality){0, INFINITY, INFINITY, NULL, 0, NULL};
}

struct block {
    enum link_kind kind;
    unsigned width; /* channels or lanes */
    size_t clocks;
    struct bit_times times;
    struct edge_quality quality;
    bool aligned; /* eDP words are known to begin on a symbol */

    /* LVDS: four words a clock on each channel. eDP: one a clock on each lane, of 40 bits with the
     * earliest lowest. */
    uint64_t words[LVDS_MAX_CHANNELS * BLOCK_WORDS];
};

static inline unsigned sample_bits(enum link_kind kind)
{
    return kind == LINK_LVDS ? LVDS_WORD_BITS : EDP_SYMBOL_BITS;
}

static inline size_t block_row_length(const struct block *block)
{
    return block->kind == LINK_LVDS ? block->clocks * CLOCK_SAMPLES : block->clocks;
}

/* The words of one channel or lane. */
#define block_row(block, row)                                                                      \
    ((block)->words + (size_t)(row) * ((block)->kind == LINK_LVDS ? BLOCK_WORDS : BLOCK_CLOCKS))

static inline size_t block_bits(const struct block *block)
{
    return block->clocks * CLOCK_SAMPLES * sample_bits(block->kind);
}

static inline int64_t block_end_ps(const struct block *block)
{
    return bit_time(&block->times, (double)block_bits(block));
}

/* The word that is seen when an eDP lane arrives 0 to 39 bits late. */
static inline uint64_t edp_delay(uint64_t previous, uint64_t word, unsigned bits)
{
    return (word << bits | previous >> (EDP_WORD_BITS - bits)) & EDP_WORD_MASK;
}

/* One clock of a block: LVDS odd then even, four words each, or a word for each lane. */
struct clock_words {
    uint64_t words[LVDS_MAX_CHANNELS * CLOCK_SAMPLES];
};

/* A channel or lane that the block lacks reads as zeros. */
void block_get_clock(const struct block *block, size_t clock, struct clock_words *words);
void block_set_clock(struct block *block, size_t clock, const struct clock_words *words);

/* The pins during each bit of one sample: LVDS odd d0 to d4 and clock then even, or the lanes. */
static inline void serialise_sample(enum link_kind kind, const struct clock_words *clock,
                                    unsigned sample, uint32_t *levels)
{
    const uint64_t *words = clock->words;
    if (kind == LINK_LVDS) {
        for (unsigned slot = 0; slot < LVDS_WORD_BITS; slot++)
            levels[slot] = lvds_slot_levels(words[sample], slot) |
                           lvds_slot_levels(words[CLOCK_SAMPLES + sample], slot)
                               << LVDS_CHANNEL_PINS;
        return;
    }
    uint64_t codes = 0;
    for (unsigned lane = 0; lane < EDP_MAX_LANES; lane++)
        codes |= (words[lane] >> EDP_SYMBOL_BITS * sample & 0x3ff) << 16 * lane;
    for (unsigned bit = 0; bit < EDP_SYMBOL_BITS; bit++) {
        uint64_t bits = codes >> bit & UINT64_C(0x0001000100010001);
        levels[bit] = (uint32_t)(bits * UINT64_C(0x1000200040008000) >> 60);
    }
}
