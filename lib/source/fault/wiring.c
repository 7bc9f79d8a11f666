#include "source/fault/wiring.h"

#include <string.h>

#include "util/arithmetic.h"

#define DATA_PAIRS (LVDS_EVERY_PAIR(0x7f) & ~LVDS_PAIR_MASK(LVDS_CLOCK_PAIR))

/* Where the bits of one pair or lane lie. */
struct pin_bits {
    uint64_t *words;
    unsigned shift;
    uint64_t mask;
};

static struct pin_bits bits_of(struct block *block, unsigned pin)
{
    if (block->kind == LINK_EDP)
        return (struct pin_bits){block_row(block, pin), 0, EDP_WORD_MASK};
    unsigned channel = pin / LVDS_CHANNEL_PINS, pair = pin % LVDS_CHANNEL_PINS;
    /* A channel that is not sent is still wired, and carries zeros. */
    if (channel == block->width)
        memset(block_row(block, block->width++), 0, block_row_length(block) * sizeof(uint64_t));
    return (struct pin_bits){block_row(block, channel), 8 * pair, LVDS_PAIR_MASK(pair)};
}

static void swap_pins(struct block *block, unsigned first, unsigned second)
{
    struct pin_bits a = bits_of(block, first), b = bits_of(block, second);
    for (size_t i = 0, length = block_row_length(block); i < length; i++) {
        uint64_t differing = (a.words[i] & a.mask) >> a.shift ^ (b.words[i] & b.mask) >> b.shift;
        a.words[i] ^= differing << a.shift;
        b.words[i] ^= differing << b.shift;
    }
}

/* An open pair reads as all ones. */
static void invert_or_open(struct block *block, unsigned pin, bool open)
{
    struct pin_bits bits = bits_of(block, pin);
    for (size_t i = 0, length = block_row_length(block); i < length; i++)
        bits.words[i] = open ? bits.words[i] | bits.mask : bits.words[i] ^ bits.mask;
}

static uint64_t mirrored(uint64_t word)
{
    uint64_t result = 0;
    for (unsigned slot = 0; slot < LVDS_WORD_BITS; slot++)
        result = result << 1 | (word >> slot & LVDS_EVERY_PAIR(1));
    return result;
}

/* Applies invert-de, mirror or slot-offset to the data pairs of one channel. */
static void reformat(const struct fault *fault, uint64_t *words, size_t count, uint64_t *previous)
{
    /* Early by N bits is late by 7 - N, but for one clock of latency that nothing can see. */
    unsigned late = (unsigned)((fault->amount + LVDS_WORD_BITS) % LVDS_WORD_BITS);
    for (size_t i = 0; i < count; i++) {
        uint64_t word = words[i];
        uint64_t data = fault->kind == FAULT_INVERT_DE ? word ^ LVDS_DE
                        : fault->kind == FAULT_MIRROR  ? mirrored(word)
                                                       : lvds_delay(*previous, word, late);
        words[i] = (data & DATA_PAIRS) | (word & ~DATA_PAIRS);
        *previous = word;
    }
}

/* The good bits before the next error: a geometric distribution, drawn by inverting its CDF. */
static uint64_t draw_error_gap(double rate, uint64_t *random)
{
    return (uint64_t)fmin(log1p(-random_fraction(random)) / log1p(-rate), 0x1p62);
}

/* Bits are counted clock by clock, so the errors do not depend on where blocks end. */
static void flip_bits(double rate, struct wiring_state *state, struct block *block)
{
    uint64_t bits = block->clocks * block->width * EDP_WORD_BITS;
    uint64_t at = state->has_gap ? state->error_gap : draw_error_gap(rate, &state->random);
    for (; at < bits; at += 1 + draw_error_gap(rate, &state->random)) {
        uint64_t word = at / EDP_WORD_BITS;
        block_row(block, word % block->width)[word / block->width] ^= UINT64_C(1)
                                                                      << at % EDP_WORD_BITS;
    }
    state->error_gap = at - bits;
    state->has_gap = true;
}

void wiring_apply(const struct fault *fault, bool even_de, struct wiring_state *state,
                  struct block *block)
{
    switch (fault->kind) {
    case FAULT_INVERT_DE:
    case FAULT_MIRROR:
    case FAULT_SLOT_OFFSET:
        for (unsigned channel = 0; channel < block->width; channel++)
            if (fault->kind != FAULT_INVERT_DE || channel == 0 || even_de)
                reformat(fault, block_row(block, channel), block_row_length(block),
                         &state->previous[channel]);
        break;
    case FAULT_SWAP_CHANNELS:
        for (unsigned pin = 0; pin < LVDS_CHANNEL_PINS; pin++)
            swap_pins(block, pin, pin + LVDS_CHANNEL_PINS);
        break;
    case FAULT_SWAP_PAIRS:
    case FAULT_SWAP_LANES:
        swap_pins(block, fault->pins[0], fault->pins[1]);
        break;
    case FAULT_INVERT_PAIR:
    case FAULT_OPEN_PAIR:
        invert_or_open(block, fault->pins[0], fault->kind == FAULT_OPEN_PAIR);
        break;
    case FAULT_BIT_ERRORS:
        if (fault->ratio > 0)
            flip_bits(fault->ratio, state, block);
        break;
    default:
        break;
    }
}
