/* The ways in which the bits of a waveform could make up a link. */
#pragma once

#include "jobs/decode/behaviour.h"
#include "jobs/decode/naming.h"
#include "jobs/decode/pin_map.h"

/* One name of one bit. */
struct suspect {
    struct bit bit;
    struct naming naming;
    const struct behaviour *behaviour;
};

enum { CANDIDATES_KEPT = 3, CANDIDATE_MERITS = 4 };

struct candidate {
    struct pin_map map;
    int merits[CANDIDATE_MERITS]; /* the first that differs decides */
    uint64_t history;             /* equal for candidates that are copies of each other */
    bool settled;                 /* no quiet signal leaves a doubt that more input could lift */
};

/* The best, if there are several of equal merit. */
struct candidates {
    struct candidate best[CANDIDATES_KEPT];
    size_t count;
};

/* Puts each family together, in the order of its keys. */
void suspects_sort(struct suspect *suspects, size_t count);

/* `wanted` is a link_kind, or UNSET. The suspects are sorted. */
void candidates_find(const struct suspect *suspects, size_t count, int64_t wanted,
                     struct candidates *found);
