/* Moves the edges of the main link by skew and jitter. An edge can only be delayed, so the whole
 * link is late by as much as any edge may be early. */
#pragma once

#include "protocol/pins.h"
#include "source/fault/fault.h"

struct edges;

/* Freed with free(). */
struct edges *edges_new(const struct faults *faults, uint64_t seed, panelsim_error *error);

/* `begun` is the injector's. What is due must be taken before more is put. */
void edges_put(struct edges *edges, uint32_t begun, const struct wave_step *steps, size_t count);

/* Up to `most` steps that come before `end_ps`, in order. No step before it may be yet to come. */
size_t edges_take(struct edges *edges, int64_t end_ps, struct wave_step *steps, size_t most);
