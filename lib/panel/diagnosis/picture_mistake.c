#include "panel/diagnosis/picture_mistake.h"

enum origin { FROM_PICTURE, FROM_BLACK, FROM_ANYWHERE };

/* Moves `at` back by `late` along an axis of `length`. */
static enum origin step_back(int *at, int late, int length, enum fill fill)
{
    *at -= late;
    if (*at >= 0 && *at < length)
        return FROM_PICTURE;
    if (fill == FILL_BLACK || fill == FILL_ANYTHING)
        return fill == FILL_BLACK ? FROM_BLACK : FROM_ANYWHERE;
    *at = fill == FILL_REPEATED ? (*at < 0 ? 0 : length - 1) : (*at + length) % length;
    return FROM_PICTURE;
}

/* Moves the spot to where its sample was before the mistake. */
static inline enum origin trace_back(const struct mistake *mistake, const struct scene *scene,
                                     struct spot *spot)
{
    int width = (int)scene->frame.width, height = (int)scene->frame.height;
    int ways = (int)scene->ways, way = spot->x & (ways - 1), size = mistake->size;
    switch (mistake->cause) {
    case CAUSE_PIXEL_SHIFT:
        if (mistake->fill == FILL_NEIGHBOURING_LINE)
            spot->y += (spot->x - size >= width) - (spot->x - size < 0);
        return spot->y < 0 || spot->y >= height ? FROM_ANYWHERE
                                                : step_back(&spot->x, size, width, mistake->fill);
    case CAUSE_LINE_SHIFT:
        return step_back(&spot->y, size, height, mistake->fill);
    case CAUSE_COLOUR_DELAY:
        return step_back(&spot->x, mistake->which >> spot->colour & 1 ? size : 0, width,
                         mistake->fill);
    case CAUSE_CHANNEL_DELAY:
        return step_back(&spot->x, mistake->which >> way & 1 ? size * ways : 0, width,
                         mistake->fill);
    case CAUSE_FLIP:
        spot->x = size & FLIP_ACROSS ? width - 1 - spot->x : spot->x;
        spot->y = size & FLIP_DOWN ? height - 1 - spot->y : spot->y;
        return FROM_PICTURE;
    case CAUSE_SWAP_COLOURS:
        spot->colour = mistake->from[spot->colour];
        return FROM_PICTURE;
    case CAUSE_SWAP_CHANNELS:
    case CAUSE_SWAP_LANES:
    case CAUSE_CHANNEL_COPY:
        return step_back(&spot->x, way - mistake->from[way], width, FILL_ANYTHING);
    case CAUSE_SPLIT_HALVES:
        spot->x = spot->x / ways + mistake->from[way] * ((width + ways - 1) / ways);
        return spot->x < width ? FROM_PICTURE : FROM_ANYWHERE;
    default:
        return FROM_PICTURE;
    }
}

static unsigned reverse_top(unsigned value, unsigned bits)
{
    static const uint8_t five[32] = {0, 16, 8, 24, 4, 20, 12, 28, 2, 18, 10, 26, 6, 22, 14, 30,
                                     1, 17, 9, 25, 5, 21, 13, 29, 3, 19, 11, 27, 7, 23, 15, 31};
    return ((unsigned)five[value & 31] << 5 | five[value >> 5]) << (SAMPLE_BITS - bits) & 0x3ff;
}

static unsigned lower_by(unsigned value, int bits)
{
    return (bits < 0 ? value << -bits : value >> bits) & 0x3ff;
}

static unsigned stuck_mask(const struct mistake *mistake, const struct scene *scene)
{
    return 1u << (SAMPLE_BITS - scene->frame.bpc + (unsigned)mistake->size);
}

static inline struct sample spoil(const struct mistake *mistake, const struct scene *scene,
                                  unsigned colour, struct sample sample)
{
    bool touched = mistake->which >> colour & 1;
    if (mistake->cause == CAUSE_NEGATIVE && touched) {
        sample.value ^= 0x3ff;
    } else if (mistake->cause == CAUSE_STUCK_BIT && touched) {
        unsigned bit = stuck_mask(mistake, scene);
        sample.value = mistake->level ? sample.value | bit : sample.value & ~bit;
        sample.known |= bit;
    } else if (mistake->cause == CAUSE_BIT_ORDER) {
        sample.value = reverse_top(sample.value, mistake->bits);
        sample.known = reverse_top(sample.known, mistake->bits);
    } else if (mistake->cause == CAUSE_BIT_ALIGNMENT) {
        unsigned taken = top_bits(mistake->bits);
        sample.value = lower_by(sample.value & taken, mistake->size);
        sample.known = ~lower_by(~sample.known & taken, mistake->size) & 0x3ff;
    } else if (mistake->cause == CAUSE_NO_PIXELS) {
        sample.value = pixel_sample10(scene->frame.got[0], colour);
        sample.known = 0x3ff;
    }
    return sample;
}

/* A negative and a reversal undo themselves; the others lose bits. */
static struct sample restore(const struct mistake *mistake, const struct scene *scene,
                             unsigned colour, struct sample sample)
{
    if (mistake->cause == CAUSE_STUCK_BIT) {
        sample.known &= mistake->which >> colour & 1 ? ~stuck_mask(mistake, scene) : 0x3ff;
    } else if (mistake->cause == CAUSE_BIT_ALIGNMENT) {
        sample.value = lower_by(sample.value, -mistake->size);
        sample.known = lower_by(sample.known, -mistake->size) & top_bits(mistake->bits);
    } else if (mistake->cause == CAUSE_NO_PIXELS) {
        sample.known = 0;
    } else {
        sample = spoil(mistake, scene, colour, sample);
    }
    return sample;
}

struct sample story_predict(const struct story *story, const struct scene *scene, struct spot spot)
{
    unsigned colours[MOST_MISTAKES], step = story->count;
    enum origin origin = FROM_PICTURE;
    while (step > 0 && origin == FROM_PICTURE) {
        colours[--step] = spot.colour;
        origin = trace_back(&story->mistakes[step], scene, &spot);
    }
    struct sample sample = {0, origin == FROM_BLACK ? 0x3ff : 0, false};
    if (origin == FROM_PICTURE)
        sample = (struct sample){sample_at(scene, scene->frame.meant, spot),
                                 top_bits(scene->frame.meant_bpc), true};
    for (; step < story->count; step++)
        sample = spoil(&story->mistakes[step], scene, colours[step], sample);
    return sample;
}

static pixel_t in_colour(unsigned value, unsigned colour)
{
    return value >> 2 << 8 * colour | (value & 3) << (24 + 2 * colour);
}

static void undo_sample(const struct story *story, const struct scene *scene, struct spot spot,
                        pixel_t *mended)
{
    struct sample sample = {sample_at(scene, scene->frame.got, spot),
                            top_bits(scene->frame.compared_bpc), true};
    for (unsigned step = story->count; step-- > 0;) {
        sample = restore(&story->mistakes[step], scene, spot.colour, sample);
        if (trace_back(&story->mistakes[step], scene, &spot) != FROM_PICTURE)
            return;
    }
    pixel_t *pixel = &mended[(size_t)spot.y * scene->frame.width + (size_t)spot.x];
    *pixel ^=
        (*pixel ^ in_colour(sample.value, spot.colour)) & in_colour(sample.known, spot.colour);
}

void story_undo(const struct story *story, const struct scene *scene, pixel_t *mended)
{
    for (int y = 0; y < (int)scene->frame.lines; y++)
        for (int x = 0; x < (int)scene->frame.width; x++)
            for (unsigned colour = 0; colour < 3; colour++)
                undo_sample(story, scene, (struct spot){x, y, colour}, mended);
}
