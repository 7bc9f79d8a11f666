/* Lists every form and size of each mistake. */
#include <stdlib.h>

#include "panel/diagnosis/picture_mistake.h"

struct list {
    struct mistake *mistakes; /* NULL while they are only counted */
    size_t count;
};

static void add(struct list *list, struct mistake mistake)
{
    if (list->mistakes)
        list->mistakes[list->count] = mistake;
    list->count++;
}

/* Both ways and with each fill. Past half of `length`, only a known fill is any evidence. */
static void add_delay(struct list *list, struct mistake mistake, int size, int length)
{
    for (mistake.fill = FILL_BLACK; mistake.fill <= FILL_ANYTHING; mistake.fill++) {
        bool needs_most = mistake.fill == FILL_WRAPPED || mistake.fill == FILL_ANYTHING;
        if (size >= length || (needs_most && 2 * size > length) ||
            (mistake.fill == FILL_NEIGHBOURING_LINE && mistake.cause != CAUSE_PIXEL_SHIFT))
            continue;
        mistake.rarity = mistake.fill == FILL_ANYTHING || 2 * size > length;
        mistake.size = size;
        add(list, mistake);
        mistake.size = -size;
        add(list, mistake);
    }
}

static void add_delays(struct list *list, const struct scene *scene)
{
    static const unsigned colours[] = {1, 2, 4, 3, 5, 6};
    int width = (int)scene->frame.width, height = (int)scene->frame.height;
    for (int size = 1; size < MAX(width, height); size++) {
        add_delay(list, (struct mistake){.cause = CAUSE_PIXEL_SHIFT}, size, width);
        add_delay(list, (struct mistake){.cause = CAUSE_LINE_SHIFT}, size, height);

        for (size_t i = 0; i < COUNT_OF(colours); i++)
            add_delay(list, (struct mistake){.cause = CAUSE_COLOUR_DELAY, .which = colours[i]},
                      size, width);
        for (unsigned way = scene->ways; scene->ways > 1 && way-- > 0;)
            add_delay(list, (struct mistake){.cause = CAUSE_CHANNEL_DELAY, .which = 1u << way},
                      size, width / (int)scene->ways);
    }
}

/* Every way to deal `count` things out again, those that change fewest first. `copy` is CAUSE_COUNT
 * if none may be used twice. */
static void add_orders(struct list *list, unsigned count, enum cause_id swap, enum cause_id copy)
{
    unsigned orders = 1;
    for (unsigned i = 0; i < count; i++)
        orders *= count;
    for (unsigned order = 0; order < count * orders; order++) {
        struct mistake mistake = {0};
        unsigned used = 0;
        for (unsigned i = 0, rest = order; i < count; i++, rest /= count) {
            mistake.from[i] = (uint8_t)(rest % count);
            mistake.which |= (unsigned)(mistake.from[i] != i) << i;
            used |= 1u << mistake.from[i];
        }
        bool swaps = used == (1u << count) - 1;
        mistake.cause = swaps ? swap : copy;
        if ((unsigned)__builtin_popcount(mistake.which) == 1 + order / orders &&
            (swaps || (copy != CAUSE_COUNT && !(used & mistake.which))))
            add(list, mistake);
    }
}

static void add_sharings(struct list *list, const struct scene *scene)
{
    add_orders(list, scene->ways, scene->kind == LINK_LVDS ? CAUSE_SWAP_CHANNELS : CAUSE_SWAP_LANES,
               CAUSE_CHANNEL_COPY);
    if (scene->ways > 1)
        add(list, (struct mistake){.cause = CAUSE_SPLIT_HALVES, .from = {0, 1, 2, 3}});
}

static void add_values(struct list *list, unsigned bpc)
{
    static const unsigned colours[] = {ALL_COLOURS, 1, 2, 4};
    static const int misalignments[] = {2, -2, 1, -1, 4, -4, 3, -3, 0};
    for (size_t i = 0; i < COUNT_OF(colours); i++)
        add(list, (struct mistake){.cause = CAUSE_NEGATIVE, .which = colours[i]});
    for (unsigned bits = SAMPLE_BITS; bits >= 6; bits -= 2)
        add(list, (struct mistake){.cause = CAUSE_BIT_ORDER, .bits = bits, .rarity = bits != bpc});
    for (const int *size = misalignments; size < misalignments + COUNT_OF(misalignments); size++)
        for (unsigned bits = SAMPLE_BITS; bits >= 6; bits -= 2)
            if (*size ? bits <= MAX(bpc, 8) : bits < bpc)
                add(list,
                    (struct mistake){.cause = CAUSE_BIT_ALIGNMENT, .size = *size, .bits = bits});
    for (size_t i = COUNT_OF(colours); i-- > 0;)
        for (unsigned guess = 0; guess < 2 * bpc; guess++)
            add(list, (struct mistake){.cause = CAUSE_STUCK_BIT,
                                       .size = (int)guess / 2,
                                       .which = colours[i],
                                       .level = guess % 2});
}

static void add_all(struct list *list, const struct scene *scene)
{
    const struct wrong_frame *frame = &scene->frame;
    bool black = wrong_frame_is_black(frame);
    if (black)
        add(list, (struct mistake){.cause = CAUSE_NO_PIXELS});
    /* No move shows in a frame of one colour. */
    if (!frame->flat) {
        for (int flips = FLIP_ACROSS; flips <= (FLIP_ACROSS | FLIP_DOWN); flips++)
            add(list, (struct mistake){.cause = CAUSE_FLIP, .size = flips});
        add_delays(list, scene);
        add_sharings(list, scene);
    }
    add_orders(list, 3, CAUSE_SWAP_COLOURS, CAUSE_COUNT);
    add_values(list, frame->bpc);
    if (frame->flat && !black)
        add(list, (struct mistake){.cause = CAUSE_NO_PIXELS});
}

struct mistake *mistakes_list(const struct scene *scene, size_t *count, panelsim_error *error)
{
    struct list list = {0};
    add_all(&list, scene);
    list = (struct list){allocate(list.count, sizeof *list.mistakes, error), 0};
    if (list.mistakes)
        add_all(&list, scene);
    *count = list.count;
    return list.mistakes;
}
