#include "source/fault/edges.h"

#include "protocol/lvds_word.h"
#include "util/arithmetic.h"

/* Holds the longest skew both ways, with the fastest clock that other faults can make. */
enum { QUEUE = 16384, MOST_STRANDS = 12 };
_Static_assert(QUEUE > 12 * MOST_SKEW_BITS, "a queue must hold all edges that are under way");

/* Pins whose edges move together. */
struct strand {
    uint32_t mask; /* over a step's levels, x and z included */
    int64_t skew_ps, jitter_ps, last_ps;
    size_t head, tail;
};

struct edges {
    const struct faults *faults;
    uint32_t begun, levels_in, levels_out, jittering;
    int64_t latency_ps;
    uint64_t random;
    struct strand strands[MOST_STRANDS];
    size_t count;
    struct wave_step queues[MOST_STRANDS][QUEUE];
};

static void add_strand(struct edges *edges, uint32_t pins)
{
    if (pins)
        edges->strands[edges->count++].mask = pins | pins << STEP_UNKNOWN;
}

struct edges *edges_new(const struct faults *faults, uint64_t seed, panelsim_error *error)
{
    const uint32_t clocks = (1u | 1u << LVDS_CHANNEL_PINS) << LVDS_CLOCK_PAIR;
    struct edges *edges = allocate(1, sizeof *edges, error);
    if (!edges)
        return NULL;
    edges->faults = faults;
    edges->random = ~seed;
    edges->levels_in = edges->levels_out = STEP_UNDRIVEN;
    edges->jittering = faults_find(faults, FAULT_JITTER) ? faults->pins & ~clocks : 0;

    uint32_t alone = edges->jittering;
    for (const struct fault *fault = faults->items; fault < faults->items + faults->count;
         fault++) {
        if (fault->kind == FAULT_SKEW) {
            alone |= 1u << fault->pins[0];
            edges->latency_ps = MAX(edges->latency_ps, -fault->amount);
        }
    }
    edges->latency_ps += faults_largest(faults, FAULT_JITTER);
    add_strand(edges, faults->pins & ~alone);
    for (; alone; alone &= alone - 1)
        add_strand(edges, alone & -alone);
    return edges;
}

static void begin_faults(struct edges *edges, uint32_t begun)
{
    edges->begun = begun;
    for (; begun; begun &= begun - 1) {
        const struct fault *fault = &edges->faults->items[__builtin_ctz(begun)];
        for (struct strand *strand = edges->strands; strand < edges->strands + edges->count;
             strand++) {
            if (fault->kind == FAULT_SKEW && strand->mask >> fault->pins[0] & 1)
                strand->skew_ps = fault->amount;
            if (fault->kind == FAULT_JITTER && strand->mask & edges->jittering)
                strand->jitter_ps = fault->amount;
        }
    }
}

void edges_put(struct edges *edges, uint32_t begun, const struct wave_step *steps, size_t count)
{
    if (begun != edges->begun)
        begin_faults(edges, begun);
    for (size_t i = 0; i < edges->count; i++) {
        struct strand *strand = &edges->strands[i];
        uint32_t before = edges->levels_in;
        for (const struct wave_step *step = steps; step < steps + count; before = step++->levels) {
            if (!((step->levels ^ before) & strand->mask))
                continue;
            int64_t time_ps = step->time_ps + edges->latency_ps + strand->skew_ps;
            if (strand->jitter_ps)
                time_ps += (int64_t)(random_fraction(&edges->random) *
                                     (double)(2 * strand->jitter_ps + 1)) -
                           strand->jitter_ps;
            /* An edge cannot overtake the one before it: the pulse between them vanishes. */
            strand->last_ps = MAX(strand->last_ps, time_ps);
            edges->queues[i][strand->tail++ % QUEUE] =
                (struct wave_step){strand->last_ps, step->levels & strand->mask};
        }
    }
    edges->levels_in = steps[count - 1].levels;
}

static int64_t next_ps(const struct edges *edges, size_t index)
{
    const struct strand *strand = &edges->strands[index];
    return strand->head == strand->tail ? INT64_MAX
                                        : edges->queues[index][strand->head % QUEUE].time_ps;
}

size_t edges_take(struct edges *edges, int64_t end_ps, struct wave_step *steps, size_t most)
{
    int64_t due_ps[MOST_STRANDS] = {0};
    for (size_t i = 0; i < edges->count; i++)
        due_ps[i] = next_ps(edges, i);
    for (size_t count = 0;;) {
        size_t first = 0;
        int64_t time_ps = INT64_MAX;
        for (size_t i = 0; i < edges->count; i++) {
            first = due_ps[i] < time_ps ? i : first;
            time_ps = MIN(time_ps, due_ps[i]);
        }
        bool same_step = count > 0 && steps[count - 1].time_ps == time_ps;
        if (time_ps >= end_ps || (count == most && !same_step))
            return count;
        struct strand *strand = &edges->strands[first];
        edges->levels_out = (edges->levels_out & ~strand->mask) |
                            edges->queues[first][strand->head++ % QUEUE].levels;
        due_ps[first] = next_ps(edges, first);
        count += !same_step;
        steps[count - 1] = (struct wave_step){time_ps, edges->levels_out};
    }
}
