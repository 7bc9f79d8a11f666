/* Mends what lies beneath 8b/10b and the scrambler: decodes a lane of the excerpt, puts it right,
 * and codes it again. */
#pragma once

#include "panel/diagnosis/edp_lane_study.h"
#include "protocol/msa.h"

/* Besides these, each lane's polarity, bit order and lack of scrambling are undone. */
struct recoding {
    bool assr;
    bool flags;            /* make VB-ID's flags follow the lines */
    const struct msa *msa; /* in place of every MSA, unless it is NULL */
};

/* As many words as the excerpt has, which the caller frees; NULL on failure. */
uint64_t *edp_recode_lane(const struct evidence *evidence, unsigned lane,
                          const struct lane_study *study, const struct recoding *recoding,
                          panelsim_error *error);

/* Recodes every lane and tries the result, which becomes the mended picture if it is sound. Gives
 * a trial_result, or -1. */
int edp_try_recoding(const struct evidence *evidence, const struct recoding *recoding,
                     panelsim_error *error);
