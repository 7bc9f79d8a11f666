/* The 8b/10b encoder. Bit 0 of a code group is first on the wire. */
#pragma once

#include "protocol/edp_symbol.h"

/* For each symbol: its code after negative disparity, then from bit 16 its code after positive.
 * Bit 31 is set if it turns the disparity over. A control symbol that does not exist is 0. */
struct code_table {
    uint32_t entries[2 * SYMBOL_CONTROL];
    /* The sub-blocks after negative disparity, for vector code: of D.x, K28, D.x.y and K.x.y. Bit 6
     * is set if positive disparity inverts one, and bit 7 if it turns the disparity over. */
    uint8_t six[32], k28, four[16];
};

void code_table_fill(struct code_table *table);

/* The symbol of each code group. Those that are no code group are left as they are. */
void code_table_invert(uint16_t symbols[1 << EDP_SYMBOL_BITS]);

/* `positive` is the running disparity, 0 or 1. */
static inline unsigned code_encode(const struct code_table *table, unsigned symbol,
                                   unsigned *positive)
{
    uint32_t entry = table->entries[symbol];
    unsigned code = entry >> 16 * *positive & 0x3ff;
    *positive ^= entry >> 31;
    return code;
}

/* Four symbols that exist to each word, the earliest lowest. */
void code_encode_words(const struct code_table *table, const uint16_t *symbols, size_t count,
                       unsigned *positive, uint64_t *words);
