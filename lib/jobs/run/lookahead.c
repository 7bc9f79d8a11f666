#include "jobs/run/lookahead.h"

#include "util/arithmetic.h"

/* The furthest that the source runs ahead, and so the latest that it hears of an IRQ. */
#define FURTHEST_PS (2 * PS_PER_MS)

void lookahead_init(struct lookahead *lookahead, struct source *source, struct panel *panel,
                    double last_frame)
{
    lookahead->source = source;
    lookahead->panel = panel;
    lookahead->last_frame = last_frame;
    lookahead->fetched = lookahead->offered = lookahead->taken = 0;
}

static struct slice *slice_at(struct lookahead *lookahead, uint64_t index)
{
    return &lookahead->slices[index % RECEIVER_AHEAD];
}

static bool is_steady(const struct slice *slice)
{
    return !slice->listens && !slice->last && slice->block.clocks == BLOCK_CLOCKS;
}

/* The slice that was taken last stays in the ring, to be looked back at. */
static bool may_fetch(struct lookahead *lookahead)
{
    const struct slice *newest = slice_at(lookahead, lookahead->fetched - 1);
    return lookahead->fetched - lookahead->taken < RECEIVER_AHEAD - 1 && is_steady(newest) &&
           newest->frames < lookahead->last_frame &&
           newest->end_ps - slice_at(lookahead, lookahead->taken)->end_ps < FURTHEST_PS;
}

/* Only a change of a slow pin can alter how the receiver is set. */
static bool may_offer(struct lookahead *lookahead)
{
    if (!lookahead->panel || lookahead->offered == 0 || lookahead->offered == lookahead->fetched)
        return false;
    const struct slice *before = slice_at(lookahead, lookahead->offered - 1);
    return is_steady(before) && before->change_count == 0 &&
           is_steady(slice_at(lookahead, lookahead->offered));
}

const struct slice *lookahead_next(struct lookahead *lookahead, bool ending)
{
    while (lookahead_is_empty(lookahead) || (!ending && may_fetch(lookahead)))
        source_next(lookahead->source, slice_at(lookahead, lookahead->fetched++));
    lookahead->offered = MAX(lookahead->offered, lookahead->taken);
    while (may_offer(lookahead))
        panel_offer_block(lookahead->panel, &slice_at(lookahead, lookahead->offered++)->block);
    return slice_at(lookahead, lookahead->taken++);
}
