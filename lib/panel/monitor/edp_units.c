#include "panel/monitor/edp_units.h"

#include "protocol/edp_symbol.h"
#include "util/arithmetic.h"
#include "util/number.h"

/* Transmitters round a unit's pixels up to whole groups, which may take up so much of its fill. */
enum { MOST_DEFERRED_FILL = 24 };

/* Transmitters send pixels in groups of up to four a lane, and may be two groups out. */
enum { SPARE_PIXELS_A_LANE = 8 };

/* No datasheet gives the FIFO. This one starts to drain a transfer unit and the spare pixels after
 * BE, and has room beyond those for a full unit and the spare pixels again. */
void edp_units_check_fifo(struct edp_units *units, struct results *results,
                          const struct rx_edp *edp, const struct msa *msa, const struct link *link,
                          struct place place)
{
    if (isnan(pixels_per_symbol(msa)))
        return;
    double spare = SPARE_PIXELS_A_LANE * link->lanes + msa->h.active * edp_msa_rate_doubt(msa);
    double head_start = EDP_TU_MAX * pixels_per_symbol(msa) + spare;
    double size = round(head_start + EDP_TU_MAX * 8.0 * link->lanes / (3 * link->bpc) + spare);
    double least = round(head_start + edp->least_lead),
           greatest = round(head_start + edp->greatest_lead);
    if (least < 0)
        results_flag(
            results, CHECK_PIXEL_RATE, PANELSIM_WARN, place,
            "the transfer units are starved: the pixel FIFO runs dry, and falls %s pixels short",
            NUMBER(-least, 0));
    else if (greatest > size)
        results_flag(results, CHECK_PIXEL_RATE, PANELSIM_WARN, place,
                     "the transfer units come in a burst: the pixel FIFO has room for %s pixels, "
                     "and needs %s",
                     NUMBER(size, 0), NUMBER(greatest, 0));
    if (units->lines == 0 || least < units->least_fill)
        results_measure(results, "fifo_least_pixels", units->least_fill = least);
    if (units->lines == 0 || greatest > units->greatest_fill)
        results_measure(results, "fifo_greatest_pixels", units->greatest_fill = greatest);
    units->lines++;
}

void edp_units_check_size(struct edp_units *units, struct results *results,
                          const struct rx_edp *edp, double use, struct place place)
{
    if (edp->tu_max == 0)
        return;
    /* A full unit has no FE, so the distance between two may be a multiple of the size. */
    if (edp->tu_min > EDP_TU_MAX && edp->tu_min * (1 - use) > MOST_DEFERRED_FILL) {
        results_flag(results, CHECK_TRANSFER_UNIT, PANELSIM_FAIL, place,
                     "transfer units end %u symbols apart or more, and may be at most %d long",
                     edp->tu_min, EDP_TU_MAX);
        return;
    }
    const uint16_t spans[] = {edp->tu_min, edp->tu_max};
    uint64_t multiple = units->multiple;
    for (size_t i = 0; i < COUNT_OF(spans); i++)
        multiple = greatest_common_divisor(multiple, spans[i]);
    for (unsigned size = EDP_TU_MAX; size >= EDP_TU_MIN; size--) {
        if (multiple % size == 0) {
            units->multiple = multiple;
            results_measure(results, "transfer_unit", size);
            return;
        }
    }
    results_flag(results, CHECK_TRANSFER_UNIT, PANELSIM_FAIL, place,
                 "transfer units end %u to %u symbols apart, which fits no one size from %d to %d",
                 edp->tu_min, edp->tu_max, EDP_TU_MIN, EDP_TU_MAX);
}
