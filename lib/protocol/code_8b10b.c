#include "protocol/code_8b10b.h"

/* Sub-blocks in wire order, as sent after negative disparity. */
static const char *const six_bits[32] = {
    "100111", "011101", "101101", "110001", "110101", "101001", "011001", "111000",
    "111001", "100101", "010101", "110100", "001101", "101100", "011100", "010111",
    "011011", "100011", "010011", "110010", "001011", "101010", "011010", "111010",
    "110011", "100110", "010110", "110110", "001110", "101110", "011110", "101011",
};
static const char k28_bits[] = "001111";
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
    unsigned six = encode_block(control && x == 28 ? k28_bits : six_bits[x], x == 7, positive);

    bool run_of_five = *positive ? x == 11 || x == 13 || x == 14 : x == 17 || x == 18 || x == 20;
    const char *four = control || (y == 7 && run_of_five) ? control_four_bits[y] : four_bits[y];
    return six | encode_block(four, control || y == 3, positive) << 6;
}

static bool exists(unsigned symbol)
{
    return symbol < SYMBOL_CONTROL || (symbol & 31) == 28 || symbol == SYMBOL_BE ||
           symbol == SYMBOL_FS || symbol == SYMBOL_FE || symbol == SYMBOL_SE;
}

enum { BLOCK_INVERTS = 0x40, BLOCK_TURNS = 0x80 };

static uint8_t describe_block(const char *bits, bool paired)
{
    bool turns = false;
    unsigned value = encode_block(bits, paired, &turns);
    return (uint8_t)(value | (turns || paired ? BLOCK_INVERTS : 0) | (turns ? BLOCK_TURNS : 0));
}

void code_table_fill(struct code_table *table)
{
    for (unsigned x = 0; x < COUNT_OF(six_bits); x++)
        table->six[x] = describe_block(six_bits[x], x == 7);
    table->k28 = describe_block(k28_bits, false);
    for (unsigned y = 0; y < COUNT_OF(four_bits); y++) {
        table->four[y] = describe_block(four_bits[y], y == 3);
        table->four[8 + y] = describe_block(control_four_bits[y], true);
    }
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

#ifdef __x86_64__
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))

/* A comparison gives all ones in each byte for which it holds. */
typedef signed char bytes_t __attribute__((vector_size(32)));

AVX2 static inline bytes_t look_up(const uint8_t table[16], bytes_t index)
{
    __m256i both = _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)table));
    return (bytes_t)_mm256_shuffle_epi8(both, (__m256i)index);
}

AVX2 static inline bytes_t choose(bytes_t condition, bytes_t yes, bytes_t no)
{
    return (bytes_t)_mm256_blendv_epi8((__m256i)no, (__m256i)yes, (__m256i)condition);
}

/* Whether the disparity is positive before each of 32 symbols. Their top bits say which turn it. */
AVX2 static inline bytes_t follow_disparity(bytes_t turns, unsigned *positive)
{
    /* Packing left the second and the third eight exchanged. */
    uint32_t after = (uint32_t)_mm256_movemask_epi8(_mm256_permute4x64_epi64((__m256i)turns, 0xd8));
    for (unsigned span = 1; span < 32; span *= 2)
        after ^= after << span;
    uint32_t before = after << 1 ^ -*positive;
    *positive ^= after >> 31;
    const long long each = 0x0101010101010101;
    __m256i spread = _mm256_shuffle_epi8(_mm256_set1_epi32((int)before),
                                         _mm256_setr_epi64x(0, 2 * each, each, 3 * each));
    bytes_t own_bit = (bytes_t)_mm256_set1_epi64x((long long)0x8040201008040201);
    return ((bytes_t)spread & own_bit) == own_bit;
}

AVX2 static inline bytes_t after_disparity(bytes_t block, bytes_t positive, signed char mask)
{
    return (block ^ (positive & ((block & BLOCK_INVERTS) == BLOCK_INVERTS))) & mask;
}

/* From the two sub-blocks of 16 symbols, in turn. */
AVX2 static inline void store_words(__m256i blocks, uint64_t *words)
{
    __m256i codes = _mm256_maddubs_epi16(blocks, _mm256_set1_epi16(1 | 1 << 6 << 8));
    __m256i pairs = _mm256_madd_epi16(codes, _mm256_set1_epi32(1 | 1 << 10 << 16));
    __m256i low = pairs & 0xfffff;
    _mm256_storeu_si256((void *)words, low | _mm256_srli_epi64(pairs ^ low, 12));
}

/* Does as many whole lots of eight words as there are, and returns that number of words. */
AVX2 static size_t encode_words_avx2(const struct code_table *restrict table,
                                     const uint16_t *symbols, size_t count,
                                     unsigned *restrict positive, uint64_t *restrict words)
{
    size_t done = 0;
    for (; done + 8 <= count; done += 8, symbols += 32) {
        __m256i first = _mm256_loadu_si256((const void *)symbols);
        __m256i second = _mm256_loadu_si256((const void *)(symbols + 16));
        __m256i low_five = _mm256_set1_epi16(31);
        bytes_t x = (bytes_t)_mm256_packus_epi16(first & low_five, second & low_five);
        bytes_t y = (bytes_t)_mm256_packus_epi16(_mm256_srli_epi16(first, 5),
                                                 _mm256_srli_epi16(second, 5)); /* 8 more for K */

        bytes_t six = choose(x > 15, look_up(table->six + 16, x), look_up(table->six, x));
        six = choose((y > 7) & (x == 28), (bytes_t)_mm256_set1_epi8((char)table->k28), six);
        bytes_t before = follow_disparity(six ^ look_up(table->four, y), positive);
        bytes_t between = before ^ (six < 0);
        six = after_disparity(six, before, 0x3f);

        bytes_t run_of_five = (y == 7) & ((six & 0x30) == (~between & 0x30));
        bytes_t four = after_disparity(look_up(table->four, y | (run_of_five & 8)), between, 0xf);
        store_words(_mm256_unpacklo_epi8((__m256i)six, (__m256i)four), words + done);
        store_words(_mm256_unpackhi_epi8((__m256i)six, (__m256i)four), words + done + 4);
    }
    return done;
}
#endif

void code_encode_words(const struct code_table *table, const uint16_t *symbols, size_t count,
                       unsigned *positive, uint64_t *words)
{
    unsigned disparity = *positive;
    size_t done = 0;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2"))
        done = encode_words_avx2(table, symbols, count, &disparity, words);
#endif
    for (symbols += 4 * done; done < count; done++, symbols += 4) {
        uint64_t word = code_encode(table, symbols[0], &disparity);
        word |= code_encode(table, symbols[1], &disparity) << 10;
        word |= code_encode(table, symbols[2], &disparity) << 20;
        words[done] = word | (uint64_t)code_encode(table, symbols[3], &disparity) << 30;
    }
    *positive = disparity;
}
