/* What VB-ID and the MSA say, against what the stream carries. */
#include <math.h>

#include "panel/diagnosis/edp_recode.h"
#include "panel/diagnosis/trial.h"
#include "panel/monitor/edp_msa.h"
#include "panel/monitor/edp_tally.h"
#include "protocol/edp_layout.h"
#include "util/number.h"

/* With more than one garbled header in so many, the others may be wrong by chance. */
enum { HEADERS_TO_A_GARBLED_ONE = 50, DEEPEST_CODE = 4 };

#define COUNT(count) NUMBER((double)(count), 0)

static bool is_steady(const struct spread *spread)
{
    return spread->count > 0 && spread->least == spread->most;
}

static bool tell_no_video(struct results *results, const struct edp_tally *tally)
{
    if (tally->lines > 0 && tally->no_video_lines == tally->lines)
        results_diagnose(results, CAUSE_VBID,
                         "VB-ID's no-video flag (bit 3) is set before all %s lines, so a panel "
                         "drops them: clear it when the idle pattern ends",
                         COUNT(tally->lines));
    else if (tally->dropped_lines > 0 && results_failed(results, CHECK_FRAMING))
        results_diagnose(results, CAUSE_VBID,
                         "VB-ID's no-video flag (bit 3) is set before %s of %s lines, so a panel "
                         "drops them: keep it clear for as long as video runs",
                         COUNT(tally->no_video_lines), COUNT(tally->lines));
    else
        return false;
    return true;
}

static void tell_edge(struct results *results, const char *moved, const struct spread *lines,
                      const char *when)
{
    results_diagnose(results, CAUSE_VBID,
                     "VB-ID's blanking flag (bit 0) is %s %u line%s %s: set it in the VB-ID that "
                     "follows the last line's pixels, and clear it in the one that follows the "
                     "first line's",
                     moved, lines->most, plural(lines->most), when);
}

static void tell_blanking_flag(struct results *results, const struct edp_tally *tally)
{
    size_t before = results->diagnosis_count;
    bool never_in_blanking = tally->blank > 1 && tally->blank_flagged == 0;
    bool always_in_frame = tally->inner > 1 && tally->inner_flagged == tally->inner;
    /* A frame's last line that is lost looks like a late flag, but for the height. */
    bool late = tally->set_late.count > 0 && !tally->on_height.found && is_steady(&tally->height);
    if (always_in_frame || (never_in_blanking && tally->inner > 0 && tally->inner_flagged == 0)) {
        results_diagnose(results, CAUSE_VBID,
                         "VB-ID's blanking flag (bit 0) is %s: it is set on %s of %s lines of "
                         "blanking, and between %s of %s pairs of active lines. Set it from a "
                         "frame's last line to the next frame's first, and only then",
                         !always_in_frame    ? "never set"
                         : never_in_blanking ? "inverted"
                                             : "always set",
                         COUNT(tally->blank_flagged), COUNT(tally->blank),
                         COUNT(tally->inner_flagged), COUNT(tally->inner));
        return;
    }
    if (tally->set_early.count > 0)
        tell_edge(results, "set", &tally->set_early, "early");
    if (tally->cleared_late.count > 0)
        tell_edge(results, "cleared", &tally->cleared_late, "late");
    if (tally->inner_flagged > 0 && results->diagnosis_count == before)
        results_diagnose(results, CAUSE_VBID,
                         "VB-ID's blanking flag (bit 0) is set between %s of %s pairs of active "
                         "lines, which ends the frame there: keep it clear within a frame",
                         COUNT(tally->inner_flagged), COUNT(tally->inner));
    /* Alone it only warns, and so is not why the link failed. */
    if (late && results->diagnosis_count > before)
        tell_edge(results, "set", &tally->set_late, "late");
}

static bool tell_flags(struct results *results, const struct edp_tally *tally)
{
    size_t before = results->diagnosis_count;
    if (!tell_no_video(results, tally))
        tell_blanking_flag(results, tally);
    if (tally->interlaced > 0 && results_failed(results, CHECK_FRAMING))
        results_diagnose(results, CAUSE_VBID,
                         "VB-ID's interlace flag (bit 2) is set in %s of %s headers, and a panel "
                         "is progressive: keep bits 1 and 2 clear",
                         COUNT(tally->interlaced), COUNT(tally->headers));
    return results->diagnosis_count > before;
}

static void tell_field(struct results *results, const char *name, uint32_t declared,
                       uint32_t arrived, const char *unit)
{
    bool by_one = declared + 1 == arrived || declared == arrived + 1;
    results_diagnose(results, CAUSE_MSA_MISMATCH, "the MSA gives %u for %s, and %u %s arrive: %s",
                     declared, name, arrived, unit,
                     by_one ? "see whether its register takes the count or the count less one"
                            : "fill the MSA and the timing generator in from the same mode");
}

static bool tell_depth(struct results *results, uint32_t bytes, unsigned lanes, struct msa *msa)
{
    for (unsigned code = 0; code <= DEEPEST_CODE; code++) {
        if (edp_line_bytes(msa->h.active, lanes, msa_depth_bpc(code)) != bytes)
            continue;
        results_diagnose(results, CAUSE_MSA_MISMATCH,
                         "MISC0 says %u bits a colour, and %u arrive (%u bytes a lane for %u "
                         "pixels): set MISC0's bits 7:5 to %u, or pack the pixels as it says",
                         msa_depth_bpc(msa->misc0 >> 5), msa_depth_bpc(code), bytes, msa->h.active,
                         code);
        msa->misc0 = (uint8_t)((msa->misc0 & 0x1f) | code << 5);
        return true;
    }
    return false;
}

/* Where the MSA has the width that was meant, it is the lines that are wrong. */
static void tell_width(const struct evidence *evidence, struct msa *msa)
{
    struct results *results = evidence->results;
    const struct edp_tally *tally = evidence->tally;
    unsigned lanes = evidence->link.lanes, bpc = msa_depth_bpc(msa->misc0 >> 5);
    uint32_t bytes = tally->line_bytes.most, meant = evidence_meant_width(evidence);
    bool meant_fits = meant > 0 && edp_line_bytes(meant, lanes, bpc) == bytes;
    uint32_t arrived = meant_fits ? meant : bpc ? bytes * 8 / (3 * bpc) * lanes : 0;
    if (!is_steady(&tally->line_bytes))
        return;
    if (!tally->on_bytes.found) {
        /* The bytes fit either width, but padding would be zero. */
        const struct check *padding = results_find(results, CHECK_PADDING);
        if (!meant_fits || meant <= msa->h.active || !padding || padding->findings == 0)
            return;
    } else if (!meant_fits && tell_depth(results, bytes, lanes, msa)) {
        return;
    } else if (meant == msa->h.active) {
        /* A difference of one is named by the table's own check. */
        if (arrived > meant + 1 || arrived + 1 < meant)
            results_suspect(results, arrived < meant ? CAUSE_SHORT_LINE : CAUSE_LONG_LINE,
                            "the timing generator has another width than the MSA: every line "
                            "carries %u pixels, where %u are meant",
                            arrived, meant);
        return;
    }
    tell_field(results, "the width", msa->h.active, arrived, "pixels");
    msa->h.active = arrived;
}

static void tell_heights(const struct evidence *evidence, struct msa *msa)
{
    const struct edp_tally *tally = evidence->tally;
    const struct msa_dispute *height = &tally->on_height, *total = &tally->on_total;
    if (!is_steady(&tally->height))
        return;
    if (height->found && height->msa.v.active != evidence_meant_height(evidence)) {
        tell_field(evidence->results, "the height", height->msa.v.active, height->arrived, "lines");
        msa->v.active = height->arrived;
    } else if (height->found) {
        return;
    }
    if (total->found && !tally->variable) {
        tell_field(evidence->results, "the vertical total", total->msa.v.total, total->arrived,
                   "lines");
        msa->v.total = total->arrived;
    }
}

/* The wire shows only a line's symbols, which either Mvid or the total may get wrong. */
static void tell_rate(struct results *results, double symbols, struct msa *msa)
{
    double ratio = pixels_per_symbol(msa), total = symbols * ratio, declared = msa->h.total;
    double typical = results->sheet.limits[FIGURE_H_TOTAL].typ;
    if (isnan(ratio)) {
        results_diagnose(results, CAUSE_WRONG_MVID,
                         "Mvid is %u and Nvid is %u: make Mvid / Nvid the pixel clock over the "
                         "symbol clock, here %s, in every copy",
                         msa->mvid, msa->nvid, NUMBER(declared / symbols, 5));
    } else if (fabs(total - declared) <= fmax(0.5, total * edp_msa_rate_doubt(msa))) {
        return;
    } else if (fabs(symbols / ratio - declared) < fabs(total - declared) / 20 &&
               fabs(symbols / ratio - declared) < 0.01 * declared) {
        results_diagnose(results, CAUSE_WRONG_MVID,
                         "Mvid (%u) and Nvid (%u) are exchanged: Mvid goes with the pixel clock, "
                         "and Nvid with the symbol clock",
                         msa->mvid, msa->nvid);
    } else if (declared != typical &&
               (round(total) == typical || fabs(fabs(total - declared) - 1) < 0.05)) {
        size_t first = results->diagnosis_count;
        tell_field(results, "the horizontal total", msa->h.total, (uint32_t)lround(total),
                   "pixels' worth of symbols");
        results_doubt(results, first, DOUBT_PROBABLY);
    } else {
        results_suspect(results, CAUSE_WRONG_MVID,
                        "Mvid is %s %% too %s: it is %u, and lines of %u pixels in %s symbols "
                        "need %s for an Nvid of %u. If not, the MSA's horizontal total is wrong",
                        NUMBER(100 * fabs(total / declared - 1), 2),
                        total > declared ? "high" : "low", msa->mvid, msa->h.total,
                        NUMBER(symbols, 2), NUMBER(msa->nvid * declared / symbols, 0), msa->nvid);
    }
    msa->nvid = 1 << 20;
    msa->mvid = (uint32_t)lround(fmin(msa->nvid * declared / symbols, 0xffffff));
}

static void tell_format(struct results *results, struct msa *msa)
{
    if (results_shows(results, SYMPTOM_VSC_FORMAT))
        results_diagnose(results, CAUSE_MSA_MISMATCH,
                         "MISC1 bit 6 is set, and no VSC packet says RGB: clear the bit, or send "
                         "one of revision 5 with DB16 and DB17");
    if (!(msa->misc0 & MISC0_COLOUR_FORMAT) && !(msa->misc1 & MISC1_NOT_RGB))
        return;
    results_diagnose(results, CAUSE_MSA_MISMATCH,
                     "MISC0 (%02x) and MISC1 (%02x) ask for a format other than RGB: send RGB, "
                     "and clear MISC0's bits 2:1 and MISC1's bit 7",
                     msa->misc0, msa->misc1);
}

/* Puts the fields right that it names. */
static void tell_msa(const struct evidence *evidence, struct msa *msa)
{
    struct results *results = evidence->results;
    const struct spread *line = &evidence->tally->line_period,
                        *blank = &evidence->tally->blank_period;
    tell_format(results, msa);
    tell_width(evidence, msa);
    if (!results_failed(results, CHECK_MSA) || line->count == 0)
        return;
    uint32_t least = blank->count ? MIN(line->least, blank->least) : line->least;
    if (MAX(line->most, blank->most) - least > EDP_TU_MIN)
        return;
    tell_heights(evidence, msa);
    if (is_steady(&evidence->tally->line_bytes) && is_steady(&evidence->tally->height) &&
        !evidence->tally->clock_switched && !evidence->tally->variable)
        tell_rate(results, (double)(line->sum + blank->sum) / (double)(line->count + blank->count),
                  msa);
}

static void tell_omissions(struct results *results, const struct edp_tally *tally)
{
    double line = (double)tally->line_period.sum / (double)MAX(tally->line_period.count, 1);
    if (!tally->has_msa && tally->height.count > 1 && results->frame_count == 0)
        results_diagnose(results, CAUSE_MSA_MISMATCH,
                         "%s frames come with no MSA: send one in every vertical blanking, "
                         "between SS SS and SE",
                         COUNT(tally->height.count));
    else if (line > 0 && tally->blank_period.most > 1.9 * line && !tally->clock_switched &&
             !results_failed(results, CHECK_LINK_STABLE))
        results_suspect(results, CAUSE_LONG_LINE,
                        "BS is left out in the vertical blanking: a line there lasts %u symbols, "
                        "and an active one %s. Send BS and VB-ID in every line",
                        tally->blank_period.most, NUMBER(line, 0));
}

int diagnose_edp_stream(const struct evidence *evidence, panelsim_error *error)
{
    struct results *results = evidence->results;
    const struct edp_tally *tally = evidence->tally;
    size_t before = results->diagnosis_count;
    /* A lane that dies near the end is missing from the excerpt, and leaves bad code groups. */
    if (results_failed(results, CHECK_SYMBOL_ERRORS) && tally->unlocked_lanes &&
        tally->lock_losses == 1) {
        results_suspect(
            results, CAUSE_LINK_LOSS,
            "a loose wire, a reset, or a driver that is turned off: symbol lock is lost "
            "for good on %s",
            describe_lanes(evidence, tally->unlocked_lanes).text);
        return 1;
    }
    if (results_failed(results, CHECK_SYMBOL_ERRORS) || results_shows(results, SYMPTOM_SR_OVERDUE))
        return 0;
    if (edp_tally_is_noise(tally)) {
        results_diagnose(results, CAUSE_NOISE,
                         "the stream is mostly noise once descrambled: %s of %s VB-IDs make no "
                         "sense, so nor do the MSA and the pixels. Check that the scrambler is "
                         "x^16 + x^5 + x^4 + x^3 + 1, steps with control symbols too, and is "
                         "reset by SR alone",
                         COUNT(tally->garbled), COUNT(tally->headers));
        return 1;
    }
    if (tally->garbled * HEADERS_TO_A_GARBLED_ONE > tally->headers)
        return 0;

    if (tally->slipped_to &&
        (results_failed(results, CHECK_RASTER) || results_failed(results, CHECK_MSA))) {
        results_suspect(results, CAUSE_CLOCK_SWITCH,
                        "the pixel clock switches within a frame: Mvid changes, and lines go from "
                        "%u to %u symbols. Let a new clock take effect in the vertical blanking",
                        tally->slipped_from, tally->slipped_to);
        return 1;
    }

    struct msa msa = tally->on_bytes.found ? tally->on_bytes.msa : tally->msa;
    const struct msa sent = msa;
    struct recoding recoding = {.assr = evidence->link.assr, .flags = tell_flags(results, tally)};
    if (tally->has_msa || tally->on_bytes.found)
        tell_msa(evidence, &msa);
    if (msa.misc0 != sent.misc0 || msa.h.active != sent.h.active || msa.mvid != sent.mvid ||
        msa.nvid != sent.nvid || msa.v.active != sent.v.active || msa.v.total != sent.v.total)
        recoding.msa = &msa;
    if (results->diagnosis_count == before)
        tell_omissions(results, tally);
    if ((recoding.flags || recoding.msa) && edp_try_recoding(evidence, &recoding, error) < 0)
        return -1;
    return results->diagnosis_count > before;
}
