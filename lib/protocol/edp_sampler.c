/* Clock and data recovery. The bit period is first estimated from the spacing of edges; a digital
 * PLL then follows the edges of all lanes, each of which keeps a phase of its own. */
#include <stdlib.h>
#include <string.h>

#include "protocol/sampler.h"

enum {
    ACQUIRE_STEPS = 1024,
    WORD_RING = 8,
    LONGEST_RUN = 6,   /* bits; 8b/10b has five */
    SILENCE_BITS = 64, /* with no edge on any lane */
    SETTLE_BITS = 8,   /* a word is held so long for the lanes whose phase is late */
    DOUBT_PER_EDGE = 4,
    DOUBT_LIMIT = 400,
    EDGES_WITHOUT_SINGLE = 2048,
};

#define PHASE_GAIN (1.0 / 32)
#define PERIOD_GAIN (1.0 / 16384)
#define LANE_GAIN (1.0 / 512)

struct lane {
    uint64_t toggles[WORD_RING]; /* a bit for each edge */
    uint64_t level;              /* at the end of the last word */
    int64_t last_bit;
    double offset_ps;
    bool seen;
};

struct edp_sampler {
    struct block_sink sink;
    uint32_t pins, levels, unknown;
    int64_t last_edge_ps, unknown_since_ps[EDP_MAX_LANES];
    unsigned sampled_unknown; /* the lanes, in this block */

    struct wave_step waiting[ACQUIRE_STEPS];
    size_t waiting_count;
    uint32_t levels_before_waiting;

    /* Bit `bit` starts at `phase_ps`, counted from `origin_ps`. */
    bool locked;
    int64_t origin_ps, bit, word_count;
    double phase_ps, bit_ps, block_start_ps;
    double earliest_ps, latest_ps; /* of the edges of this block, from where they were due */
    unsigned doubt, since_single;
    struct lane lanes[EDP_MAX_LANES];
    struct block block;
};

struct edp_sampler *edp_sampler_new(const struct link *link, const struct block_sink *sink,
                                    panelsim_error *error)
{
    struct edp_sampler *sampler = allocate(1, sizeof *sampler, error);
    if (!sampler)
        return NULL;
    sampler->sink = *sink;
    sampler->pins = (1u << link->lanes) - 1;
    sampler->block.kind = LINK_EDP;
    return sampler;
}

static int send_block(struct edp_sampler *sampler, panelsim_error *error)
{
    struct block *block = &sampler->block;
    if (block->clocks == 0)
        return 0;
    double start = sampler->block_start_ps;
    double end = sampler->phase_ps +
                 (double)(sampler->word_count * EDP_WORD_BITS - sampler->bit) * sampler->bit_ps;
    block->times = (struct bit_times){sampler->origin_ps + (int64_t)start, start - trunc(start),
                                      (end - start) / (double)block_bits(block)};
    block->quality = (struct edge_quality){
        .uncertainty_ps = 1 + MAX(sampler->latest_ps, -sampler->earliest_ps),
        .setup_ps = sampler->bit_ps / 2 - sampler->latest_ps,
        .hold_ps = sampler->bit_ps / 2 + sampler->earliest_ps,
        .unknown_lanes = sampler->sampled_unknown,
    };
    sampler->sampled_unknown = 0;
    int result = sampler->sink.take(sampler->sink.user, block, error);
    sampler->block_start_ps = end;
    sampler->earliest_ps = sampler->latest_ps = 0;
    block->clocks = 0;
    return result;
}

static int finish_word(struct edp_sampler *sampler, panelsim_error *error)
{
    size_t slot = (size_t)(sampler->word_count++ % WORD_RING), clock = sampler->block.clocks++;
    for (unsigned i = 0; sampler->pins >> i; i++) {
        struct lane *lane = &sampler->lanes[i];
        uint64_t word = lane->toggles[slot] ^ lane->level;
        for (unsigned reach = 1; reach < EDP_WORD_BITS; reach *= 2)
            word ^= word << reach;
        lane->toggles[slot] = 0;
        lane->level = word >> (EDP_WORD_BITS - 1) & 1;
        block_row(&sampler->block, i)[clock] = word & EDP_WORD_MASK;
    }
    return sampler->block.clocks == SAMPLER_CLOCKS ? send_block(sampler, error) : 0;
}

static int lose_lock(struct edp_sampler *sampler, panelsim_error *error)
{
    int result = 0;
    while (result == 0 && (sampler->word_count + 1) * EDP_WORD_BITS <= sampler->bit + 1)
        result = finish_word(sampler, error);
    sampler->locked = false;
    if (result < 0 || send_block(sampler, error) < 0)
        return -1;
    return sampler->sink.stop(sampler->sink.user, error);
}

static void follow_edge(struct edp_sampler *sampler, unsigned index, double time_ps)
{
    struct lane *lane = &sampler->lanes[index];
    double ahead_ps = time_ps - sampler->phase_ps - lane->offset_ps;
    int64_t bits = (int64_t)(ahead_ps / sampler->bit_ps + 16.5) - 16;
    double error_ps = ahead_ps - (double)bits * sampler->bit_ps;
    int64_t bit = MAX(sampler->bit + bits, sampler->word_count * EDP_WORD_BITS);
    lane->toggles[bit / EDP_WORD_BITS % WORD_RING] ^= UINT64_C(1) << bit % EDP_WORD_BITS;

    if (!lane->seen) {
        lane->offset_ps = error_ps;
        lane->seen = true;
        sampler->block.width = MAX(sampler->block.width, index < 2 ? index + 1 : EDP_MAX_LANES);
        error_ps = 0;
    }
    sampler->bit += bits;
    sampler->phase_ps += (double)bits * sampler->bit_ps + PHASE_GAIN * error_ps;
    sampler->bit_ps += PERIOD_GAIN * error_ps;
    if (index > 0)
        lane->offset_ps += LANE_GAIN * error_ps;
    sampler->earliest_ps = MIN(sampler->earliest_ps, error_ps);
    sampler->latest_ps = MAX(sampler->latest_ps, error_ps);

    /* Edges that do not fit the period mean that the rate has changed. */
    int64_t run = bit - lane->last_bit;
    lane->last_bit = bit;
    if (run < 1 || run > LONGEST_RUN || fabs(error_ps) > 0.45 * sampler->bit_ps)
        sampler->doubt += DOUBT_PER_EDGE;
    else if (sampler->doubt > 0)
        sampler->doubt--;
    sampler->since_single = run == 1 ? 0 : sampler->since_single + 1;
}

static int follow_step(struct edp_sampler *sampler, int64_t time_ps, uint32_t changed,
                       panelsim_error *error)
{
    for (; changed; changed &= changed - 1)
        follow_edge(sampler, (unsigned)__builtin_ctz(changed),
                    (double)(time_ps - sampler->origin_ps));
    while ((sampler->word_count + 1) * EDP_WORD_BITS + SETTLE_BITS <= sampler->bit)
        if (finish_word(sampler, error) < 0)
            return -1;
    bool astray = sampler->doubt > DOUBT_LIMIT || sampler->since_single > EDGES_WITHOUT_SINGLE;
    return astray ? lose_lock(sampler, error) : 0;
}

static int compare_doubles(const void *a, const void *b)
{
    double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

/* About half of all runs are a single bit, so the short ones give a first guess. */
static double estimate_bit_ps(const struct edp_sampler *sampler)
{
    double runs[ACQUIRE_STEPS];
    size_t count = 0;
    for (unsigned lane = 0; lane < EDP_MAX_LANES; lane++) {
        uint32_t levels = sampler->levels_before_waiting;
        int64_t last_ps = -1;
        for (size_t i = 0; i < sampler->waiting_count && count < ACQUIRE_STEPS; i++) {
            const struct wave_step *step = &sampler->waiting[i];
            if ((step->levels ^ levels) >> lane & 1) {
                if (last_ps >= 0)
                    runs[count++] = (double)(step->time_ps - last_ps);
                last_ps = step->time_ps;
            }
            levels = step->levels;
        }
    }
    if (count < EDP_WORD_BITS)
        return 0;
    qsort(runs, count, sizeof *runs, compare_doubles);
    double bit_ps = runs[count / 8];
    for (unsigned longest = 1; longest < LONGEST_RUN && bit_ps > 0; longest += 2) {
        double time_ps = 0, bits = 0;
        for (size_t i = 0; i < count && runs[i] < (longest + 0.5) * bit_ps; i++) {
            time_ps += runs[i];
            bits += fmax(1, round(runs[i] / bit_ps));
        }
        bit_ps = bits > 0 ? time_ps / bits : 0;
    }
    return bit_ps;
}

static bool silent_since(const struct edp_sampler *sampler, int64_t last_ps, int64_t time_ps)
{
    return (double)(time_ps - last_ps) > SILENCE_BITS * sampler->bit_ps;
}

/* Locks, and then goes over the steps that were waiting, from the last silence among them on. */
static int acquire(struct edp_sampler *sampler, panelsim_error *error)
{
    const struct wave_step *steps = sampler->waiting;
    size_t count = sampler->waiting_count, first = count - 1;
    sampler->bit_ps = estimate_bit_ps(sampler);
    sampler->waiting_count = 0;
    if (sampler->bit_ps < 1)
        return 0;
    while (first > 0 && !silent_since(sampler, steps[first - 1].time_ps, steps[first].time_ps))
        first--;
    uint32_t levels = first > 0 ? steps[first - 1].levels : sampler->levels_before_waiting;

    memset(sampler->lanes, 0, sizeof sampler->lanes);
    for (unsigned lane = 0; lane < EDP_MAX_LANES; lane++)
        sampler->lanes[lane].level = levels >> lane & 1;
    sampler->locked = true;
    sampler->origin_ps = steps[first].time_ps;
    sampler->bit = sampler->word_count = 0;
    sampler->phase_ps = sampler->block_start_ps = 0;
    sampler->doubt = sampler->since_single = sampler->block.width = 0;
    for (size_t i = first; i < count && sampler->locked; levels = steps[i++].levels)
        if (follow_step(sampler, steps[i].time_ps, steps[i].levels ^ levels, error) < 0)
            return -1;
    return 0;
}

int edp_sampler_wait(struct edp_sampler *sampler, int64_t time_ps, panelsim_error *error)
{
    return sampler->locked && silent_since(sampler, sampler->last_edge_ps, time_ps)
               ? lose_lock(sampler, error)
               : 0;
}

/* An x or z reads as 0, which may happen to be the right bit. One that lasts until it is sampled is
 * noted as it ends: a lane that stays so has been turned off, and shows as silent. */
static void follow_unknown(struct edp_sampler *sampler, int64_t time_ps, uint32_t unknown)
{
    for (uint32_t changed = unknown ^ sampler->unknown; changed; changed &= changed - 1) {
        int lane = __builtin_ctz(changed);
        if (unknown >> lane & 1)
            sampler->unknown_since_ps[lane] = time_ps;
        else if (sampler->locked && sampler->lanes[lane].seen &&
                 (double)(time_ps - sampler->unknown_since_ps[lane]) > sampler->bit_ps / 2 &&
                 !silent_since(sampler, sampler->last_edge_ps, time_ps))
            sampler->sampled_unknown |= 1u << lane;
    }
    sampler->unknown = unknown;
}

int edp_sampler_take(struct edp_sampler *sampler, const struct wave_step *steps, size_t count,
                     panelsim_error *error)
{
    for (const struct wave_step *step = steps; step < steps + count; step++) {
        follow_unknown(sampler, step->time_ps, step->levels >> STEP_UNKNOWN & sampler->pins);
        uint32_t before = sampler->levels, changed = (step->levels & sampler->pins) ^ before;
        if (!changed)
            continue;
        if (edp_sampler_wait(sampler, step->time_ps, error) < 0)
            return -1;
        sampler->levels ^= changed;
        sampler->last_edge_ps = step->time_ps;
        if (sampler->locked) {
            if (follow_step(sampler, step->time_ps, changed, error) < 0)
                return -1;
            continue;
        }
        if (sampler->waiting_count == 0)
            sampler->levels_before_waiting = before;
        sampler->waiting[sampler->waiting_count++] =
            (struct wave_step){step->time_ps, sampler->levels};
        if (sampler->waiting_count == ACQUIRE_STEPS && acquire(sampler, error) < 0)
            return -1;
    }
    return 0;
}
