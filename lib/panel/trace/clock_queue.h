/* The clocks that the trace has received and not yet written: their words, and the outputs of the
 * receiver. They are kept as whole rows, since most are never looked at. */
#pragma once

#include "panel/receiver/ports.h"
#include "protocol/block.h"

enum { QUEUE_PAGES = 8, QUEUE_CLOCKS = QUEUE_PAGES * BLOCK_CLOCKS };

/* The clocks that came as one block. */
struct clock_span {
    uint64_t first, end;
    struct bit_times times;
    int lag_bits;
    bool dead;
};

struct clock_page {
    struct block block;
    struct rx_probes probes;
};

/* Clocks and spans are counted from the start of the run. */
struct clock_queue {
    uint64_t head, tail, head_span, tail_span;
    unsigned width; /* the most rows of words so far */
    struct clock_span spans[QUEUE_CLOCKS];
    struct clock_page pages[QUEUE_PAGES];
};

/* Keeps `width` rows of the block's words. There must be room for it. */
void clock_queue_add(struct clock_queue *queue, const struct block *block, unsigned width,
                     const struct rx_probes *probes, int lag_bits, bool dead);

/* Drops clocks of the head's span. */
void clock_queue_drop(struct clock_queue *queue, uint64_t clocks);

/* The first clock from `from` on whose DE, HS or VS differ from these, or else `end`. */
uint64_t clock_queue_find_change(const struct clock_queue *queue, uint64_t from, uint64_t end,
                                 const struct rx_controls *controls);

static inline const struct clock_span *clock_queue_span(const struct clock_queue *queue)
{
    return &queue->spans[queue->head_span % QUEUE_CLOCKS];
}

/* The clock is at `clock % BLOCK_CLOCKS` in it. */
static inline const struct clock_page *clock_queue_page(const struct clock_queue *queue,
                                                        uint64_t clock)
{
    return &queue->pages[clock / BLOCK_CLOCKS % QUEUE_PAGES];
}

static inline bool controls_differ(const struct rx_controls *a, const struct rx_controls *b)
{
    return (a->de ^ b->de) | (a->hs ^ b->hs) | (a->vs ^ b->vs);
}
