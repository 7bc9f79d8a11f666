/* The ways in which the bits of a waveform could make up a link. */
#pragma once

#include "jobs/decode/activity.h"
#include "jobs/decode/naming.h"
#include "jobs/decode/pin_map.h"

/* One name of one bit. A bit has several if its signal has aliases. */
struct named_bit {
    struct bit bit;
    struct naming naming;
    const struct activity *activity;
};

enum { CANDIDATES_KEPT = 3, CANDIDATE_SCORES = 4 };

struct candidate {
    struct pin_map map;
    int scores[CANDIDATE_SCORES]; /* the first that differs decides */
    uint64_t edge_hash;           /* equal for candidates that are copies of each other */
    bool settled;                 /* reading further into the capture could not change it */
};

/* The best, if there are several of equal score. */
struct candidates {
    struct candidate best[CANDIDATES_KEPT];
    size_t count;
};

/* Marks each _c that has a _t as negative, and puts each family together in the order of its keys.
 */
void named_bits_sort(struct named_bit *named_bits, size_t count);

/* The signal with most AUX traffic, which has both ends' if any has; or NULL. */
const struct named_bit *candidates_find_aux(const struct named_bit *named_bits, size_t count);

/* `wanted` is a link_kind, or UNSET. The bits must have been through named_bits_sort(). */
void candidates_find(const struct named_bit *named_bits, size_t count, int64_t wanted,
                     struct candidates *found);
