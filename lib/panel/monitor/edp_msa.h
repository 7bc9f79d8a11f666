/* Reads each MSA, and checks what it says. */
#pragma once

#include <math.h>

#include "panel/monitor/video.h"
#include "protocol/msa.h"

/* By Mvid and Nvid; NAN if either is 0. */
static inline double pixels_per_symbol(const struct msa *msa)
{
    return msa->nvid && msa->mvid ? (double)msa->mvid / msa->nvid : NAN;
}

/* The fraction by which a sound source's Mvid / Nvid may differ from its mean pixel rate. */
double edp_msa_rate_doubt(const struct msa *msa);

/* Whether their pixel clocks differ by more than that. */
bool edp_msa_switches_clock(const struct msa *before, const struct msa *after);

/* Whether the byte that follows VB-ID agrees with the MSA; and the finding if it does not. */
bool edp_msa_has_mvid(const struct msa *msa, uint8_t low_byte);
void edp_msa_flag_mvid(struct results *results, const struct msa *msa, uint8_t low_byte,
                       struct place place);

/* Clears the totals, starts and syncs, which variable refresh disregards. */
struct msa edp_msa_without_timing(const struct msa *msa);

struct msa edp_msa_read(const struct rx_edp *edp);
void edp_msa_check(struct results *results, const struct msa *msa, bool variable,
                   struct place place);

/* For two that follow each other within video. */
void edp_msa_check_change(struct results *results, const struct msa *before, const struct msa *msa,
                          struct place place);
void edp_msa_compare(struct results *results, const char *what, double measured, uint32_t declared,
                     struct place place);
void edp_msa_publish(struct results *results, const struct msa *msa, unsigned bpc, bool variable);
