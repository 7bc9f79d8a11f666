#include "panel/monitor/lvds_syncs.h"

#include "util/arithmetic.h"

static const char *find_fault(const struct lvds_syncs *syncs, const struct rx_event *event,
                              uint32_t period, uint32_t own_total)
{
    const struct rx_sync *hs = &event->lvds.hs, *vs = &event->lvds.vs;
    const struct rx_pulses *pulses = &event->lvds.hs_pulses;
    bool last = event->line.last;
    if (hs->edges < 2 || (hs->edges > 2 && !last))
        return "HS does not make one pulse between two lines";
    if (vs->edges != (last ? 2 : 0))
        return "VS does not make one pulse between two frames, and none within a frame";
    if (hs->under_de || vs->under_de)
        return hs->under_de ? "HS changes while DE is high" : "VS changes while DE is high";
    if (syncs->known && hs->idle_high != syncs->hs.idle_high)
        return "HS changes its polarity";
    if (syncs->known && vs->idle_high != syncs->vs.idle_high)
        return "VS changes its polarity";
    if (last && period != 0 &&
        (pulses->longest_gap > MAX(period, own_total) ||
         pulses->shortest_gap < MIN(period, own_total)))
        return "HS does not pulse once in each line of the vertical blanking";
    return NULL;
}

void lvds_syncs_check(struct lvds_syncs *syncs, struct results *results,
                      const struct rx_event *event, uint32_t period, uint32_t own_total,
                      struct place place)
{
    const struct rx_sync *hs = &event->lvds.hs, *vs = &event->lvds.vs;
    const struct rx_pulses *pulses = &event->lvds.hs_pulses;
    const char *fault = find_fault(syncs, event, period, own_total);
    unsigned per_clock = MAX(1, results->port.pixels);
    if (fault) {
        results_flag(results, CHECK_SYNCS, PANELSIM_FAIL, place, "%s", fault);
    } else if (syncs->known && (hs->lead != syncs->hs.lead || hs->trail != syncs->hs.trail)) {
        results_flag(results, CHECK_SYNCS, PANELSIM_WARN, place,
                     "HS moves against DE: it lasts from clock %u to %u of a line, and from %u to "
                     "%u of the one before",
                     hs->lead / per_clock, hs->trail / per_clock, syncs->hs.lead / per_clock,
                     syncs->hs.trail / per_clock);
    } else if (pulses->narrowest != pulses->widest) {
        results_flag(results, CHECK_SYNCS, PANELSIM_WARN, place,
                     "HS is from %u to %u clocks wide in the vertical blanking",
                     pulses->narrowest / per_clock, pulses->widest / per_clock);
    } else if (event->line.last) {
        timing_check_polarity(results, !hs->idle_high, !vs->idle_high, place);
    }
    *syncs = (struct lvds_syncs){true, *hs, *vs};
}
