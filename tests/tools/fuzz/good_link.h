/* What a good source sends to a tiny panel, recorded once. */
#pragma once

#include "tools/fuzz/harness.h"

/* A pair's seven bits, in the order of the pins; or a lane's byte, with PANELSIM_K. */
enum { WORD_PARTS = 12, CHANNEL_PARTS = 6 };

struct good_link {
    bool edp;
    unsigned width; /* channels or lanes */
    double word_hz;
    size_t count;
    uint16_t words[16384][WORD_PARTS];
};

/* `settings` are those of tiny panel `index`. */
const struct good_link *good_link_of(const panelsim_settings *settings, unsigned index);
