/* What the symbols of one eDP lane give away, with no help from the other lanes. */
#pragma once

#include "panel/diagnosis/evidence.h"

enum seed_kind { SEED_NOT_SEEN, SEED_IS_NORMAL, SEED_IS_ASSR, SEED_IS_OTHER };

struct lane_study {
    bool dead, inverted;
    int64_t first_comma;     /* the bit at which K28.5 first comes; -1 if it never does */
    bool scrambled;          /* some of it is a scrambler's bare key stream */
    uint64_t starts, resets; /* BS and SR */
    enum seed_kind seed;
};

int edp_study_lanes(const struct evidence *evidence, struct lane_study lanes[EDP_MAX_LANES],
                    panelsim_error *error);
