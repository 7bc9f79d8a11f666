#include "panel/monitor/edp_header.h"

#include "protocol/edp_symbol.h"

void edp_header_check(struct results *results, const struct rx_edp *edp, const struct msa *msa,
                      struct place place)
{
    if (edp->enhanced && results->sheet.has_table && !results->sheet.link.enhanced_framing)
        results_flag(results, CHECK_FRAMING, PANELSIM_FAIL, place,
                     "the source uses enhanced framing, which the panel does not support");
    if (edp->vbid_differs)
        results_flag(results, CHECK_FRAMING, PANELSIM_FAIL, place,
                     "the four copies of VB-ID differ");
    if (msa && !(edp->vbid & (VBID_NO_VIDEO | VBID_VERTICAL_BLANK)) &&
        msa->misc0 & MISC0_SYNCHRONOUS && edp->vbid_mvid != (msa->mvid & 0xff))
        results_flag(results, CHECK_MSA, PANELSIM_WARN, place,
                     "Mvid ends in %02x after BS, and in %02x in the MSA", edp->vbid_mvid,
                     msa->mvid & 0xff);
}
