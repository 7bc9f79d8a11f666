#include "panel/monitor/edp_msa.h"

#include <stdlib.h>

#include "util/arithmetic.h"
#include "util/number.h"

/* A smaller Nvid is taken to give the exact ratio. */
enum { FINE_NVID = 0x8000 };

/* An asynchronous Mvid is counted against the symbol clock, which a spread spectrum moves. */
static const double MOST_SPREAD = 0.005;

/* A panel infers Mvid's carries from its low byte, so that must stay well within half a turn. */
enum { MOST_MVID_WANDER = 64 };

double edp_msa_rate_doubt(const struct msa *msa)
{
    if (!(msa->misc0 & MISC0_SYNCHRONOUS))
        return MOST_SPREAD + 1.0 / msa->mvid;
    return msa->nvid >= FINE_NVID ? 1.0 / msa->mvid : 0;
}

bool edp_msa_switches_clock(const struct msa *before, const struct msa *after)
{
    return fabs(pixels_per_symbol(after) / pixels_per_symbol(before) - 1) >
           edp_msa_rate_doubt(before) + edp_msa_rate_doubt(after);
}

bool edp_msa_has_mvid(const struct msa *msa, uint8_t low_byte)
{
    if (msa->mvid == 0)
        return true;
    double wander = msa->misc0 & MISC0_SYNCHRONOUS
                        ? 0
                        : fmin(msa->mvid * edp_msa_rate_doubt(msa), MOST_MVID_WANDER);
    return abs((int8_t)(low_byte - msa->mvid)) <= wander;
}

void edp_msa_flag_mvid(struct results *results, const struct msa *msa, uint8_t low_byte,
                       struct place place)
{
    results_flag(results, CHECK_MSA, PANELSIM_WARN, place,
                 "Mvid ends in %02x after BS, and in %02x in the MSA", low_byte, msa->mvid & 0xff);
}

struct msa edp_msa_without_timing(const struct msa *msa)
{
    struct msa rest = *msa;
    rest.h = (struct msa_axis){.active = msa->h.active};
    rest.v = (struct msa_axis){.active = msa->v.active};
    return rest;
}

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

static const char *timing_oddity(const struct msa *msa)
{
    if (msa->h.start + msa->h.active > msa->h.total ||
        msa->v.start + msa->v.active > msa->v.total || msa->h.sync > msa->h.start ||
        msa->v.sync > msa->v.start)
        return "its starts and sync widths leave a negative porch";
    if (msa->h.sync == 0 || msa->v.sync == 0)
        return "it gives a sync no width, so a panel cannot rebuild it";
    return NULL;
}

static const char *msa_oddity(const struct msa *msa, bool variable)
{
    if (!variable && timing_oddity(msa))
        return timing_oddity(msa);
    if (msa->misc0 & MISC0_LIMITED_RANGE)
        return "MISC0 says limited range, and a panel shows the full range";
    if (msa->misc1 & MISC1_INTERLACED)
        return "MISC1 says interlaced, and a panel is progressive";
    if (msa->misc1 & MISC1_STEREO)
        return "MISC1 says stereo, which a panel does not show";
    return NULL;
}

void edp_msa_check(struct results *results, const struct msa *msa, bool variable,
                   struct place place)
{
    if (msa_fault(msa))
        results_flag(results, CHECK_MSA, PANELSIM_FAIL, place, "%s", msa_fault(msa));
    else if (msa_oddity(msa, variable))
        results_flag(results, CHECK_MSA, PANELSIM_WARN, place, "%s", msa_oddity(msa, variable));
}

/* The vertical total, Mvid and Nvid may move with the frame rate. The raster bears them out. */
void edp_msa_check_change(struct results *results, const struct msa *before, const struct msa *msa,
                          struct place place)
{
    const struct {
        const char *name;
        uint32_t before, now;
    } fields[] = {
        {"the width", before->h.active, msa->h.active},
        {"the height", before->v.active, msa->v.active},
        {"the horizontal total", before->h.total, msa->h.total},
        {"the horizontal start", before->h.start, msa->h.start},
        {"the vertical start", before->v.start, msa->v.start},
        {"the width of HS", before->h.sync, msa->h.sync},
        {"the width of VS", before->v.sync, msa->v.sync},
        {"the polarity of HS", before->h.sync_negative, msa->h.sync_negative},
        {"the polarity of VS", before->v.sync_negative, msa->v.sync_negative},
        {"MISC0", before->misc0, msa->misc0},
        {"MISC1", before->misc1, msa->misc1},
    };
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        if (fields[i].before != fields[i].now)
            results_flag(results, CHECK_MSA, PANELSIM_WARN, place,
                         "%s changes from %u to %u with no idle pattern between", fields[i].name,
                         fields[i].before, fields[i].now);
}

void edp_msa_compare(struct results *results, const char *what, double measured, uint32_t declared,
                     struct place place)
{
    if (!isnan(measured) && measured != declared)
        results_flag(results, CHECK_MSA, PANELSIM_FAIL, place,
                     "the MSA gives %u for %s, and %s arrived", declared, what,
                     NUMBER(measured, 0));
}

void edp_msa_publish(struct results *results, const struct msa *msa, unsigned bpc, bool variable)
{
    results_measure(results, "bpc", bpc);
    results_measure(results, "mvid", msa->mvid);
    results_measure(results, "nvid", msa->nvid);
    if (variable)
        return;
    results_measure(results, "h_sync_positive", !msa->h.sync_negative);
    results_measure(results, "v_sync_positive", !msa->v.sync_negative);
}
