#include "protocol/code_8b10b.h"

/* Sub-blocks in wire order, as sent after negative disparity. */
static const char *const six_bits[32] = {
    "100111", "011101", "101101", "110001", "110101", "101001", "011001", "111000",
    "111001", "100101", "010101", "110100", "001101", "101100", "011100", "010111",
    "011011", "100011", "010011", "110010", "001011", "101010", "011010", "111010",
    "110011", "100110", "010110", "110110", "001110", "101110", "011110", "101011",
};
static const char *const four_bits[8] = {"1011", "1001", "0101", "1100",
                                         "1101", "1010", "0110", "1110"};
static const char *const control_four_bits[8] = {"1011", "0110", "1010", "1100",
                                                 "1101", "0101", "1001", "0111"};

/* After positive disparity an unbalanced block is inverted, and so are the few `paired` ones. */
static unsigned encode_block(const char *bits, bool paired, bool *positive)
{
    unsigned value = 0, length = 0, ones = 0;
    for (; bits[length]; length++) {
        value |= (unsigned)(bits[length] == '1') << length;
        ones += bits[length] == '1';
    }
    bool unbalanced = 2 * ones != length;
    if (*positive && (unbalanced || paired))
        value ^= (1u << length) - 1;
    *positive ^= unbalanced;
    return value;
}

static unsigned encode(unsigned symbol, bool *positive)
{
    unsigned x = symbol & 31, y = symbol >> 5 & 7;
    bool control = symbol & SYMBOL_CONTROL;
    unsigned six = encode_block(control && x == 28 ? "001111" : six_bits[x], x == 7, positive);

    bool run_of_five = *positive ? x == 11 || x == 13 || x == 14 : x == 17 || x == 18 || x == 20;
    const char *four = control || (y == 7 && run_of_five) ? control_four_bits[y] : four_bits[y];
    return six | encode_block(four, control || y == 3, positive) << 6;
}

static bool exists(unsigned symbol)
{
    return symbol < SYMBOL_CONTROL || (symbol & 31) == 28 || symbol == SYMBOL_BE ||
           symbol == SYMBOL_FS || symbol == SYMBOL_FE || symbol == SYMBOL_SE;
}

void code_table_fill(struct code_table *table)
{
    for (unsigned symbol = 0; symbol < COUNT_OF(table->entries); symbol++) {
        bool from_negative = false, from_positive = true;
        uint32_t codes = encode(symbol, &from_negative) | encode(symbol, &from_positive) << 16;
        table->entries[symbol] = exists(symbol) ? codes | (uint32_t)from_negative << 31 : 0;
    }
}

void code_table_invert(uint16_t symbols[1 << EDP_SYMBOL_BITS])
{
    struct code_table table;
    code_table_fill(&table);
    for (unsigned symbol = 0; symbol < COUNT_OF(table.entries); symbol++)
        for (unsigned disparity = 0; disparity < 2 && table.entries[symbol]; disparity++)
            symbols[code_encode(&table, symbol, &(unsigned){disparity})] = (uint16_t)symbol;
}
