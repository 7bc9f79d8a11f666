#include "jobs/decode/candidates.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LARGEST_FAMILY = 32, /* the channels of a logic analyser */
    MOST_CLOCK_FAMILIES = 64,
    FEWEST_PAIRS = 3,
};

/* How sure it is that a link is one. */
enum confidence {
    CONFIDENCE_NONE,
    CONFIDENCE_LOW,
    CONFIDENCE_SQUARE,
    CONFIDENCE_EDGES,
    CONFIDENCE_NAME_AND_EDGES
};

struct group {
    const struct named_bit *members[LARGEST_FAMILY];
    size_t count;
};

/* The clocks of one family. If it has two names and only one runs as a clock should, `names` has
 * both in their order, since a link of two channels must answer for the other too. */
struct clocks {
    struct group running, names;
};

static int compare_named_bits(const void *left, const void *right)
{
    const struct named_bit *a = left, *b = right;
    if (a->naming.family != b->naming.family)
        return a->naming.family < b->naming.family ? -1 : 1;
    for (size_t key = 0; key < NAMING_KEYS; key++)
        if (a->naming.keys[key] != b->naming.keys[key])
            return a->naming.keys[key] < b->naming.keys[key] ? -1 : 1;
    return (a->bit.signal > b->bit.signal) - (a->bit.signal < b->bit.signal);
}

static int compare_sides(const void *left, const void *right)
{
    const struct named_bit *a = left, *b = right;
    if (a->naming.sideless != b->naming.sideless)
        return a->naming.sideless < b->naming.sideless ? -1 : 1;
    return b->naming.side - a->naming.side;
}

void named_bits_sort(struct named_bit *named_bits, size_t count)
{
    qsort(named_bits, count, sizeof *named_bits, compare_sides);
    for (size_t i = 1; i < count; i++) {
        struct naming *naming = &named_bits[i].naming, *before = &named_bits[i - 1].naming;
        if (naming->side == 'c' && before->side == 't' && naming->sideless == before->sideless) {
            naming->negative = true;
            before->hint++;
        }
    }
    qsort(named_bits, count, sizeof *named_bits, compare_named_bits);
}

/* Gathers the family that starts at `*at`, each bit once. One that is too large is left empty. */
static void next_family(const struct named_bit **at, const struct named_bit *end,
                        struct group *family)
{
    const struct named_bit *first = *at;
    while (*at < end && (*at)->naming.family == first->naming.family)
        (*at)++;
    family->count = 0;
    if (*at - first > LARGEST_FAMILY)
        return;
    for (const struct named_bit *named_bit = first; named_bit < *at; named_bit++) {
        bool repeated = named_bit > first && same_bit(named_bit->bit, named_bit[-1].bit) &&
                        memcmp(named_bit->naming.keys, named_bit[-1].naming.keys,
                               sizeof named_bit->naming.keys) == 0;
        if (!repeated && !named_bit->naming.negative)
            family->members[family->count++] = named_bit;
    }
}

/* A clock that is high for three sevenths may be a real one with its sides swapped. */
static enum confidence clock_confidence(const struct named_bit *named_bit)
{
    int sevenths = activity_clock_sevenths(named_bit->activity);
    if (named_bit->naming.clock)
        return sevenths == 4 ? CONFIDENCE_NAME_AND_EDGES
               : sevenths    ? CONFIDENCE_LOW
                             : CONFIDENCE_NONE;
    return sevenths == 4 && activity_never_pauses(named_bit->activity) ? CONFIDENCE_EDGES
                                                                       : CONFIDENCE_NONE;
}

/* Where no clock has the shape of 1100011, a square one may be the link's. Its name must be no
 * worse than `least_hint`, so that a design's own clock does not stand in for a link's that is
 * dead. */
struct clock_shape {
    bool square;
    int least_hint;
};

static bool has_shape(const struct named_bit *named_bit, struct clock_shape shape)
{
    if (!shape.square)
        return clock_confidence(named_bit) != CONFIDENCE_NONE;
    return activity_is_square(named_bit->activity) && named_bit->naming.hint >= shape.least_hint &&
           (named_bit->naming.clock || activity_never_pauses(named_bit->activity));
}

static bool is_quiet(const struct named_bit *named_bit)
{
    return named_bit->activity->edges < 2;
}

static bool is_complement(const struct named_bit *a, const struct named_bit *b)
{
    return !is_quiet(a) && a->activity->edge_hash == b->activity->inverse_edge_hash;
}

static int compare_scores(const struct candidate *a, const struct candidate *b)
{
    for (size_t i = 0; i < CANDIDATE_SCORES; i++)
        if (a->scores[i] != b->scores[i])
            return a->scores[i] - b->scores[i];
    return 0;
}

static void offer(struct candidates *found, const struct candidate *candidate)
{
    int order = found->count ? compare_scores(candidate, &found->best[0]) : 1;
    if (order > 0)
        found->count = 0;
    for (size_t i = 0; i < found->count; i++)
        if (found->best[i].edge_hash == candidate->edge_hash)
            return;
    if (order >= 0 && found->count < CANDIDATES_KEPT)
        found->best[found->count++] = *candidate;
}

static void assign(struct candidate *candidate, int pin, const struct named_bit *named_bit)
{
    candidate->map.bits[pin] = named_bit->bit;
    candidate->edge_hash += (2 * (uint64_t)pin + 1) * named_bit->activity->edge_hash;
    candidate->settled &= !is_quiet(named_bit);
}

/* Signals nearer the top win over those within a design, and then names decide. */
static struct candidate start_candidate(bool wanted, enum confidence confidence,
                                        const struct named_bit *data, const struct named_bit *clock)
{
    return (struct candidate){
        .scores = {wanted, (int)confidence, -(int)(data->naming.depth + clock->naming.depth),
                   data->naming.hint + clock->naming.hint},
        .settled = wanted && confidence > CONFIDENCE_LOW,
    };
}

/* Puts the odd channel's pairs first. The channel is the key that halves the group, if any does. */
static void sort_by_channel(struct group *pairs)
{
    for (size_t key = 0; key < NAMING_KEYS; key++) {
        struct group odd = {0}, even = {0};
        int first = pairs->members[0]->naming.keys[key];
        for (size_t i = 0; i < pairs->count; i++) {
            struct group *side = pairs->members[i]->naming.keys[key] == first ? &odd : &even;
            side->members[side->count++] = pairs->members[i];
        }
        if (odd.count != even.count)
            continue;
        for (size_t i = 0; i < odd.count; i++) {
            pairs->members[i] = odd.members[i];
            pairs->members[odd.count + i] = even.members[i];
        }
        return;
    }
}

/* A family with the clock in it is the channels of a logic analyser, or one wide port. It may also
 * hold the negative sides, and spare channels at either end. Returns whether it had spares. */
static bool keep_only_pairs(struct group *family, const struct group *clocks)
{
    struct group kept = {0};
    for (size_t i = 0; i < family->count; i++) {
        const struct named_bit *member = family->members[i];
        bool other = kept.count && family->members[i - 1] == kept.members[kept.count - 1] &&
                     is_complement(member, family->members[i - 1]);
        for (size_t j = 0; j < clocks->count; j++)
            other |= member == clocks->members[j] || is_complement(member, clocks->members[j]);
        if (!other)
            kept.members[kept.count++] = member;
    }
    size_t first = 0, end = kept.count;
    if (kept.count > LVDS_MAX_PAIRS * clocks->count) {
        while (first < end && is_quiet(kept.members[first]))
            first++;
        while (first < end && is_quiet(kept.members[end - 1]))
            end--;
    }
    for (family->count = 0; first < end; first++)
        family->members[family->count++] = kept.members[first];
    return family->count < kept.count;
}

static void try_lvds(struct group pairs, const struct clocks *family, bool wanted,
                     struct candidates *found)
{
    const struct group *clocks = &family->running;
    const struct named_bit *clock = clocks->members[0];
    bool square = activity_is_square(clock->activity);
    if (square && !clock->naming.clock && pairs.members[0]->naming.family != clock->naming.family)
        return;
    bool spares =
        pairs.members[0]->naming.family == clock->naming.family && keep_only_pairs(&pairs, clocks);
    size_t channels = pairs.count > LVDS_MAX_PAIRS ? 2 : 1, each = pairs.count / channels;
    if (each < FEWEST_PAIRS || each > LVDS_MAX_PAIRS || pairs.count % channels ||
        clocks->count > channels)
        return;
    bool serial = false;
    for (size_t i = 0; i < pairs.count; i++) {
        enum pair_likeness likeness =
            activity_as_pair(pairs.members[i]->activity, activity_period(clock->activity));
        if (likeness == PAIR_IMPOSSIBLE || same_bit(pairs.members[i]->bit, clock->bit))
            return;
        serial |= likeness == PAIR_SERIAL;
    }
    if (!serial)
        return;
    if (channels == 2)
        sort_by_channel(&pairs);

    struct candidate candidate = start_candidate(
        wanted, square ? CONFIDENCE_SQUARE : clock_confidence(clock), pairs.members[0], clock);
    candidate.settled &= !spares;
    if (channels == 2)
        clocks = &family->names;
    for (size_t i = 0; i < clocks->count; i++)
        assign(&candidate, i ? PANELSIM_PIN_EVEN_CLK : PANELSIM_PIN_ODD_CLK, clocks->members[i]);
    for (size_t i = 0; i < pairs.count; i++)
        assign(&candidate, (i < each ? PANELSIM_PIN_ODD_D0 : PANELSIM_PIN_EVEN_D0) + i % each,
               pairs.members[i]);
    offer(found, &candidate);
}

/* A port for four lanes may have only the first one or two in use. */
static void try_edp(const struct group *family, bool wanted, struct candidates *found)
{
    size_t lanes = family->count;
    while (lanes && is_quiet(family->members[lanes - 1]))
        lanes--;
    if (lanes != 1 && lanes != 2 && lanes != 4)
        return;
    const struct named_bit *first = family->members[0];
    if (first->naming.parallel && !first->naming.lane)
        return;
    struct candidate candidate = start_candidate(
        wanted, first->naming.lane ? CONFIDENCE_NAME_AND_EDGES : CONFIDENCE_LOW, first, first);
    for (size_t i = 0; i < lanes; i++) {
        if (!activity_is_lane(family->members[i]->activity))
            return;
        assign(&candidate, PANELSIM_PIN_LANE0 + (int)i, family->members[i]);
    }
    offer(found, &candidate);
}

/* A second name is the other channel's clock, unless it runs steadily at some other rate. */
static bool has_failed_twin(const struct group *family, const struct group *running)
{
    if (family->count != LVDS_MAX_CHANNELS || running->count != 1 ||
        !running->members[0]->naming.clock)
        return false;
    const struct activity *good = running->members[0]->activity;
    const struct activity *twin =
        family->members[family->members[0] == running->members[0]]->activity;
    return !activity_never_pauses(twin) ||
           fabs(activity_period(twin) / activity_period(good) - 1) < 0.1;
}

/* Keeps the families of one or two clocks; if there are too many, those nearest the top. */
static size_t find_clocks(const struct named_bit *at, const struct named_bit *end,
                          struct clock_shape shape, struct clocks clocks[MOST_CLOCK_FAMILIES])
{
    size_t count = 0;
    for (struct group family; at < end;) {
        struct group found = {0};
        next_family(&at, end, &family);
        for (size_t i = 0; i < family.count; i++)
            if (has_shape(family.members[i], shape))
                found.members[found.count++] = family.members[i];
        if (found.count == 0 || found.count > LVDS_MAX_CHANNELS)
            continue;
        const struct clocks both = {found, has_failed_twin(&family, &found) ? family : found};
        if (count < MOST_CLOCK_FAMILIES) {
            clocks[count++] = both;
            continue;
        }
        struct clocks *deepest = &clocks[0];
        for (size_t i = 1; i < count; i++)
            if (clocks[i].running.members[0]->naming.depth >
                deepest->running.members[0]->naming.depth)
                deepest = &clocks[i];
        if (found.members[0]->naming.depth < deepest->running.members[0]->naming.depth)
            *deepest = both;
    }
    return count;
}

static void find_lvds(const struct named_bit *at, const struct named_bit *end,
                      struct clock_shape shape, bool wanted, struct candidates *found)
{
    struct clocks clocks[MOST_CLOCK_FAMILIES];
    size_t clock_count = find_clocks(at, end, shape, clocks);
    for (struct group family; at < end;) {
        next_family(&at, end, &family);
        for (size_t i = 0; family.count >= FEWEST_PAIRS && i < clock_count; i++)
            try_lvds(family, &clocks[i], wanted, found);
    }
}

static struct clock_shape square_shape(const struct named_bit *at, const struct named_bit *end)
{
    struct clock_shape shape = {.square = true};
    for (; at < end; at++)
        if (at->naming.clock && !at->naming.negative && !activity_is_steady(at->activity))
            shape.least_hint = MAX(shape.least_hint, at->naming.hint);
    return shape;
}

void candidates_find(const struct named_bit *named_bits, size_t count, int64_t wanted,
                     struct candidates *found)
{
    const struct named_bit *end = named_bits + count;
    struct group family;
    found->count = 0;
    find_lvds(named_bits, end, (struct clock_shape){0}, wanted != LINK_EDP, found);
    if (found->count == 0)
        find_lvds(named_bits, end, square_shape(named_bits, end), wanted != LINK_EDP, found);
    for (const struct named_bit *at = named_bits; at < end;) {
        next_family(&at, end, &family);
        try_edp(&family, wanted != LINK_LVDS, found);
    }
}

static int64_t aux_rank(const struct named_bit *named_bit)
{
    const struct naming *naming = &named_bit->naming;
    return ((int64_t)naming->aux << 62) + (int64_t)named_bit->activity->edges * 2 * LIMIT_PATH -
           naming->depth;
}

const struct named_bit *candidates_find_aux(const struct named_bit *named_bits, size_t count)
{
    const struct named_bit *best = NULL;
    for (const struct named_bit *at = named_bits; at < named_bits + count; at++)
        if (!at->naming.negative && activity_is_aux(at->activity) &&
            (!best || aux_rank(at) > aux_rank(best)))
            best = at;
    return best;
}
