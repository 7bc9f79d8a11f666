/* Pin changes as they really came, held until the trace catches up with them. */
#pragma once

#include "protocol/pins.h"

enum { PIN_QUEUE_STEPS = 1 << 19 };

/* Starts as {0}. The ring is made on first use. */
struct pin_queue {
    struct wave_step *ring;
    uint64_t head, tail;
};

static inline const struct wave_step *pin_queue_at(const struct pin_queue *queue, uint64_t index)
{
    return &queue->ring[index % PIN_QUEUE_STEPS];
}

/* There must be room. False if the ring cannot be made. */
bool pin_queue_add(struct pin_queue *queue, const struct wave_step *steps, size_t count);

/* The index of the first step after this time, or the tail. */
uint64_t pin_queue_after(const struct pin_queue *queue, int64_t time_ps);
