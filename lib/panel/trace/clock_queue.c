#include "panel/trace/clock_queue.h"

#include <string.h>

static void copy_words(struct block *page, size_t to, const struct block *block, unsigned width,
                       size_t from, size_t clocks)
{
    size_t step = block->kind == LINK_LVDS ? CLOCK_SAMPLES : 1;
    for (unsigned row = 0; row < page->width; row++) {
        uint64_t *words = block_row(page, row) + step * to;
        if (row < width)
            memcpy(words, block_row(block, row) + step * from, step * clocks * sizeof *words);
        else
            memset(words, 0, step * clocks * sizeof *words);
    }
}

static void copy_probes(struct rx_probes *page, size_t to, const struct rx_probes *probes,
                        size_t from, size_t clocks)
{
    memcpy(page->controls + to, probes->controls + from, clocks * sizeof *page->controls);
    for (unsigned row = 0; row < probes->pixel_rows; row++)
        memcpy(page->pixels[row] + to, probes->pixels[row] + from, clocks * sizeof **page->pixels);
    for (unsigned row = 0; row < probes->symbol_rows; row++)
        memcpy(page->symbols[row] + to, probes->symbols[row] + from,
               clocks * sizeof **page->symbols);
}

void clock_queue_add(struct clock_queue *queue, const struct block *block, unsigned width,
                     const struct rx_probes *probes, int lag_bits, bool dead)
{
    if (block->clocks == 0)
        return;
    queue->spans[queue->tail_span++ % QUEUE_CLOCKS] =
        (struct clock_span){queue->tail, queue->tail + block->clocks, block->times, lag_bits, dead};
    /* The words of a dead block are never shown. */
    if (!dead)
        queue->width = MAX(queue->width, width);
    for (size_t done = 0, clocks; done < block->clocks; done += clocks, queue->tail += clocks) {
        struct clock_page *page = &queue->pages[queue->tail / BLOCK_CLOCKS % QUEUE_PAGES];
        size_t at = queue->tail % BLOCK_CLOCKS;
        clocks = MIN(block->clocks - done, BLOCK_CLOCKS - at);
        page->block.kind = block->kind;
        page->block.width = queue->width;
        copy_words(&page->block, at, block, width, done, clocks);
        copy_probes(&page->probes, at, probes, done, clocks);
    }
}

void clock_queue_drop(struct clock_queue *queue, uint64_t clocks)
{
    queue->head += clocks;
    queue->head_span += queue->head == clock_queue_span(queue)->end;
}

uint64_t clock_queue_find_change(const struct clock_queue *queue, uint64_t from, uint64_t end,
                                 const struct rx_controls *controls)
{
    while (from < end) {
        const struct rx_controls *page = clock_queue_page(queue, from)->probes.controls;
        size_t first = from % BLOCK_CLOCKS, last = MIN(BLOCK_CLOCKS, first + end - from);
        for (size_t at = first; at < last; at++)
            if (controls_differ(&page[at], controls))
                return from + at - first;
        from += last - first;
    }
    return end;
}
