/* The mistakes that a source can make with its pixels, and what each does to a picture. */
#pragma once

#include "panel/monitor/wrong_frames.h"

/* What a shift brings in at the edge. */
enum fill { FILL_BLACK, FILL_WRAPPED, FILL_REPEATED, FILL_NEIGHBOURING_LINE, FILL_ANYTHING };

enum { ALL_COLOURS = 7, FLIP_ACROSS = 1, FLIP_DOWN = 2, SAMPLE_BITS = 10 };

struct mistake {
    enum cause_id cause;
    int size;        /* how late, how many bits too low, which bit, or which flips */
    unsigned which;  /* a bit for each colour, or for each channel or lane, that it touches */
    unsigned bits;   /* how many of a colour's top bits it takes */
    bool level;      /* of a stuck bit */
    uint8_t from[4]; /* for each colour, channel or lane: the one whose pixels it carries */
    enum fill fill;
    unsigned rarity; /* 0 for the usual form of its cause */
};

enum { MOST_MISTAKES = 2 };

/* Mistakes in the order in which the pixels meet them. */
struct story {
    struct mistake mistakes[MOST_MISTAKES];
    unsigned count;
};

/* A wrong frame, and the channels or lanes that shared its pixels. */
struct scene {
    struct wrong_frame frame;
    enum link_kind kind;
    unsigned ways;
    unsigned port_bpc; /* 0 unless the ways are the places of a pixel port */
};

struct spot {
    int x, y;
    unsigned colour;
};

/* One colour of a pixel, left-justified in ten bits. */
struct sample {
    unsigned value, known;
    bool from_picture;
};

static inline unsigned top_bits(unsigned count)
{
    return 0xffc00u >> count & 0x3ff;
}

static inline unsigned sample_at(const struct scene *scene, const pixel_t *pixels, struct spot spot)
{
    return pixel_sample10(pixels[(size_t)spot.y * scene->frame.width + (size_t)spot.x],
                          spot.colour);
}

static inline bool mistake_is_delay(const struct mistake *mistake)
{
    return mistake->cause == CAUSE_PIXEL_SHIFT || mistake->cause == CAUSE_LINE_SHIFT ||
           mistake->cause == CAUSE_COLOUR_DELAY || mistake->cause == CAUSE_CHANNEL_DELAY;
}

/* Every mistake that the scene allows, the likelier first. The caller frees them. */
struct mistake *mistakes_list(const struct scene *scene, size_t *count, panelsim_error *error);

/* What would arrive at the spot if the story were true. */
struct sample story_predict(const struct story *story, const struct scene *scene, struct spot spot);

/* Puts each bit that arrived back in its place in `mended`, and leaves the others as they are. */
void story_undo(const struct story *story, const struct scene *scene, pixel_t *mended);
