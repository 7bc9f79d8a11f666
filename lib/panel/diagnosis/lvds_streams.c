#include "panel/diagnosis/lvds_streams.h"

#include <stdlib.h>

enum {
    CLOCK_PROBES = 64,
    WORD_BITS = 64,
    MOST_EDGES = 40000, /* of one bit: two frames of the greatest height */
    FEWEST_LINES = 4,
    NARROWEST = 4,
};

static bool find_clock(const struct lvds_streams *streams, unsigned pin, struct lvds_clock *clock)
{
    unsigned channel = pin / LVDS_CHANNEL_PINS, pair = pin % LVDS_CHANNEL_PINS;
    const unsigned twice = 0x63 << LVDS_WORD_BITS | 0x63;
    for (unsigned guess = 0; guess < 2 * LVDS_WORD_BITS; guess++) {
        unsigned boundary = guess / 2, inverted = guess % 2, votes = 0;
        unsigned pattern = (twice >> boundary ^ (inverted ? 0x7f : 0)) & 0x7f;
        for (size_t i = 0; i < CLOCK_PROBES; i++) {
            size_t at = streams->length * (2 * i + 1) / (2 * CLOCK_PROBES);
            votes += (streams->rows[channel][at] >> 8 * pair & 0x7f) == pattern;
        }
        if (votes > CLOCK_PROBES - (pair == LVDS_CLOCK_PAIR ? CLOCK_PROBES / 4 : 1)) {
            *clock = (struct lvds_clock){true, inverted, pin, (int)boundary};
            return true;
        }
    }
    return false;
}

/* Looks for the clock of `channel` on the data pairs of `host`. */
static void find_stray_clock(struct lvds_streams *streams, unsigned channel, unsigned host)
{
    struct lvds_clock *clock = &streams->clocks[channel];
    for (unsigned pair = 0; !clock->found && pair < streams->pairs; pair++)
        if (host * LVDS_CHANNEL_PINS + pair != streams->clocks[1 - channel].pin)
            find_clock(streams, host * LVDS_CHANNEL_PINS + pair, clock);
}

void lvds_streams_open(struct lvds_streams *streams, const struct evidence *evidence)
{
    *streams = (struct lvds_streams){
        .length = evidence->excerpt->length,
        .channels = evidence->link.channels,
        .pairs = mapping_pairs(evidence->link.mapping),
        .frame_width = results_measured(evidence->results, "h_active") / evidence->link.channels,
        .clocks = {{.pin = PANELSIM_PIN_ODD_CLK}, {.pin = PANELSIM_PIN_EVEN_CLK}},
    };
    for (unsigned channel = 0; channel < streams->channels; channel++) {
        struct lvds_clock *clock = &streams->clocks[channel];
        streams->rows[channel] = recorder_row(evidence->recorder, evidence->excerpt, channel);
        find_clock(streams, clock->pin, clock);
        find_stray_clock(streams, channel, channel);
    }
    for (unsigned channel = 0; streams->channels == 2 && channel < 2; channel++)
        find_stray_clock(streams, channel, 1 - channel);
    /* The even word that goes with an odd one is the nearest to it. */
    struct lvds_clock *odd = &streams->clocks[0], *even = &streams->clocks[1];
    if (!odd->found)
        odd->boundary = even->boundary;
    int apart = even->found ? (even->boundary - odd->boundary + 10) % LVDS_WORD_BITS - 3 : 0;
    even->boundary = odd->boundary + apart;
}

struct edges {
    uint32_t at[MOST_EDGES];
    size_t count;
};

static void collect_edges(const uint64_t *words, size_t length, uint64_t watched,
                          struct edges edges[WORD_BITS])
{
    for (unsigned bit = 0; bit < WORD_BITS; bit++)
        edges[bit].count = 0;
    for (size_t i = 1; i < length && watched; i++) {
        for (uint64_t moved = (words[i] ^ words[i - 1]) & watched; moved; moved &= moved - 1) {
            unsigned bit = (unsigned)__builtin_ctzll(moved);
            edges[bit].at[edges[bit].count++] = (uint32_t)i;
            if (edges[bit].count == MOST_EDGES)
                watched ^= UINT64_C(1) << bit;
        }
    }
}

/* The time from a rise to the edge `span` later, if `share` of the rises have the same; or 0. */
static uint32_t usual_span(const uint32_t *rises, size_t lines, size_t span, double share)
{
    uint32_t usual = 0;
    size_t lead = 0, alike = 0;
    for (size_t i = 0; i < lines; i++) {
        uint32_t length = rises[2 * i + span] - rises[2 * i];
        usual = lead ? usual : length;
        lead = length == usual ? lead + 1 : lead - 1;
    }
    for (size_t i = 0; i < lines; i++)
        alike += rises[2 * i + span] - rises[2 * i] == usual;
    return (double)alike >= share * (double)lines ? usual : 0;
}

static bool follows_gap(const uint32_t *rises, size_t line, uint32_t period)
{
    return rises[2 * line] - (line ? rises[2 * line - 1] : 0) > period;
}

/* Takes the frame after the first gap, or else the part of the one before it. */
static bool sample_lines(const uint32_t *rises, size_t lines, size_t length,
                         struct de_candidate *candidate)
{
    size_t top = 0;
    while (top < lines && !follows_gap(rises, top, candidate->period))
        top++;
    if (top == lines && length - rises[2 * lines - 1] <= candidate->period)
        return false;
    size_t first = top, end = MIN(top + 1, lines);
    while (end < lines && !follows_gap(rises, end, candidate->period))
        end++;
    if (end == lines && end - top < top) {
        first = 0;
        end = top;
    }
    /* A scattered order lets a wrong guess fail early. */
    size_t count = MIN(end - first, MOST_SAMPLED_LINES), stride = 131;
    for (size_t i = 1; i <= count; i++) {
        size_t line = first + i * stride % count * (end - first) / count;
        uint32_t start = rises[2 * line], stop = rises[2 * line + 1];
        if (stop - start != candidate->width || start < STREAM_MARGIN ||
            stop + STREAM_MARGIN >= length)
            continue;
        candidate->starts[candidate->line_count] = start;
        candidate->numbers[candidate->line_count++] = (int32_t)line - (int32_t)top;
    }
    return candidate->line_count > 0;
}

static bool moves_as_de(const struct edges *edges, bool starts_high, size_t length,
                        struct de_candidate *candidate)
{
    const uint32_t *rises = edges->at + starts_high;
    if (edges->count < 2 * FEWEST_LINES + 1)
        return false;
    size_t lines = (edges->count - starts_high) / 2;
    length = edges->count == MOST_EDGES ? edges->at[MOST_EDGES - 1] : length;
    candidate->width = usual_span(rises, lines, 1, 0.9);
    candidate->period = usual_span(rises, lines - 1, 2, 0.5);
    if (candidate->width < NARROWEST || candidate->period == 0)
        return false;

    uint32_t longest = starts_high ? edges->at[0] : 0;
    uint64_t high = 0;
    for (size_t i = 0; i < lines; i++) {
        longest = MAX(longest, rises[2 * i + 1] - rises[2 * i]);
        high += rises[2 * i + 1] - rises[2 * i];
    }
    /* Not lines times width: a colour bit whose lines are split in two would then outdo DE. */
    candidate->duty = (double)high / (double)length;
    return longest < candidate->period && sample_lines(rises, lines, length, candidate);
}

static size_t keep_busiest(struct de_candidate *candidates, size_t count)
{
    double most = 0;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        most = fmax(most, candidates[i].duty);
    for (size_t i = 0; i < count; i++)
        if (candidates[i].duty >= 0.98 * most)
            candidates[kept++] = candidates[i];
    return kept;
}

struct de_candidate *lvds_find_de(const struct lvds_streams *streams, size_t *count,
                                  panelsim_error *error)
{
    struct edges *edges = allocate(WORD_BITS, sizeof *edges, error);
    struct de_candidate *candidates =
        edges ? allocate(2 * LVDS_PINS * LVDS_WORD_BITS, sizeof *candidates, error) : NULL;
    *count = 0;
    for (unsigned channel = 0; candidates && channel < streams->channels; channel++) {
        const uint64_t *words = streams->rows[channel];
        uint64_t watched = LVDS_EVERY_PAIR(0x7f) >> 8 * (LVDS_CHANNEL_PINS - streams->pairs) |
                           LVDS_PAIR_MASK(LVDS_CLOCK_PAIR);
        for (size_t i = 0; i < COUNT_OF(streams->clocks); i++)
            if (streams->clocks[i].pin / LVDS_CHANNEL_PINS == channel)
                watched &= ~LVDS_PAIR_MASK(streams->clocks[i].pin % LVDS_CHANNEL_PINS);
        collect_edges(words, streams->length, watched, edges);
        for (unsigned guess = 0; guess < 2 * WORD_BITS; guess++) {
            unsigned bit = guess / 2;
            unsigned pin = bit / 8 == LVDS_CLOCK_PAIR ? streams->clocks[channel].pin
                                                      : channel * LVDS_CHANNEL_PINS + bit / 8;
            struct de_candidate *next = &candidates[*count];
            *next = (struct de_candidate){
                .pin = pin, .slot = LVDS_WORD_BITS - 1 - bit % 8, .inverted = guess % 2};
            /* Stripes in the picture look like lines too, with the real blanking as their gap. */
            *count += moves_as_de(&edges[bit], (words[0] >> bit & 1) != next->inverted,
                                  streams->length, next) &&
                      !(next->period < streams->frame_width);
        }
    }
    *count = candidates ? keep_busiest(candidates, *count) : 0;
    free(edges);
    return candidates;
}
