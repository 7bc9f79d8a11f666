#include "panel/monitor/edp_blanking.h"

#include "util/arithmetic.h"

/* Where lines of `from` symbols give way to lines of `to`, by the closest fit. */
static size_t find_switch(const struct edp_blanking *blanking, double from, double to)
{
    size_t best = 0;
    double misfit = 0, least = 0;
    for (size_t i = 0; i < blanking->count; i++) {
        double symbols = blanking->held[i].symbols;
        if (symbols > 0)
            misfit += fabs(symbols - from) - fabs(symbols - to);
        if (misfit <= least) {
            least = misfit;
            best = i + 1;
        }
    }
    return best;
}

/* The line in which the clock switches lasts something in between. SIZE_MAX if none does. */
static size_t find_mixed(const struct edp_blanking *blanking, size_t first_new, double from,
                         double to)
{
    size_t mixed = SIZE_MAX;
    double deepest = 0;
    for (size_t i = MAX(first_new, 1) - 1; i < MIN(first_new + 1, blanking->count); i++) {
        double depth = (blanking->held[i].symbols - from) * (to - blanking->held[i].symbols);
        if (depth > deepest) {
            deepest = depth;
            mixed = i;
        }
    }
    return mixed;
}

static void check_mvid(const struct edp_blanking *blanking, const struct held_header *header,
                       struct results *results, const struct msa *after)
{
    const struct msa *before = &blanking->before;
    if (header->mvid_agreed)
        return;
    if (before->mvid == after->mvid ||
        !(edp_msa_has_mvid(before, header->mvid) || edp_msa_has_mvid(after, header->mvid)))
        edp_msa_flag_mvid(results, after, header->mvid, header->place);
}

bool edp_blanking_settle(struct edp_blanking *blanking, struct edp_timing *timing,
                         struct video *video, const struct msa *after, double symbol_ps)
{
    const struct msa *before = &blanking->before;
    bool switches = edp_msa_switches_clock(before, after) && timing->lines > 0;
    double from = switches ? timing->symbols / timing->lines : 0;
    double to = from * pixels_per_symbol(before) / pixels_per_symbol(after);
    size_t first_new = switches ? find_switch(blanking, from, to) : 0;
    size_t mixed = switches ? find_mixed(blanking, first_new, from, to) : SIZE_MAX;
    for (size_t i = 0; i < blanking->count; i++) {
        const struct held_header *header = &blanking->held[i];
        check_mvid(blanking, header, video->results, after);
        if (header->symbols > 0 && i != mixed)
            edp_timing_take_line(timing, video, i < first_new ? before : after, header->symbols,
                                 symbol_ps, header->place);
    }
    bool switched = switches && first_new < blanking->count;
    if (switched || !switches)
        blanking->before = *after;
    blanking->count = 0;
    return switched;
}
