#include "report/limits/variable_refresh.h"

#include <math.h>

#include "datasheet/edid/identity.h"
#include "util/number.h"

struct limit variable_refresh_range(const struct datasheet *sheet)
{
    struct limit range = sheet->limits[FIGURE_FRAME_RATE];
    size_t size = datasheet_own_edid_size(sheet);
    struct edid edid;
    if (size == 0 || edid_parse(sheet->edid, size, &edid, NULL, NULL) < 0)
        return range;
    struct edid_identity identity;
    edid_identify(sheet->edid, size, &identity, NULL);
    edid_widen_ranges(&edid, &identity.ranges, NULL);
    if (isnan(range.min))
        range.min = identity.ranges.min_frame_hz;
    if (isnan(range.max))
        range.max = identity.ranges.max_frame_hz;
    return range;
}

bool variable_refresh_accept(struct results *results, struct place place)
{
    bool offered = dpcd_has_variable_refresh(&results->sheet.dpcd);
    if (!offered)
        results_flag(results, CHECK_MSA, PANELSIM_WARN, place,
                     "the source asks for variable refresh (107 bit 7), which the panel does not "
                     "offer (007 bit 6), so the MSA's timing still holds");
    return offered;
}

void variable_refresh_note_stretch(struct results *results, struct place place)
{
    if (results->sheet.has_table && isnan(results_check(results, CHECK_FRAME_RATE)->limit.min))
        results_flag(results, CHECK_FRAME_RATE, PANELSIM_WARN, place,
                     "the front porch stretches, and neither the table nor the EDID gives the "
                     "lowest frame rate");
}

void variable_refresh_refuse(struct results *results, double total, uint32_t declared,
                             struct place place)
{
    bool may_ask = total > declared && dpcd_has_variable_refresh(&results->sheet.dpcd);
    if (!isnan(total) && total != declared)
        results_flag(results, CHECK_MSA, PANELSIM_FAIL, place,
                     "the MSA gives %u for the vertical total, and %s %s%s", declared,
                     NUMBER(total, 0), results->worked_out ? "would be sent" : "arrived",
                     may_ask ? "; variable refresh needs 107 bit 7" : "");
}
