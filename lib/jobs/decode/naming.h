/* What the name of a bit says about its purpose. */
#pragma once

#include "util/base.h"

enum { NAMING_KEYS = 8 };

struct naming {
    /* Names that differ only in numbers and in letters that count, such as tx0 and tx1, a_d and
     * b_d, or odd.d and even.d, are of one family. The keys are those parts, in order. */
    uint64_t family;
    int keys[NAMING_KEYS];
    unsigned depth;
    int hint;      /* above 0 if it sounds like a link, below if like something else */
    bool negative; /* the negative side of a pair */
    bool clock, lane;
    bool aux, link, parallel; /* the leaf names AUX, a serial link, a pin of parallel pixels */

    /* 't' or 'c' if that letter stands alone in the leaf, with a hash of the rest of the path. A
     * 'c' is a complement only beside a 't'; otherwise it counts, as a third pair. */
    char side;
    uint64_t sideless;
};

struct naming naming_of(const char *path);
