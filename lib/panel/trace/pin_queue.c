#include "panel/trace/pin_queue.h"

bool pin_queue_add(struct pin_queue *queue, const struct wave_step *steps, size_t count)
{
    if (!queue->ring)
        queue->ring = allocate(PIN_QUEUE_STEPS, sizeof *queue->ring, NULL);
    for (size_t i = 0; queue->ring && i < count; i++)
        queue->ring[queue->tail++ % PIN_QUEUE_STEPS] = steps[i];
    return queue->ring;
}

uint64_t pin_queue_after(const struct pin_queue *queue, int64_t time_ps)
{
    /* The answer is usually near the head, so the search widens from there. */
    uint64_t low = queue->head, reach = 1;
    for (; low + reach <= queue->tail && pin_queue_at(queue, low + reach - 1)->time_ps <= time_ps;
         reach *= 2)
        low += reach;
    for (reach /= 2; reach > 0; reach /= 2)
        if (low + reach <= queue->tail && pin_queue_at(queue, low + reach - 1)->time_ps <= time_ps)
            low += reach;
    return low;
}
