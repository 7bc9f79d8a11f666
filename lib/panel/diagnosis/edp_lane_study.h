/* What the symbols of one eDP lane give away, with no help from the other lanes. */
#pragma once

#include "panel/diagnosis/evidence.h"

enum seed_kind { SEED_NOT_SEEN, SEED_IS_NORMAL, SEED_IS_ASSR, SEED_IS_OTHER };

struct lane_study {
    bool dead, ends_dead, inverted;
    bool reversed;    /* each code group comes bit 9 first */
    bool scrambled;   /* some of it is a scrambler's bare key stream */
    bool unscrambled; /* VB-ID can be read as it is */
    enum seed_kind seed;
    double illegal;          /* the share of its code groups, at the alignment that has fewest */
    int64_t first_comma;     /* the bit at which K28.5 first comes; -1 if it never does */
    uint64_t starts, resets; /* BS and SR */
};

/* The code group that starts at `bit`, in the right order and polarity. */
unsigned edp_lane_code(const struct lane_study *study, const uint64_t *words, size_t bit);

/* "lane 1", "lanes 0, 2" or "every lane", from a bit for each. */
struct pin_text describe_lanes(const struct evidence *evidence, unsigned lanes);

int edp_study_lanes(const struct evidence *evidence, struct lane_study lanes[EDP_MAX_LANES],
                    panelsim_error *error);
