#include "panel/monitor/edp_msa.h"

#include "util/number.h"

static struct msa_axis read_axis(uint64_t port)
{
    return (struct msa_axis){(uint32_t)(port >> 48), port >> 32 & 0xffff, port >> 16 & 0xffff,
                             port & 0x7fff, port >> 15 & 1};
}

struct msa edp_msa_read(const struct rx_edp *edp)
{
    return (struct msa){edp->mvid,
                        edp->nvid,
                        read_axis(edp->msa_h),
                        read_axis(edp->msa_v),
                        (uint8_t)(edp->misc >> 8),
                        (uint8_t)edp->misc};
}

static const char *msa_fault(const struct msa *msa)
{
    if (msa->mvid == 0 || msa->nvid == 0)
        return "Mvid or Nvid is 0";
    if (msa->misc0 >> 5 > msa_depth_code(10))
        return "MISC0 asks for more than 10 bits a colour";
    if (msa->misc0 & MISC0_COLOUR_FORMAT || msa->misc1 & MISC1_NOT_RGB)
        return "MISC0 and MISC1 ask for a format other than RGB";
    return NULL;
}

void edp_msa_check(struct results *results, const struct msa *msa, struct place place)
{
    if (msa_fault(msa))
        results_flag(results, CHECK_MSA, PANELSIM_FAIL, place, "%s", msa_fault(msa));
    else if (msa->h.start + msa->h.active > msa->h.total ||
             msa->v.start + msa->v.active > msa->v.total || msa->h.sync > msa->h.start ||
             msa->v.sync > msa->v.start)
        results_flag(results, CHECK_MSA, PANELSIM_WARN, place,
                     "its starts and sync widths leave a negative porch");
}

void edp_msa_compare(struct results *results, const char *what, double measured, uint32_t declared,
                     struct place place)
{
    if (!isnan(measured) && measured != declared)
        results_flag(results, CHECK_MSA, PANELSIM_FAIL, place,
                     "the MSA gives %u for %s, and %s arrived", declared, what,
                     NUMBER(measured, 0));
}

void edp_msa_publish(struct results *results, const struct msa *msa, unsigned bpc)
{
    results_measure(results, "bpc", bpc);
    results_measure(results, "mvid", msa->mvid);
    results_measure(results, "nvid", msa->nvid);
    results_measure(results, "h_sync_positive", !msa->h.sync_negative);
    results_measure(results, "v_sync_positive", !msa->v.sync_negative);
}
