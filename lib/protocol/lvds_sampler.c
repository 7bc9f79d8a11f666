/* Strobes lie at (k + 0.5) / 7 of each clock period. In place of a PLL's filter, every rising edge
 * is averaged with its neighbours, which smooths rounding and jitter and still follows a spread
 * spectrum. Words begin at the rising edge, so the receiver has to find the real boundary. */
#include <stdlib.h>

#include "protocol/sampler.h"

enum {
    NEIGHBOURS = 4,
    EDGE_RING = 16,
    STEP_RING = 8192,
    BLOCK_CYCLES = SAMPLER_CLOCKS * CLOCK_SAMPLES,
    ODD_CLOCK = 1 << LVDS_CLOCK_PAIR,
    EVEN_CLOCK = ODD_CLOCK << LVDS_CHANNEL_PINS,
    CHANNEL_MASK = (1 << LVDS_CHANNEL_PINS) - 1,
    LAST_HIGH_BIT = 3,
};

#define PERIOD_TOLERANCE 0.3
#define EARLY_FALL_BITS 0.2

struct lvds_sampler {
    struct block_sink sink;
    unsigned channels;
    uint32_t data_pins; /* of one channel */

    struct wave_step steps[STEP_RING];
    uint64_t step_count, cursors[LVDS_MAX_CHANNELS];

    /* The present run of regular clocks. Its times count from `origin_ps`. */
    int64_t origin_ps;
    double rises[EDGE_RING];
    uint64_t rise_count, cycle_count;
    double period_ps, cycle_start_ps;

    uint64_t even_rises;

    double starts[BLOCK_CYCLES + 1];
    size_t filled;
    bool last_de;
    struct lvds_sampling seen;
    struct block block;
};

struct lvds_sampler *lvds_sampler_new(const struct link *link, const struct block_sink *sink,
                                      panelsim_error *error)
{
    struct lvds_sampler *sampler = allocate(1, sizeof *sampler, error);
    if (!sampler)
        return NULL;
    sampler->sink = *sink;
    sampler->channels = link->channels;
    sampler->data_pins = (1u << mapping_pairs(link->mapping)) - 1;
    sampler->steps[sampler->step_count++] = (struct wave_step){0, STEP_UNDRIVEN};
    sampler->block.kind = LINK_LVDS;
    sampler->block.width = link->channels;
    sampler->block.quality = edge_quality_start();
    return sampler;
}

static int send_block(struct lvds_sampler *sampler, panelsim_error *error)
{
    struct block *block = &sampler->block;
    size_t cycles = sampler->filled - sampler->filled % CLOCK_SAMPLES;
    sampler->filled = 0;
    if (cycles == 0)
        return 0;
    double start = sampler->starts[0], period = (sampler->starts[cycles] - start) / (double)cycles;
    for (size_t i = 0; i < cycles; i++) {
        double deviation = fabs(sampler->seen.rises[i] - start - (double)i * period);
        block->quality.uncertainty_ps = MAX(block->quality.uncertainty_ps, deviation);
    }
    block->clocks = cycles / CLOCK_SAMPLES;
    block->times = (struct bit_times){sampler->origin_ps + (int64_t)start, start - trunc(start),
                                      period / LVDS_WORD_BITS};
    sampler->seen.origin_ps = sampler->origin_ps;
    block->quality.lvds = &sampler->seen;
    int result = sampler->sink.take(sampler->sink.user, block, error);
    sampler->seen.wander_ps[0] = sampler->seen.wander_ps[1] = 0;
    block->quality = edge_quality_start();
    return result;
}

static inline uint64_t spread_pairs(uint32_t pins)
{
    return (pins & CHANNEL_MASK) * UINT64_C(0x0000000810204081) & LVDS_EVERY_PAIR(1);
}

static void note_wander(struct lvds_sampling *seen, uint32_t rose, double wander_ps)
{
    if (rose & ODD_CLOCK)
        seen->wander_ps[0] = MAX(seen->wander_ps[0], wander_ps);
    if (rose & EVEN_CLOCK)
        seen->wander_ps[1] = MAX(seen->wander_ps[1], wander_ps);
}

/* The seven samples from `start` on. It also notes how near the watched pins came to a strobe.
 * A clock that is high for half its period falls right on a strobe. Receivers lock to its rising
 * edge, so it counts as the usual four bits high. */
static void strobe(struct lvds_sampler *sampler, uint64_t *cursor, uint32_t watched, double start,
                   double period, uint32_t samples[LVDS_WORD_BITS])
{
    struct edge_quality *quality = &sampler->block.quality;
    double bit_ps = period / LVDS_WORD_BITS, earliest = bit_ps, latest = 0;
    uint32_t clocks = watched & (ODD_CLOCK | EVEN_CLOCK), data = watched & ~clocks;
    uint64_t at = *cursor;
    uint32_t levels = sampler->steps[at % STEP_RING].levels;
    for (unsigned bit = 0; bit < LVDS_WORD_BITS; bit++) {
        double strobe_ps = start + (bit + 0.5) * bit_ps;
        uint32_t just_fell = 0;
        for (; at + 1 < sampler->step_count; at++) {
            const struct wave_step *next = &sampler->steps[(at + 1) % STEP_RING];
            double before = strobe_ps - (double)(next->time_ps - sampler->origin_ps);
            if (before < 0)
                break;
            uint32_t changed = next->levels ^ levels;
            if (changed & clocks && bit == 0)
                note_wander(&sampler->seen, changed & clocks & next->levels,
                            fabs(before - bit_ps / 2));
            else if (changed & clocks && bit == LAST_HIGH_BIT && before < EARLY_FALL_BITS * bit_ps)
                just_fell |= changed & clocks & levels;
            if (changed & data && before <= bit_ps) {
                earliest = MIN(earliest, before);
                latest = MAX(latest, before);
            }
            levels = next->levels;
        }
        samples[bit] = levels | just_fell;
    }
    *cursor = at;
    if (earliest <= latest) {
        quality->setup_ps = MIN(quality->setup_ps, earliest);
        quality->hold_ps = MIN(quality->hold_ps, bit_ps - latest);
    }
}

static uint64_t gather(const uint32_t samples[LVDS_WORD_BITS], unsigned shift)
{
    uint64_t word = 0;
    for (unsigned bit = 0; bit < LVDS_WORD_BITS; bit++)
        word = word << 1 | spread_pairs(samples[bit] >> shift);
    return word;
}

/* The first two samples still belong to the word before. */
static void note_unknowns(struct lvds_sampler *sampler, const uint32_t samples[LVDS_WORD_BITS],
                          unsigned channel, bool de, double end)
{
    const uint64_t tail = LVDS_EVERY_PAIR(0x60), reserved = UINT64_C(0x1010) << 24;
    const uint64_t controls = (LVDS_DE | LVDS_VS | LVDS_HS) >> 2;
    uint64_t colour = spread_pairs(sampler->data_pins) * 0x7f & ~controls & ~reserved;
    uint64_t matters = (sampler->last_de ? colour & tail : 0) | (de ? colour & ~tail : 0);
    if (channel == 0 || sampler->seen.has_even_clock)
        matters |= LVDS_PAIR_MASK(LVDS_CLOCK_PAIR);
    uint64_t unknown = gather(samples, STEP_UNKNOWN + LVDS_CHANNEL_PINS * channel);
    /* A word starts two bits into the cycle, so this time lies just after its start. */
    int64_t time_ps = sampler->origin_ps + (int64_t)((sampler->cycle_start_ps + end) / 2);
    for (unsigned signal = 0; signal < LVDS_SIGNALS; signal++)
        if (unknown & (signal < LVDS_SIGNAL_DE ? matters & LVDS_PAIR_MASK(signal)
                                               : LVDS_DE >> (2 + signal - LVDS_SIGNAL_DE)))
            sampler->seen.unknown_ps[channel][signal] = time_ps;
}

static double period_change(const struct lvds_sampler *sampler, uint64_t index)
{
    const double *rises = sampler->rises;
    return index < 2 ? 0
                     : fabs(rises[index % EDGE_RING] - 2 * rises[(index - 1) % EDGE_RING] +
                            rises[(index - 2) % EDGE_RING]);
}

static int sample_cycle(struct lvds_sampler *sampler, double end, panelsim_error *error)
{
    struct lvds_sampling *seen = &sampler->seen;
    uint64_t cycle = sampler->cycle_count++;
    size_t at = sampler->filled++;
    double start = sampler->cycle_start_ps, period = end - start;
    bool dual = sampler->channels == 2, apart = dual && fabs(seen->even_offset_ps) >= 1;
    uint32_t odd_pins = sampler->data_pins | ODD_CLOCK;
    uint32_t even_pins = dual ? odd_pins << LVDS_CHANNEL_PINS : 0;
    uint32_t samples[LVDS_MAX_CHANNELS][LVDS_WORD_BITS];

    strobe(sampler, &sampler->cursors[0], odd_pins | (apart ? 0 : even_pins), start, period,
           samples[0]);
    if (apart)
        strobe(sampler, &sampler->cursors[1], even_pins, start + seen->even_offset_ps, period,
               samples[1]);
    else
        sampler->cursors[1] = sampler->cursors[0];

    bool de = samples[0][2] >> LVDS_CONTROL_PAIR & 1;
    for (unsigned channel = 0; channel < sampler->channels; channel++) {
        const uint32_t *own = samples[apart ? channel : 0];
        uint64_t word = gather(own, LVDS_CHANNEL_PINS * channel);
        if (channel == 1 && !seen->has_even_clock)
            word |= sampler->block.words[at] & LVDS_PAIR_MASK(LVDS_CLOCK_PAIR);
        block_row(&sampler->block, channel)[at] = word;
        uint32_t any = own[0] | own[1] | own[2] | own[3] | own[4] | own[5] | own[6];
        uint32_t connected = channel == 0 || seen->has_even_clock ? odd_pins : sampler->data_pins;
        if (any >> (STEP_UNKNOWN + LVDS_CHANNEL_PINS * channel) & connected)
            note_unknowns(sampler, own, channel, de, end);
    }
    sampler->last_de = de;
    sampler->starts[at] = start;
    seen->rises[at] = sampler->rises[cycle % EDGE_RING];
    seen->period_changes[at] = period_change(sampler, cycle);
    sampler->starts[at + 1] = sampler->cycle_start_ps = end;
    return sampler->filled == BLOCK_CYCLES ? send_block(sampler, error) : 0;
}

static double smoothed_rise(const struct lvds_sampler *sampler, uint64_t index)
{
    uint64_t reach = MIN(MIN(index, sampler->rise_count - 1 - index), NEIGHBOURS);
    double centre = sampler->rises[index % EDGE_RING], sum = 0;
    for (uint64_t i = index - reach; i <= index + reach; i++)
        sum += sampler->rises[i % EDGE_RING] - centre;
    return centre + sum / (double)(2 * reach + 1);
}

static int end_run(struct lvds_sampler *sampler, panelsim_error *error)
{
    int result = 0;
    while (result == 0 && sampler->cycle_count + 1 < sampler->rise_count)
        result = sample_cycle(sampler, smoothed_rise(sampler, sampler->cycle_count + 1), error);
    if (result == 0)
        result = send_block(sampler, error);
    sampler->rise_count = sampler->cycle_count = sampler->even_rises = 0;
    return result == 0 ? sampler->sink.stop(sampler->sink.user, error) : -1;
}

static int take_rise(struct lvds_sampler *sampler, int64_t time_ps, panelsim_error *error)
{
    if (sampler->rise_count > 0) {
        double period = (double)(time_ps - sampler->origin_ps) -
                        sampler->rises[(sampler->rise_count - 1) % EDGE_RING];
        double weight = 1 / (double)MIN(sampler->rise_count, 8);
        if (sampler->rise_count == 1 ||
            fabs(period - sampler->period_ps) <= PERIOD_TOLERANCE * sampler->period_ps)
            sampler->period_ps += weight * (period - sampler->period_ps);
        else if (end_run(sampler, error) < 0)
            return -1;
    }
    if (sampler->rise_count == 0) {
        sampler->origin_ps = time_ps;
        sampler->cycle_start_ps = 0;
        sampler->cursors[0] = sampler->cursors[1] = sampler->step_count - 1;
    }
    size_t edge = sampler->rise_count++ % EDGE_RING;
    sampler->rises[edge] = (double)(time_ps - sampler->origin_ps);
    if (sampler->rise_count < sampler->cycle_count + NEIGHBOURS + 2)
        return 0;
    return sample_cycle(sampler, smoothed_rise(sampler, sampler->cycle_count + 1), error);
}

/* The even channel is sampled with the odd one's cycles, moved by its own clock's mean offset. */
static void take_even_rise(struct lvds_sampler *sampler, int64_t time_ps)
{
    if (sampler->rise_count < 2)
        return;
    double offset = (double)(time_ps - sampler->origin_ps) -
                    sampler->rises[(sampler->rise_count - 1) % EDGE_RING];
    /* Near half a period, jitter must not turn a late edge into an early one. */
    double *mean = &sampler->seen.even_offset_ps, period = sampler->period_ps;
    if (sampler->even_rises++ == 0 || fabs(*mean) > 0.75 * period)
        *mean = 0;
    if (offset - *mean > period / 2)
        offset -= period;
    else if (offset - *mean < -period / 2)
        offset += period;
    *mean += (offset - *mean) / (double)MIN(sampler->even_rises, 64);
}

int lvds_sampler_wait(struct lvds_sampler *sampler, int64_t time_ps, panelsim_error *error)
{
    if (sampler->rise_count < 2)
        return 0;
    double since = (double)(time_ps - sampler->origin_ps) -
                   sampler->rises[(sampler->rise_count - 1) % EDGE_RING];
    return since > 2 * sampler->period_ps ? end_run(sampler, error) : 0;
}

int lvds_sampler_take(struct lvds_sampler *sampler, const struct wave_step *steps, size_t count,
                      panelsim_error *error)
{
    uint32_t before = sampler->steps[(sampler->step_count - 1) % STEP_RING].levels;
    for (const struct wave_step *step = steps; step < steps + count; before = step++->levels) {
        /* Only a clock that has stopped while the data goes on can fill the ring. */
        uint64_t oldest = MIN(sampler->cursors[0], sampler->cursors[1]);
        if (sampler->rise_count > 0 && sampler->step_count - oldest == STEP_RING &&
            end_run(sampler, error) < 0)
            return -1;
        sampler->steps[sampler->step_count++ % STEP_RING] = *step;
        sampler->seen.has_even_clock |=
            step->levels & STEP_HAS_EVEN_CLOCK || !(step->levels >> STEP_UNKNOWN & EVEN_CLOCK);

        uint32_t changed = (before ^ step->levels) & (ODD_CLOCK | EVEN_CLOCK);
        if (!changed)
            continue;
        uint32_t rose = changed & step->levels & ~(before >> STEP_UNKNOWN);
        if (rose & ODD_CLOCK && take_rise(sampler, step->time_ps, error) < 0)
            return -1;
        if (rose & EVEN_CLOCK)
            take_even_rise(sampler, step->time_ps);
    }
    return 0;
}
