#include "panel/monitor/edp_units.h"

#include "protocol/edp_symbol.h"
#include "util/arithmetic.h"

/* Transmitters round a unit's pixels up to whole groups, which may take up so much of its fill. */
enum { MOST_DEFERRED_FILL = 24 };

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
