/* Checks what follows each BS: the framing, VB-ID and the low byte of Mvid. */
#pragma once

#include "panel/monitor/edp_msa.h"

/* Starts as {0}, and again whenever the scrambler's lock is lost. */
struct edp_header {
    uint64_t count;
    bool video, active, enhanced; /* what the latest said: `active` is video outside the blanking */
    bool line_before, line_followed; /* a BE came just before it, or has come since */
    uint32_t time;                   /* of the latest, in symbols */
    bool had_pixels;                 /* in the present stretch of no video */
};

/* `msa` is what Mvid is held against, or NULL. */
void edp_header_take(struct edp_header *header, struct video *video, const struct rx_edp *edp,
                     const struct msa *msa, struct place place);
void edp_header_line_starts(struct edp_header *header, struct video *video, struct place place);
