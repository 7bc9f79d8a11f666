/* The eDP scrambler, x^16 + x^5 + x^4 + x^3 + 1, as a key stream worked out in advance. */
#pragma once

#include "protocol/edp_symbol.h"

enum { SEED_NORMAL = 0xffff, SEED_ASSR = 0xfffe, SCRAMBLER_PERIOD = 65535 };

struct scrambler {
    uint8_t key[SCRAMBLER_PERIOD];
};

void scrambler_fill(struct scrambler *scrambler, uint16_t seed);

/* Scrambles the data among `count` symbols, of which the first is `position` symbols after SR. */
void scrambler_apply(const struct scrambler *scrambler, uint64_t position, uint16_t *symbols,
                     size_t count);
