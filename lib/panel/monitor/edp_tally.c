#include "panel/monitor/edp_tally.h"

#include "panel/monitor/edp_timing.h"
#include "protocol/edp_layout.h"
#include "protocol/edp_symbol.h"
#include "util/arithmetic.h"

/* Reserved, and the flag of a compressed stream. */
enum { VBID_UNUSED = 0xc0 };

static void spread_add(struct spread *spread, uint32_t value)
{
    spread->least = spread->count++ ? MIN(spread->least, value) : value;
    spread->most = MAX(spread->most, value);
    spread->sum += value;
}

static void dispute(struct msa_dispute *dispute, const struct msa *msa, uint32_t declared,
                    uint32_t arrived)
{
    if (!dispute->found && declared != arrived)
        *dispute = (struct msa_dispute){true, *msa, arrived};
}

static void end_line_period(struct edp_tally *tally, bool flagged)
{
    struct tally_run *run = &tally->run;
    run->unflagged_blanks = 0;
    if (!run->line_before) {
        run->lines = 1;
        run->flagged_lines = 0;
        return;
    }
    tally->inner++;
    tally->inner_flagged += flagged;
    if (!flagged && run->in_frame && run->flagged_lines && run->flagged_lines == run->lines - 1)
        spread_add(&tally->cleared_late, run->flagged_lines);
    run->flagged_lines = flagged ? run->flagged_lines + 1 : 0;
    run->lines++;
}

static void end_blank_period(struct edp_tally *tally, bool flagged)
{
    struct tally_run *run = &tally->run;
    tally->blank++;
    tally->blank_flagged += flagged;
    if (run->line_before && run->flagged_lines)
        spread_add(&tally->set_early, run->flagged_lines);
    if (run->line_before && run->in_frame) {
        spread_add(&tally->height, run->lines);
        if (tally->has_msa)
            dispute(&tally->on_height, &tally->msa, tally->msa.v.active, run->lines);
    }
    if (flagged && run->unflagged_blanks)
        spread_add(&tally->set_late, run->unflagged_blanks);
    run->unflagged_blanks =
        !flagged && (run->line_before || run->unflagged_blanks) ? run->unflagged_blanks + 1 : 0;
}

static void watch_clock(struct edp_tally *tally, const struct rx_edp *next)
{
    struct tally_run *run = &tally->run;
    uint32_t symbols = next->vbid_time - run->time;
    if (!run->line_before) {
        run->first_symbols = symbols;
        run->first_mvid = run->mvid;
    } else if (!tally->slipped_to && run->mvid != run->first_mvid && run->mvid == next->vbid_mvid &&
               fabs((double)symbols - run->first_symbols) > EDP_LINE_JITTER) {
        tally->slipped_from = run->first_symbols;
        tally->slipped_to = symbols;
    }
}

/* Only the next header shows whether a line came after this one. */
static void end_period(struct edp_tally *tally, const struct rx_edp *next)
{
    struct tally_run *run = &tally->run;
    bool video = !(run->vbid & VBID_NO_VIDEO), flagged = run->vbid & VBID_VERTICAL_BLANK;
    if (video && run->any_line && !(next->vbid & VBID_NO_VIDEO))
        spread_add(run->line_now ? &tally->line_period : &tally->blank_period,
                   next->vbid_time - run->time);
    if (video && run->line_now)
        watch_clock(tally, next);
    if (video && run->line_now)
        end_line_period(tally, flagged);
    else if (video)
        end_blank_period(tally, flagged);
    else
        run->in_frame = run->any_line = false;
    run->periods++;
    run->after_blank = !run->line_now;
    run->line_before = run->line_now;
}

void edp_tally_lock(struct edp_tally *tally, const struct rx_edp *edp, unsigned lanes)
{
    unsigned unlocked = tally->headers ? ~edp->locked & ((1u << lanes) - 1) : 0;
    tally->lock_losses += unlocked && !tally->unlocked_lanes;
    tally->unlocked_lanes = unlocked;
}

void edp_tally_header(struct edp_tally *tally, const struct rx_edp *edp)
{
    struct tally_run *run = &tally->run;
    if (run->has_header)
        end_period(tally, edp);
    tally->headers++;
    tally->garbled += edp->vbid_differs || edp->vbid & VBID_UNUSED;
    tally->interlaced += (edp->vbid & (VBID_INTERLACED | VBID_NO_VIDEO)) == VBID_INTERLACED;
    run->has_header = true;
    run->line_now = false;
    run->vbid = edp->vbid;
    run->mvid = edp->vbid_mvid;
    run->time = edp->vbid_time;
}

void edp_tally_line_starts(struct edp_tally *tally, const struct msa *msa)
{
    struct tally_run *run = &tally->run;
    if (!run->has_header)
        return;
    bool hidden = run->vbid & VBID_NO_VIDEO;
    tally->dropped_lines += hidden && tally->lines > tally->no_video_lines;
    tally->no_video_lines += hidden;
    tally->lines++;
    run->line_now = run->any_line = true;
    if (!run->after_blank)
        return;
    if (run->in_frame && tally->has_msa)
        dispute(&tally->on_total, &tally->msa, tally->msa.v.total, run->periods);
    run->in_frame = true;
    run->periods = 0;
    tally->has_msa = msa != NULL;
    if (msa)
        tally->msa = *msa;
}

void edp_tally_line_ends(struct edp_tally *tally, const struct msa *msa, uint32_t bytes,
                         unsigned lanes)
{
    spread_add(&tally->line_bytes, bytes);
    if (msa)
        dispute(&tally->on_bytes, msa,
                edp_line_bytes(msa->h.active, lanes, msa_depth_bpc(msa->misc0 >> 5)), bytes);
}
