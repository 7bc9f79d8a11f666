#include "source/fault/edges.h"

#include "protocol/lvds_word.h"
#include "util/arithmetic.h"

/* Holds the longest skew both ways, with the fastest clock that other faults can make. */
enum { QUEUE_LENGTH = 16384, MOST_GROUPS = 12 };
_Static_assert(QUEUE_LENGTH > 12 * MOST_SKEW_BITS,
               "a queue must hold all edges that are under way");

/* Pins whose edges move together. A pin with skew or jitter is a group by itself, and the rest
 * share one. Each group has a queue of moved edges, and edges_take() merges the queues. */
struct pin_group {
    uint32_t mask; /* over a step's levels, x and z included */
    int64_t skew_ps, jitter_ps, last_ps;
    size_t head, tail;
};

struct edges {
    const struct faults *faults;
    uint32_t begun, levels_in, levels_out;
    uint32_t jittering; /* the pins that jitter moves: all but the LVDS clocks */
    int64_t latency_ps; /* added to every edge, so that none has to move back in time */
    uint64_t random;
    struct pin_group groups[MOST_GROUPS];
    size_t count;
    struct wave_step queues[MOST_GROUPS][QUEUE_LENGTH];
};

static void add_group(struct edges *edges, uint32_t pins)
{
    if (pins)
        edges->groups[edges->count++].mask = pins | pins << STEP_UNKNOWN;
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
    add_group(edges, faults->pins & ~alone);
    for (; alone; alone &= alone - 1)
        add_group(edges, alone & -alone);
    return edges;
}

static void begin_faults(struct edges *edges, uint32_t begun)
{
    edges->begun = begun;
    for (; begun; begun &= begun - 1) {
        const struct fault *fault = &edges->faults->items[__builtin_ctz(begun)];
        for (struct pin_group *group = edges->groups; group < edges->groups + edges->count;
             group++) {
            if (fault->kind == FAULT_SKEW && group->mask >> fault->pins[0] & 1)
                group->skew_ps = fault->amount;
            if (fault->kind == FAULT_JITTER && group->mask & edges->jittering)
                group->jitter_ps = fault->amount;
        }
    }
}

void edges_put(struct edges *edges, uint32_t begun, const struct wave_step *steps, size_t count)
{
    if (begun != edges->begun)
        begin_faults(edges, begun);
    for (size_t i = 0; i < edges->count; i++) {
        struct pin_group *group = &edges->groups[i];
        uint32_t before = edges->levels_in;
        for (const struct wave_step *step = steps; step < steps + count; before = step++->levels) {
            if (!((step->levels ^ before) & group->mask))
                continue;
            int64_t time_ps = step->time_ps + edges->latency_ps + group->skew_ps;
            if (group->jitter_ps)
                time_ps += (int64_t)(random_fraction(&edges->random) *
                                     (double)(2 * group->jitter_ps + 1)) -
                           group->jitter_ps;
            /* An edge cannot overtake the one before it: the pulse between them vanishes. */
            group->last_ps = MAX(group->last_ps, time_ps);
            edges->queues[i][group->tail++ % QUEUE_LENGTH] =
                (struct wave_step){group->last_ps, step->levels & group->mask};
        }
    }
    edges->levels_in = steps[count - 1].levels;
}

static int64_t next_ps(const struct edges *edges, size_t index)
{
    const struct pin_group *group = &edges->groups[index];
    return group->head == group->tail ? INT64_MAX
                                      : edges->queues[index][group->head % QUEUE_LENGTH].time_ps;
}

size_t edges_take(struct edges *edges, int64_t end_ps, struct wave_step *steps, size_t most)
{
    int64_t due_ps[MOST_GROUPS] = {0};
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
        struct pin_group *group = &edges->groups[first];
        edges->levels_out = (edges->levels_out & ~group->mask) |
                            edges->queues[first][group->head++ % QUEUE_LENGTH].levels;
        due_ps[first] = next_ps(edges, first);
        count += !same_step;
        steps[count - 1] = (struct wave_step){time_ps, edges->levels_out};
    }
}
