#include "panel/monitor/edp_header.h"

#include "protocol/edp_symbol.h"

static void check_framing(const struct edp_header *header, struct video *video,
                          const struct rx_edp *edp, struct place place)
{
    struct results *results = video->results;
    if (edp->enhanced && results->sheet.has_table && !results->sheet.link.enhanced_framing)
        results_flag(results, CHECK_FRAMING, PANELSIM_FAIL, place,
                     "the source uses enhanced framing, which the panel does not support");
    /* The scrambler may have locked on the second SR of the first header, which then looks plain.
     */
    if (header->count > 1 && header->video && edp->enhanced != header->enhanced)
        results_flag(results, CHECK_FRAMING, video->started ? PANELSIM_FAIL : PANELSIM_WARN, place,
                     "the framing changes to %s within video",
                     edp->enhanced ? "enhanced" : "default");
    if (edp->vbid_differs)
        results_flag(results, CHECK_FRAMING, PANELSIM_FAIL, place,
                     "the four copies of VB-ID differ");
}

static void check_flags(const struct edp_header *header, struct video *video, uint8_t vbid,
                        struct place place)
{
    struct results *results = video->results;
    if (vbid & VBID_INTERLACED)
        results_flag(results, CHECK_FRAMING, video->started ? PANELSIM_FAIL : PANELSIM_WARN, place,
                     "VB-ID says interlaced, and a panel is progressive");
    else if (vbid & VBID_FIELD)
        results_flag(results, CHECK_FRAMING, PANELSIM_WARN, place,
                     "VB-ID names the second field of progressive video");
    if (header->active && !header->line_followed)
        results_flag(results, CHECK_FRAMING, PANELSIM_WARN, place,
                     "VB-ID's blanking flag is clear before a line with no pixels: it is set late, "
                     "or dropped");
}

static void check_mvid(struct results *results, const struct rx_edp *edp, const struct msa *msa,
                       struct place place)
{
    if (msa && !edp_msa_has_mvid(msa, edp->vbid_mvid))
        edp_msa_flag_mvid(results, msa, edp->vbid_mvid, place);
    if (edp->vbid_mvid_differs)
        results_flag(results, CHECK_MSA, PANELSIM_WARN, place,
                     "the four copies of Mvid after BS differ");
}

void edp_header_take(struct edp_header *header, struct video *video, const struct rx_edp *edp,
                     const struct msa *msa, struct place place)
{
    bool has_video = !(edp->vbid & VBID_NO_VIDEO);
    check_framing(header, video, edp, place);
    if (has_video) {
        check_flags(header, video, edp->vbid, place);
        check_mvid(video->results, edp, msa, place);
        if (header->had_pixels && video->started)
            results_flag(
                video->results, CHECK_FRAMING, PANELSIM_FAIL, place,
                "VB-ID said no video for lines in the midst of video, which a panel drops");
        header->had_pixels = false;
    }
    header->count++;
    header->video = has_video;
    header->active = has_video && !(edp->vbid & VBID_VERTICAL_BLANK);
    header->enhanced = edp->enhanced;
    header->line_before = header->line_followed;
    header->line_followed = false;
    header->time = edp->vbid_time;
}

void edp_header_line_starts(struct edp_header *header, struct video *video, struct place place)
{
    header->line_followed = true;
    if (header->count == 0 || header->video)
        return;
    header->had_pixels = true;
    results_flag(video->results, CHECK_FRAMING, PANELSIM_WARN, place,
                 "pixels follow a VB-ID that says no video");
}
