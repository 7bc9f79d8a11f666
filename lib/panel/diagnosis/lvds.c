/* Puts an LVDS fit into words, and mends the picture by it. */
#include <stdlib.h>
#include <string.h>

#include "panel/diagnosis/diagnosis.h"
#include "panel/diagnosis/lvds_fit.h"
#include "panel/diagnosis/picture.h"
#include "panel/diagnosis/trial.h"

#define PIN(pin) (describe_pin(&results->sheet, pin).text)

static bool has_stream(const struct lvds_streams *streams, unsigned pin)
{
    return pin / LVDS_CHANNEL_PINS < streams->channels && pin % LVDS_CHANNEL_PINS < streams->pairs;
}

/* The bits of a channel's words that change at some time from word `first` on. */
static uint64_t moving_bits(const struct lvds_streams *streams, unsigned channel, size_t first)
{
    uint64_t moved = 0;
    for (size_t i = first + 1; i < streams->length; i++)
        moved |= streams->rows[channel][i] ^ streams->rows[channel][i - 1];
    return moved;
}

static void tell_clocks(struct results *results, const struct lvds_streams *streams,
                        const struct lvds_fit *fit)
{
    for (unsigned channel = 0; channel < streams->channels; channel++) {
        const struct lvds_clock *clock = &streams->clocks[channel];
        unsigned first = channel * LVDS_CHANNEL_PINS, own = first + LVDS_CLOCK_PAIR;
        bool driven = !fit || lvds_fit_nominal(fit, first) < fit->channels * LVDS_CHANNEL_PINS;
        unsigned level = streams->rows[channel][streams->length / 2] >> 8 * LVDS_CLOCK_PAIR & 0x7f;
        if (clock->pin != own)
            results_diagnose(results, CAUSE_SWAP_PAIRS, "%s and %s are crossed: exchange them",
                             PIN(clock->pin), PIN(own));
        if (clock->inverted)
            tell_inverted(results, clock->pin);
        if (!clock->found && driven && (level == 0 || level == 0x7f) &&
            !(moving_bits(streams, channel, streams->length / 2) & LVDS_PAIR_MASK(LVDS_CLOCK_PAIR)))
            tell_open(results, own);
    }
}

void diagnose_lvds_format(struct results *results, unsigned channels, enum lvds_mapping mapping,
                          bool mirrored)
{
    const struct link *link = &results->sheet.link;
    const char *family = mapping_is_vesa(mapping) ? "VESA" : "JEIDA";
    if (channels != link->channels)
        results_diagnose(
            results, CAUSE_CHANNEL_COUNT,
            "the source sends on %s, and the panel takes %s: set the source to %s link",
            channels == 1 ? "one channel" : "two channels", link->channels == 1 ? "one" : "two",
            link->channels == 1 ? "single" : "dual");
    if (mapping != link->mapping)
        results_diagnose(results, CAUSE_MAPPING,
                         "the data is %s with %u bits (%s) where the panel wants %s with %u: set "
                         "the source's data mapping to %s",
                         family, 3 * mapping_bpc(mapping), mapping_name(mapping),
                         mapping_is_vesa(link->mapping) ? "VESA" : "JEIDA", 3 * link->bpc,
                         mapping_name(link->mapping));

    if (mirrored)
        results_diagnose(results, CAUSE_MIRROR,
                         "the seven bits of each word are sent in reverse: turn data-mirror over, "
                         "or shift the serializer the other way");
}

static void tell_format(struct results *results, const struct lvds_fit *fit)
{
    diagnose_lvds_format(results, fit->channels, fit->mapping, fit->mirrored);
    if (fit->offset)
        results_diagnose(
            results, CAUSE_SLOT_OFFSET,
            "the word boundary is %d bit%s %s against the clock: a word must start two "
            "bits after the clock rises, so that the clock pair reads 1100011",
            abs(fit->offset), abs(fit->offset) == 1 ? "" : "s", fit->offset > 0 ? "late" : "early");
    if (fit->inverted_de)
        results_diagnose(results, CAUSE_INVERT_DE,
                         "DE is inverted: make it high during the pixels and low in the blanking");
}

static void tell_crossing(struct results *results, const struct lvds_fit *fit, unsigned pin)
{
    unsigned home = lvds_fit_nominal(fit, fit->pairs[pin].source);
    const struct pair_fit *there = &fit->pairs[home];
    bool mutual = there->state == PAIR_CARRIES && there->source == lvds_fit_nominal(fit, pin);
    if (mutual && home > pin)
        results_diagnose(results, CAUSE_SWAP_PAIRS, "%s and %s are crossed: exchange them",
                         PIN(pin), PIN(home));
    else if (!mutual && home != pin)
        results_diagnose(results, CAUSE_SWAP_PAIRS, "%s gets what belongs on %s: move it there",
                         PIN(pin), PIN(home));
}

static void tell_wiring(struct results *results, const struct lvds_fit *fit)
{
    if (fit->swapped_channels)
        results_diagnose(results, CAUSE_SWAP_CHANNELS,
                         "the odd and even channels are crossed: exchange them, so that a line's "
                         "first pixel comes with %s",
                         PIN(PANELSIM_PIN_ODD_CLK));
    for (unsigned pin = 0; pin < LVDS_PINS; pin++) {
        const struct pair_fit *pair = &fit->pairs[pin];
        if (pair->state == PAIR_STUCK)
            tell_open(results, pin);
        if (pair->state != PAIR_CARRIES)
            continue;
        tell_crossing(results, fit, pin);
        if (pair->inverted)
            tell_inverted(results, pin);
        if (abs(pair->skew) == LVDS_WORD_BITS)
            results_diagnose(
                results, CAUSE_SKEW,
                "%s comes 1 clock (7 bits) %s: give every pair's path as many registers", PIN(pin),
                pair->skew > 0 ? "late" : "early");
        else if (pair->skew)
            results_diagnose(results, CAUSE_SKEW,
                             "%s comes %d bit%s %s: match its length to the clock pair's", PIN(pin),
                             abs(pair->skew), abs(pair->skew) == 1 ? "" : "s",
                             pair->skew > 0 ? "late" : "early");
    }
}

static void tell_fit(struct results *results, const struct lvds_fit *fit)
{
    tell_format(results, fit);
    tell_wiring(results, fit);
}

struct mending {
    const struct lvds_streams *streams;
    const struct lvds_fit *fit;
};

static void mend_words(const void *user, unsigned channel, size_t first, size_t count,
                       uint64_t *words)
{
    const struct mending *mending = user;
    for (size_t i = 0; i < count; i++)
        words[i] = LVDS_CLOCK;
    for (unsigned pin = 0; pin < LVDS_PINS; pin++) {
        const struct pair_fit *pair = &mending->fit->pairs[pin];
        if (pair->state != PAIR_CARRIES || pair->source / LVDS_CHANNEL_PINS != channel)
            continue;
        for (size_t i = 0; i < count; i++)
            words[i] |= (uint64_t)lvds_fit_bits(mending->fit, mending->streams, pin,
                                                STREAM_MARGIN + first + i)
                        << 8 * (pair->source % LVDS_CHANNEL_PINS);
    }
}

static int show_mended(const struct evidence *evidence, const struct lvds_streams *streams,
                       const struct lvds_fit *fit, panelsim_error *error)
{
    unsigned carried = 0;
    for (unsigned pin = 0; pin < LVDS_PINS; pin++)
        carried += fit->pairs[pin].state == PAIR_CARRIES;
    int result = TRIAL_NO_VIDEO;
    if (carried == fit->channels * mapping_pairs(fit->mapping) || !fit->by_picture) {
        struct trial trial = {evidence->link, streams->length - 2 * STREAM_MARGIN, mend_words,
                              &(struct mending){streams, fit}};
        trial.link.channels = fit->channels;
        trial.link.mapping = fit->mapping;
        trial.link.bpc = mapping_bpc(fit->mapping);
        result = trial_run(evidence, &trial, true, error);
    }
    if (result < 0)
        return -1;
    return result != TRIAL_SOUND && fit->by_picture
               ? trial_show_intended(evidence, fit->frame, error)
               : 0;
}

static bool leaves_nothing_open(const struct evidence *evidence, const struct lvds_streams *streams,
                                const struct lvds_fit *fit)
{
    for (unsigned pin = 0; pin < LVDS_PINS; pin++)
        if (has_stream(streams, pin) && fit->pairs[pin].state == PAIR_UNEXPLAINED)
            return false;
    return fit->by_picture || !evidence->picture;
}

/* Under a screen of one colour several pairs carry the same, and some stand still, so a pair
 * that is crossed or inverted cannot be told from an open one. */
static bool pairs_look_alike(const struct evidence *evidence, const struct lvds_fit *fit)
{
    bool miswired = false;
    for (unsigned pin = 0; pin < LVDS_PINS; pin++) {
        const struct pair_fit *pair = &fit->pairs[pin];
        miswired |= pair->state == PAIR_CARRIES &&
                    (pair->inverted || pair->source != lvds_fit_nominal(fit, pin));
    }
    if (!miswired || !evidence->picture)
        return false;
    pixel_t row[LIMIT_ACTIVE];
    picture_row(evidence->picture, fit->frame, picture_height(evidence->picture) / 2, row);
    return memcmp(row, row + 1, (picture_width(evidence->picture) - 1) * sizeof *row) == 0;
}

/* With DE's own pair dead there are no lines to compare, but a still pair speaks for itself. */
static void tell_dead_de(struct results *results, const struct lvds_streams *streams)
{
    uint64_t moved = moving_bits(streams, 0, 0);
    if (moved && !(moved & LVDS_PAIR_MASK(LVDS_CONTROL_PAIR)))
        tell_open(results, LVDS_CONTROL_PAIR);
}

int diagnose_lvds(const struct evidence *evidence, panelsim_error *error)
{
    struct results *results = evidence->results;
    struct lvds_streams streams;
    struct lvds_fit fits[2];
    lvds_streams_open(&streams, evidence);
    int found = lvds_fit_search(evidence, &streams, fits, error);
    if (found < 0)
        return -1;

    size_t before = results->diagnosis_count;
    tell_clocks(results, &streams, found ? &fits[0] : NULL);
    size_t told_of_clocks = results->diagnosis_count - before;
    if (found == 0)
        tell_dead_de(results, &streams);
    if (found)
        tell_fit(results, &fits[0]);
    size_t faults = results->diagnosis_count - before,
           mistakes = picture_mistakes(evidence->pixels);
    bool exact = !found || leaves_nothing_open(evidence, &streams, &fits[0]);
    bool whole = exact && !(found && fits[0].ignores_a_pair);
    if (faults == 0 || (mistakes && !whole) || picture_beats(evidence->pixels, faults)) {
        results->diagnosis_count = before;
        return 0;
    }
    if (found > 1)
        tell_fit(results, &fits[1]);
    results_doubt(results, before + faults, DOUBT_OR_ELSE);
    if (mistakes == faults)
        picture_tell_rivals(evidence->pixels, results);
    if (!exact || results->diagnosis_count > before + faults ||
        (found && pairs_look_alike(evidence, &fits[0])))
        results_doubt(results, before + told_of_clocks, DOUBT_PROBABLY);
    if (found && show_mended(evidence, &streams, &fits[0], error) < 0)
        return -1;
    return exact;
}
