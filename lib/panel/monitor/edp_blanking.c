#include "panel/monitor/edp_blanking.h"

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
    for (size_t i = 0; i < blanking->count; i++) {
        const struct held_header *header = &blanking->held[i];
        check_mvid(blanking, header, video->results, after);
        /* The line in which the clock switches lasts something in between. */
        bool mixed = switches && (i == first_new || i + 1 == first_new) &&
                     (header->symbols - from) * (header->symbols - to) < 0;
        if (header->symbols > 0 && !mixed)
            edp_timing_take_line(timing, video, i < first_new ? before : after, header->symbols,
                                 symbol_ps, header->place);
    }
    bool switched = switches && first_new < blanking->count;
    if (switched || !switches)
        blanking->before = *after;
    blanking->count = 0;
    return switched;
}
