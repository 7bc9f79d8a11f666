/* Counts what an eDP stream carries, by BS and BE alone, beside what VB-ID and the MSA say of it.
 * The raster monitor believes those two, so it cannot tell a diagnosis which side is wrong. */
#pragma once

#include "panel/receiver/ports.h"
#include "protocol/msa.h"

struct spread {
    uint32_t least, most;
    uint64_t count, sum;
};

/* The first MSA that was at odds with the stream, and the figure that arrived. */
struct msa_dispute {
    bool found;
    struct msa msa;
    uint32_t arrived;
};

/* A header is a BS with its VB-ID, and a period runs from one to the next. */
struct edp_tally {
    uint64_t headers, garbled; /* the copies of VB-ID differ, or it has bits that none has */
    uint64_t interlaced;
    uint64_t lock_losses;    /* since the first header */
    unsigned unlocked_lanes; /* a bit for each, while the link was last live */
    uint64_t lines, no_video_lines;
    uint64_t dropped_lines; /* flagged as no video, after others that were not */

    /* Headers between two lines, headers before a period with no line, and how many of each
     * flagged the vertical blanking. */
    uint64_t inner, inner_flagged, blank, blank_flagged;

    /* In lines, for each frame where it is so. */
    struct spread set_early, set_late, cleared_late;

    struct spread line_bytes, height;
    struct spread line_period, blank_period; /* in symbols */
    struct msa_dispute on_bytes, on_height, on_total;
    uint32_t slipped_from,
        slipped_to;                /* a line's symbols, where Mvid changed with them in a frame */
    bool clock_switched, variable; /* so lines, or frames, may rightly differ */
    bool has_msa;
    struct msa msa; /* in force at the latest frame's start */

    /* Since the link last came up. */
    struct tally_run {
        bool has_header, line_before, line_now, after_blank, any_line, in_frame;
        uint8_t vbid, mvid, first_mvid;
        uint32_t first_symbols; /* these two are of the frame's first line */
        uint32_t time, lines, periods, flagged_lines, unflagged_blanks;
    } run;
};

void edp_tally_lock(struct edp_tally *tally, const struct rx_edp *edp, unsigned lanes);
void edp_tally_header(struct edp_tally *tally, const struct rx_edp *edp);

/* `msa` is NULL if none has come. */
void edp_tally_line_starts(struct edp_tally *tally, const struct msa *msa);
void edp_tally_line_ends(struct edp_tally *tally, const struct msa *msa, uint32_t bytes,
                         unsigned lanes);

/* Whether most headers make no sense, so that nothing else in the stream can be believed. */
static inline bool edp_tally_is_noise(const struct edp_tally *tally)
{
    return tally->garbled >= 4 && 2 * tally->garbled > tally->headers;
}
