#include "panel/diagnosis/picture_fit.h"

#include <stdlib.h>
#include <string.h>

#include "util/arithmetic.h"

enum {
    WRONG_SPOTS = 32,
    MOST_PROBES = 256,
    SOLID_EVIDENCE = 8, /* samples that a mistake alone accounts for */
    SHORT_DELAY = 8,
    LINE_STRIDE = 16,
    /* The search ends once it has looked at this many frames' samples, and so many more. */
    EFFORT_FRAMES = 4,
    EFFORT_SAMPLES = 12000000,
};

struct search {
    const struct scene *scene;
    struct picture_fit *fit;
    unsigned rarity; /* of the stories that fit */
    int64_t effort_left;

    struct spot wrong[WRONG_SPOTS]; /* from all over the frame */
    size_t wrong_count;

    /* Spots that have refuted a story, the latest first. Nearly every story fails on one. */
    struct spot probes[MOST_PROBES];
    size_t probe_count;
};

static bool agrees(const struct scene *scene, struct sample sample, struct spot spot)
{
    return !((sample.value ^ sample_at(scene, scene->frame.got, spot)) & sample.known &
             top_bits(scene->frame.compared_bpc));
}

static bool holds_at(struct search *search, const struct story *story, struct spot spot)
{
    search->effort_left--;
    return agrees(search->scene, story_predict(story, search->scene, spot), spot);
}

/* Each wrong sample has the same chance to be among those that are kept. */
static void find_wrong_spots(struct search *search)
{
    const struct wrong_frame *frame = &search->scene->frame;
    uint64_t dice = 0, seen = 0;
    for (size_t at = 0; at < (size_t)frame->lines * frame->width; at++) {
        pixel_t wrong = (frame->got[at] ^ frame->meant[at]) & pixel_mask(frame->compared_bpc);
        for (unsigned colour = 0; wrong && colour < 3; colour++) {
            if (!pixel_sample10(wrong, colour))
                continue;
            uint64_t slot = seen < WRONG_SPOTS ? seen : (random_next(&dice) >> 32) * seen >> 32;
            seen++;
            if (slot < WRONG_SPOTS)
                search->wrong[slot] =
                    (struct spot){(int)(at % frame->width), (int)(at / frame->width), colour};
        }
    }
    search->probe_count = search->wrong_count = MIN(seen, WRONG_SPOTS);
    memcpy(search->probes, search->wrong, sizeof search->wrong);
}

static void put_probe_first(struct search *search, size_t index, struct spot spot)
{
    memmove(search->probes + 1, search->probes, index * sizeof spot);
    search->probes[0] = spot;
}

static bool passes_probes(struct search *search, const struct story *story)
{
    for (size_t i = 0; i < search->probe_count; i++) {
        if (!holds_at(search, story, search->probes[i])) {
            put_probe_first(search, i, search->probes[i]);
            return false;
        }
    }
    /* A story that leaves every wrong bit to an unknown fill says nothing. */
    const struct scene *scene = search->scene;
    for (const struct spot *spot = search->wrong; spot < search->wrong + search->wrong_count;
         spot++)
        if (story_predict(story, scene, *spot).known & top_bits(scene->frame.compared_bpc) &
            (sample_at(scene, scene->frame.got, *spot) ^
             sample_at(scene, scene->frame.meant, *spot)))
            return true;
    return false;
}

/* Goes through the frame's samples, from {0}, in a scattered order of lines. False at the end. */
static bool next_spot(const struct wrong_frame *frame, struct spot *spot)
{
    if (++spot->colour < 3)
        return true;
    spot->colour = 0;
    if (++spot->x < (int)frame->width)
        return true;
    spot->x = 0;
    spot->y += LINE_STRIDE;
    if (spot->y < (int)frame->lines)
        return true;
    spot->y = spot->y % LINE_STRIDE + 1;
    return spot->y < MIN(LINE_STRIDE, (int)frame->lines);
}

static bool holds_everywhere(struct search *search, const struct story *story)
{
    struct spot spot = {0};
    while (holds_at(search, story, spot))
        if (!next_spot(&search->scene->frame, &spot))
            return true;
    search->probe_count = MIN(search->probe_count + 1, MOST_PROBES);
    put_probe_first(search, search->probe_count - 1, spot);
    return false;
}

/* How many samples of the picture would be wrong without one mistake, up to SOLID_EVIDENCE. */
static unsigned evidence_for(struct search *search, const struct story *story, unsigned step)
{
    const struct story rest = {{story->mistakes[1 - step]}, story->count - 1};
    unsigned count = 0;
    struct spot spot = {0};
    do
        count += !holds_at(search, &rest, spot) &&
                 story_predict(story, search->scene, spot).from_picture;
    while (count < SOLID_EVIDENCE && next_spot(&search->scene->frame, &spot));
    return count;
}

/* Whether the two would be put in the same words, but for details that the picture hides. */
static bool same_mistake(const struct mistake *a, const struct mistake *b)
{
    return a->cause == b->cause && a->size == b->size && a->which == b->which &&
           a->level == b->level && memcmp(a->from, b->from, sizeof a->from) == 0;
}

static bool same_cause(const struct mistake *a, const struct mistake *b)
{
    return a->cause == b->cause;
}

static bool is_known(const struct picture_fit *fit, const struct story *story,
                     bool (*same)(const struct mistake *, const struct mistake *))
{
    const struct mistake *own = story->mistakes;
    unsigned last = story->count - 1;
    for (size_t i = 0; i < fit->count; i++) {
        const struct mistake *other = fit->stories[i].mistakes;
        if ((same(own, other) && same(own + last, other + last)) ||
            (same(own, other + last) && same(own + last, other)))
            return true;
    }
    return false;
}

/* Any fault at all may turn a screen of one colour into one of another. */
static bool only_tints(const struct story *story, const struct wrong_frame *frame)
{
    size_t size = (size_t)frame->width * frame->lines;
    return story->mistakes[story->count - 1].cause == CAUSE_NO_PIXELS && frame->got[0] &&
           memcmp(frame->meant, frame->meant + 1, (size - 1) * sizeof *frame->meant) == 0;
}

static void try_story(struct search *search, const struct story *story, unsigned rarity)
{
    struct picture_fit *fit = search->fit;
    bool is_best = fit->count == 0 || rarity < search->rarity;
    if (!is_best && (rarity > search->rarity || fit->count == MOST_STORIES ||
                     is_known(fit, story, fit->thin ? same_cause : same_mistake)))
        return;
    if (search->effort_left < 0 || !passes_probes(search, story) ||
        !holds_everywhere(search, story))
        return;
    bool thin = only_tints(story, &search->scene->frame);
    for (unsigned step = 0; step < story->count; step++) {
        unsigned evidence = evidence_for(search, story, step);
        if (evidence == 0 && story->mistakes[step].fill == FILL_ANYTHING)
            return;
        thin = thin || evidence < SOLID_EVIDENCE;
    }
    if (is_best)
        *fit = (struct picture_fit){.thin = thin};
    search->rarity = rarity;
    if (is_known(fit, story, same_cause))
        fit->thin = true;
    else
        fit->stories[fit->count++] = *story;
}

/* What one delay fills in, the other mistake may change: so in twos, any fill will do. */
static size_t keep_those_that_pair(struct mistake *mistakes, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const struct mistake *mistake = &mistakes[i];
        bool is_shift = mistake->cause == CAUSE_PIXEL_SHIFT || mistake->cause == CAUSE_LINE_SHIFT;
        if (!mistake_is_delay(mistake) ||
            (mistake->fill == FILL_ANYTHING && (is_shift || abs(mistake->size) <= SHORT_DELAY)))
            mistakes[kept++] = *mistake;
    }
    return kept;
}

static bool is_long_delay(const struct mistake *mistake)
{
    return mistake_is_delay(mistake) && abs(mistake->size) > 8 * SHORT_DELAY;
}

static void try_pair(struct search *search, const struct mistake *first,
                     const struct mistake *second, bool reversed)
{
    /* The order matters to few, and then one story is the other with other figures. */
    unsigned rarity = reversed + (mistake_is_delay(first) ? 0 : first->rarity) +
                      (mistake_is_delay(second) ? 0 : second->rarity);
    try_story(search, &(struct story){{*first, *second}, 2}, rarity);
}

static void try_pairs(struct search *search, const struct mistake *mistakes, size_t count)
{
    for (int reversed = 0; reversed < 2; reversed++)
        for (const struct mistake *a = mistakes; a < mistakes + count; a++)
            for (const struct mistake *b = a + 1; b < mistakes + count; b++)
                if (!mistake_is_delay(a) || !mistake_is_delay(b) ||
                    !(is_long_delay(a) || is_long_delay(b)))
                    try_pair(search, reversed ? b : a, reversed ? a : b, reversed);
}

int picture_fit_search(const struct scene *scene, struct picture_fit *fit, panelsim_error *error)
{
    int64_t samples = (int64_t)3 * scene->frame.width * scene->frame.lines;
    struct search search = {scene, fit, .effort_left = EFFORT_FRAMES * samples + EFFORT_SAMPLES};
    *fit = (struct picture_fit){0};
    size_t count;
    struct mistake *mistakes = mistakes_list(scene, &count, error);
    if (!mistakes)
        return -1;
    find_wrong_spots(&search);
    for (size_t i = 0; i < count; i++)
        try_story(&search, &(struct story){{mistakes[i]}, 1}, mistakes[i].rarity);
    if (fit->count == 0)
        try_pairs(&search, mistakes, keep_those_that_pair(mistakes, count));
    fit->thin = fit->thin || search.effort_left < 0;
    free(mistakes);
    return 0;
}
