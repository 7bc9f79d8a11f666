/* The receiver as one stage: blocks go in, and pixels and timed events come out. */
#pragma once

#include "panel/receiver/ports.h"
#include "protocol/block.h"

enum engine { ENGINE_WORD, ENGINE_BIT };

/* The most blocks that may have been offered and not yet be done with. */
enum { RECEIVER_AHEAD = 16 };

struct receiver_config {
    struct link link;
    enum engine engine;
    unsigned phase_bits; /* how much earlier than the blocks the deserializer's words begin */
    bool probes;
    bool threaded; /* the RTL has a thread of its own, if one can be had */
};

struct receiver;

struct receiver *receiver_new(const struct receiver_config *config, panelsim_error *error);
void receiver_free(struct receiver *receiver);

/* Changes the lanes of an eDP receiver, which loses its lock. With `aligned`
 * it starts out trusting the boundary of the words. */
void receiver_set_link(struct receiver *receiver, const struct link *link, bool aligned);

/* Chooses eDP's scrambler seed and whether frame CRCs are computed, without losing the lock. */
void receiver_set_options(struct receiver *receiver, bool assr, bool crc, unsigned scrambling);

/* Lets that thread start on a block. It must be run next after those offered before it, with no
 * change of the receiver's settings in between, and stay as it is until then. */
void receiver_offer(struct receiver *receiver, const struct block *block);

/* The output lasts until the next call. */
const struct rx_output *receiver_run(struct receiver *receiver, const struct block *block);

/* When the sample that came out in this slot of an event of the last block was on the wire. */
int64_t receiver_event_time(const struct receiver *receiver, const struct rx_event *event,
                            unsigned slot);

/* Dead clocks that bring out all that is still inside, and then end the lock. */
unsigned receiver_drain_clocks(void);

/* How many bits of the blocks the outputs are behind, by the last event. */
int receiver_lag_bits(const struct receiver *receiver);
