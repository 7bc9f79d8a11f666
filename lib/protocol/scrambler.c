#include "protocol/scrambler.h"

#include "util/tuning.h"

void scrambler_fill(struct scrambler *scrambler, uint16_t seed)
{
    uint8_t *key = scrambler->key;
    uint16_t state = seed;
    for (size_t i = 0; i < 16; i++) {
        key[i] = 0;
        for (unsigned bit = 0; bit < 8; bit++) {
            key[i] |= (uint8_t)(state >> 15 << bit);
            state = (uint16_t)(state << 1 ^ (state >> 15 ? 0x39 : 0));
        }
    }
    /* Raised to the eighth power, the polynomial relates whole bytes as it does bits. */
    for (size_t i = 16; i < SCRAMBLER_PERIOD; i++)
        key[i] = key[i - 11] ^ key[i - 12] ^ key[i - 13] ^ key[i - 16];
}

VECTORISED static void apply_key(const uint8_t *restrict key, uint16_t *restrict symbols,
                                 size_t count)
{
    for (size_t i = 0; i < count; i++)
        symbols[i] ^= key[i] & ((symbols[i] >> 8) - 1);
}

void scrambler_apply(const struct scrambler *scrambler, uint64_t position, uint16_t *symbols,
                     size_t count)
{
    for (size_t at = position % SCRAMBLER_PERIOD; count > 0; at = 0) {
        size_t run = MIN(count, SCRAMBLER_PERIOD - at);
        apply_key(scrambler->key + at, symbols, run);
        symbols += run;
        count -= run;
    }
}
