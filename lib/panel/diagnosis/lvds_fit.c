#include "panel/diagnosis/lvds_fit.h"

#include <stdlib.h>
#include <string.h>

#include "panel/diagnosis/picture.h"

/* A hint settles a tie between faults. A leaning only says which of the two comes first. */
enum { COST_FAULT = 100, COST_UNEXPLAINED = 250, COST_HINT = 20, COST_LEANING = 1 };
enum { MOST_SKEW = 2, DE_SLOT = 0x40, SYNC_SLOTS = 0x30, NO_FIT = 1 << 20 };

/* A trace is out by a bit or two, and a register too many or too few by a whole word. */
static const int skews[] = {-MOST_SKEW, -1, 1, MOST_SKEW, LVDS_WORD_BITS, -LVDS_WORD_BITS};

struct search {
    const struct evidence *evidence;
    const struct lvds_streams *streams;
    const struct de_candidate *de;
    struct lvds_fit best, rival;
    unsigned ceiling; /* the cost from which a fit would lose to the mistakes in the picture */

    /* What the source would send for the sampled lines, and which bits of that are certain. */
    uint64_t *words, known;
    pixel_t row[LIMIT_ACTIVE];
};

static unsigned bits_of(const struct lvds_fit *fit, const struct lvds_streams *streams,
                        unsigned pin, const struct pair_fit *pair, size_t word)
{
    int late = fit->origin + pair->skew + streams->clocks[pin / LVDS_CHANNEL_PINS].boundary -
               streams->clocks[0].boundary;
    unsigned bits = lvds_stream_bits(streams, pin, word * LVDS_WORD_BITS + (size_t)late);
    bits = (fit->mirrored ? mirror_bits(bits) : bits) ^ (pair->inverted ? 0x7f : 0);
    bool has_de = pair->source % LVDS_CHANNEL_PINS == LVDS_CONTROL_PAIR;
    return has_de && fit->inverted_de ? bits ^ DE_SLOT : bits;
}

unsigned lvds_fit_bits(const struct lvds_fit *fit, const struct lvds_streams *streams, unsigned pin,
                       size_t word)
{
    return bits_of(fit, streams, pin, &fit->pairs[pin], word);
}

static uint64_t *intended_line(const struct search *search, unsigned channel, size_t line)
{
    return search->words + (line * LVDS_MAX_CHANNELS + channel) * search->de->width;
}

/* False if the picture has no such lines. */
static bool model_source(struct search *search, const struct lvds_fit *fit)
{
    const struct picture *picture = search->evidence->picture;
    const struct de_candidate *de = search->de;
    const pixel_t certain = pixel_mask(search->evidence->bpc);
    lvds_map(fit->mapping, &certain, 1, 1, 0, &search->known);
    for (size_t line = 0; line < de->line_count; line++) {
        int64_t height = picture_height(picture), number = de->numbers[line];
        if (number >= height || -number > height)
            return false;
        picture_row(picture, fit->frame, (uint32_t)(number < 0 ? height + number : number),
                    search->row);

        for (unsigned channel = 0; channel < fit->channels; channel++)
            lvds_map(fit->mapping, search->row + channel, fit->channels, de->width, 0,
                     intended_line(search, channel, line));
    }
    return true;
}

static unsigned known_bits(const struct search *search, const struct lvds_fit *fit, unsigned source)
{
    return fit->by_picture ? search->known >> 8 * (source % LVDS_CHANNEL_PINS) & 0x7f : 0;
}

static bool pair_matches(const struct search *search, const struct lvds_fit *fit, unsigned pin,
                         const struct pair_fit *pair)
{
    const struct de_candidate *de = search->de;
    unsigned channel = pair->source / LVDS_CHANNEL_PINS,
             shift = 8 * (pair->source % LVDS_CHANNEL_PINS);
    unsigned known = known_bits(search, fit, pair->source);
    for (size_t line = 0; known && line < de->line_count; line++) {
        const uint64_t *words = intended_line(search, channel, line);
        for (size_t x = 0; x < de->width; x++)
            if ((bits_of(fit, search->streams, pin, pair, de->starts[line] + x) ^
                 words[x] >> shift) &
                known)
                return false;
    }
    return true;
}

/* The level at which a pair stays through lines and blanking, or -1. */
static int stuck_level(const struct search *search, unsigned pin)
{
    const struct de_candidate *de = search->de;
    unsigned any = 0, all = 0x7f;
    for (size_t line = 0; line < de->line_count && (!any || all == 0x7f); line++) {
        for (size_t word = de->starts[line]; word <= de->starts[line] + de->width + 1; word++) {
            unsigned bits = lvds_stream_bits(search->streams, pin, word * LVDS_WORD_BITS);
            any |= bits;
            all &= bits;
        }
    }
    return !any ? 0 : all == 0x7f ? 1 : -1;
}

/* Most sources send black in the blanking, and keep their syncs still under the pixels. */
static unsigned control_hints(const struct search *search, const struct lvds_fit *fit)
{
    const struct de_candidate *de = search->de;
    unsigned colour = 0, syncs_moved = 0;
    for (size_t line = 0; line < de->line_count; line++) {
        size_t start = de->starts[line];
        unsigned first = lvds_fit_bits(fit, search->streams, de->pin, start);
        for (size_t x = 1; x < de->width; x++)
            syncs_moved |= first ^ lvds_fit_bits(fit, search->streams, de->pin, start + x);
        colour |= lvds_fit_bits(fit, search->streams, de->pin, start + de->width);
    }
    return COST_HINT * (((colour & 0xf) != 0) + ((syncs_moved & SYNC_SLOTS) != 0));
}

static bool source_has(const struct lvds_fit *fit, unsigned pin)
{
    return pin / LVDS_CHANNEL_PINS < fit->channels &&
           pin % LVDS_CHANNEL_PINS < mapping_pairs(fit->mapping);
}

static unsigned pair_cost(const struct lvds_fit *fit, unsigned pin)
{
    const struct pair_fit *pair = &fit->pairs[pin];
    return (pair->source != lvds_fit_nominal(fit, pin) ? COST_FAULT / 2 : 0) +
           COST_FAULT * pair->inverted + (pair->skew ? COST_FAULT + 2 * COST_LEANING : 0);
}

static bool is_carried(const struct lvds_fit *fit, unsigned source, unsigned but_by)
{
    for (unsigned pin = 0; pin < LVDS_PINS; pin++)
        if (pin != but_by && fit->pairs[pin].state == PAIR_CARRIES &&
            fit->pairs[pin].source == source)
            return true;
    return false;
}

/* Two pairs that have changed places. In a plain picture, one may have passed for itself. */
static bool try_crossing(const struct search *search, struct lvds_fit *fit, unsigned pin)
{
    const struct pair_fit there = {PAIR_CARRIES, lvds_fit_nominal(fit, pin), false, 0};
    for (unsigned other = 0; other < search->streams->channels * LVDS_CHANNEL_PINS; other++) {
        const struct pair_fit here = {PAIR_CARRIES, lvds_fit_nominal(fit, other), false, 0};
        bool is_free =
            fit->pairs[other].state == PAIR_CARRIES ? pair_cost(fit, other) == 0 : other > pin;
        if (is_free && other != search->de->pin &&
            other % LVDS_CHANNEL_PINS < search->streams->pairs &&
            here.source != LVDS_CONTROL_PAIR && there.source != LVDS_CONTROL_PAIR &&
            source_has(fit, here.source) && source_has(fit, there.source) &&
            !is_carried(fit, here.source, other) && !is_carried(fit, there.source, pin) &&
            pair_matches(search, fit, pin, &here) && pair_matches(search, fit, other, &there)) {
            fit->pairs[pin] = here;
            fit->pairs[other] = there;
            return true;
        }
    }
    return false;
}

static bool try_source(const struct search *search, struct lvds_fit *fit, unsigned pin,
                       unsigned source, int skew)
{
    if (is_carried(fit, source, pin))
        return false;
    /* The odd channel's DE has been found by now, or is nowhere. */
    if (source == LVDS_CONTROL_PAIR)
        return false;
    for (int inverted = 0; inverted < 2 && source_has(fit, source); inverted++) {
        struct pair_fit pair = {PAIR_CARRIES, source, inverted, skew};
        if (pair_matches(search, fit, pin, &pair)) {
            fit->pairs[pin] = pair;
            return true;
        }
    }
    return false;
}

/* Tries the explanations of one pair from the simplest up, and gives the cost. */
static unsigned fit_pair(const struct search *search, struct lvds_fit *fit, unsigned pin)
{
    unsigned nominal = lvds_fit_nominal(fit, pin);
    if (try_source(search, fit, pin, nominal, 0))
        return pair_cost(fit, pin);
    int level = stuck_level(search, pin);
    if (level >= 0 && !source_has(fit, nominal))
        return level ? 3 * COST_LEANING : 0;
    /* A pair that stays low may be carrying black. */
    if (level < 1 && try_source(search, fit, pin, lvds_fit_nominal(fit, search->de->pin), 0))
        return pair_cost(fit, pin);
    if (level < 1 && fit->by_picture && try_crossing(search, fit, pin))
        return COST_FAULT;
    if (level >= 0) {
        fit->pairs[pin].state = PAIR_STUCK;
        return COST_FAULT + (level ? 0 : 3 * COST_LEANING);
    }
    for (unsigned source = 0; source < LVDS_PINS && fit->by_picture; source++)
        if (source != nominal && known_bits(search, fit, source) &&
            try_source(search, fit, pin, source, 0))
            return pair_cost(fit, pin);
    for (size_t i = 0; i < COUNT_OF(skews); i++)
        if (try_source(search, fit, pin, nominal, skews[i]))
            return pair_cost(fit, pin);
    if (!source_has(fit, nominal)) {
        fit->ignores_a_pair = true;
        return fit->by_picture ? COST_FAULT / 2 : 0;
    }
    fit->pairs[pin].state = PAIR_UNEXPLAINED;
    return COST_UNEXPLAINED;
}

/* A bit for each kind of fault that a fit has. */
static unsigned story_of(const struct search *search, const struct lvds_fit *fit)
{
    unsigned story = (fit->mapping != search->evidence->link.mapping) | fit->swapped_channels << 1 |
                     fit->mirrored << 2 | fit->inverted_de << 3 | (fit->offset != 0) << 5;
    for (unsigned pin = 0; pin < LVDS_PINS; pin++) {
        const struct pair_fit *pair = &fit->pairs[pin];
        story |= pair->inverted << 6 | (pair->skew != 0) << 7 | (pair->state == PAIR_STUCK) << 8 |
                 (pair->state == PAIR_CARRIES && pair->source != lvds_fit_nominal(fit, pin)) << 9;
    }
    return story;
}

static void rank(struct search *search, const struct lvds_fit *fit)
{
    bool differs = story_of(search, fit) != story_of(search, &search->best);
    if (fit->cost < search->best.cost) {
        search->rival = differs ? search->best : search->rival;
        search->best = *fit;
    } else if (differs && fit->cost < search->rival.cost) {
        search->rival = *fit;
    }
}

static bool too_costly(const struct search *search, unsigned cost)
{
    return cost >= MIN(search->ceiling, search->best.cost + COST_HINT);
}

/* The candidate fixes where words begin: at its bit, or six bits before if they are mirrored. */
static void fit_wiring(struct search *search, struct lvds_fit fit, unsigned de_source, int skew)
{
    const struct lvds_streams *streams = search->streams;
    const struct de_candidate *de = search->de;
    int start = (int)de->slot - (fit.mirrored ? LVDS_WORD_BITS - 1 : 0);
    int boundary = streams->clocks[de->pin / LVDS_CHANNEL_PINS].boundary;
    int late = (start - boundary + 3 + 3 * LVDS_WORD_BITS) % LVDS_WORD_BITS - 3;
    if (skew && (late != skew % LVDS_WORD_BITS || !fit.by_picture))
        return;
    fit.offset =
        streams->clocks[0].found || streams->clocks[1].found ? late - skew % LVDS_WORD_BITS : 0;
    fit.origin = start - skew - boundary + streams->clocks[0].boundary;
    fit.pairs[de->pin] =
        (struct pair_fit){PAIR_CARRIES, de_source, de->inverted != fit.inverted_de, skew};
    fit.cost += pair_cost(&fit, de->pin) + (fit.offset ? COST_FAULT + COST_LEANING : 0) +
                COST_FAULT * (fit.swapped_channels + fit.mirrored + fit.inverted_de) +
                (fit.pairs[de->pin].inverted ? COST_LEANING : 0);
    if (too_costly(search, fit.cost) || !pair_matches(search, &fit, de->pin, &fit.pairs[de->pin]))
        return;
    fit.cost += control_hints(search, &fit);
    for (unsigned pin = 0; pin < streams->channels * LVDS_CHANNEL_PINS; pin++) {
        if (fit.pairs[pin].state != PAIR_CARRIES && pin % LVDS_CHANNEL_PINS < streams->pairs)
            fit.cost += fit_pair(search, &fit, pin);
        if (too_costly(search, fit.cost))
            return;
    }
    rank(search, &fit);
}

static void fit_each_skew(struct search *search, const struct lvds_fit *fit, unsigned de_source,
                          bool de_is_skewed)
{
    for (size_t i = 0; i < (de_is_skewed ? COUNT_OF(skews) : 1); i++)
        fit_wiring(search, *fit, de_source, de_is_skewed ? skews[i] : 0);
}

static void fit_source(struct search *search, struct lvds_fit fit)
{
    const struct evidence *evidence = search->evidence;
    if (fit.mapping != evidence->link.mapping)
        fit.cost += COST_FAULT + (mapping_bpc(fit.mapping) != evidence->bpc ? COST_LEANING : 0);
    fit.cost += COST_FAULT * (fit.channels != evidence->link.channels);
    if (too_costly(search, fit.cost) || (fit.by_picture && !model_source(search, &fit)))
        return;
    bool dual = search->streams->channels == 2 || (fit.channels == 2 && fit.by_picture);
    for (unsigned guess = 0; guess < (dual ? 16u : 8u); guess++) {
        fit.inverted_de = guess & 1;
        fit.mirrored = guess & 2;
        fit.swapped_channels = guess & 8;
        fit_each_skew(search, &fit, LVDS_CONTROL_PAIR, guess & 4);
        /* The even channel's copy of DE has to do if the odd one's pair is dead. */
        if (fit.channels == 2 && search->streams->channels == 2 &&
            stuck_level(search, lvds_fit_nominal(&fit, LVDS_CONTROL_PAIR)) >= 0)
            fit_each_skew(search, &fit, LVDS_CHANNEL_PINS + LVDS_CONTROL_PAIR, guess & 4);
    }
}

static void fit_by_picture(struct search *search)
{
    const struct evidence *evidence = search->evidence;
    uint32_t width = picture_width(evidence->picture), own = search->de->width;
    if (width != own && width != 2 * own)
        return;
    /* Which frame the lines belong to is known to within one. */
    for (unsigned guess = 0; guess < MAPPING_COUNT * 3; guess++) {
        uint32_t frame = evidence->excerpt->frame + (guess % 3 == 2 ? UINT32_MAX : guess % 3);
        if (frame != UINT32_MAX)
            fit_source(search, (struct lvds_fit){
                                   .mapping = (evidence->link.mapping + guess / 3) % MAPPING_COUNT,
                                   .channels = width / own,
                                   .frame = frame,
                                   .by_picture = true,

                               });
    }
}

static void fit_by_shape(struct search *search)
{
    const struct link *link = &search->evidence->link;
    double clocks = search->evidence->results->sheet.limits[FIGURE_H_ACTIVE].typ;
    unsigned other = LVDS_MAX_CHANNELS + 1 - link->channels;
    bool miscounted = search->de->width * other == clocks * link->channels;
    fit_source(search, (struct lvds_fit){.mapping = link->mapping,
                                         .channels = miscounted ? other : link->channels});
}

static int search_candidates(struct search *search, const struct de_candidate *candidates,
                             size_t count, panelsim_error *error)
{
    unsigned mistakes = picture_mistakes(search->evidence->pixels);
    search->ceiling = mistakes ? COST_FAULT * (mistakes + 1) : NO_FIT;
    search->best.cost = search->rival.cost = NO_FIT;
    if (search->evidence->picture) {
        size_t words = (size_t)picture_width(search->evidence->picture) * LVDS_MAX_CHANNELS;
        search->words = allocate(words * MOST_SAMPLED_LINES, sizeof(uint64_t), error);
        if (!search->words)
            return -1;
        for (search->de = candidates; search->de < candidates + count; search->de++)
            fit_by_picture(search);
        free(search->words);
    }
    search->ceiling = NO_FIT;
    bool by_shape = search->best.cost == NO_FIT;
    for (search->de = candidates; by_shape && search->de < candidates + count; search->de++)
        fit_by_shape(search);
    return (search->best.cost < NO_FIT) +
           (search->rival.cost < MIN(NO_FIT, search->best.cost + COST_HINT / 2));
}

int lvds_fit_search(const struct evidence *evidence, const struct lvds_streams *streams,
                    struct lvds_fit fits[2], panelsim_error *error)
{
    size_t count;
    struct de_candidate *candidates = lvds_find_de(streams, &count, error);
    struct search *search = candidates ? allocate(1, sizeof *search, error) : NULL;
    int found = -1;
    if (search) {
        search->evidence = evidence;
        search->streams = streams;
        found = search_candidates(search, candidates, count, error);
        fits[0] = search->best;
        fits[1] = search->rival;
    }
    free(search);
    free(candidates);
    return found;
}
