/* Small copies of one frame, kept for the report's page. */
#pragma once

#include "util/base.h"

enum { CROP_WIDTH = 32, CROP_HEIGHT = 18 };

struct bitmap {
    uint8_t *rgb; /* NULL if there is none */
    uint32_t width, height;
};

/* A picture scaled down, and a few of its pixels around the first wrong one. */
struct thumbnail {
    uint32_t width, height; /* before scaling */
    struct bitmap whole, crop;
};

enum thumbnail_kind {
    THUMBNAIL_SENT,
    THUMBNAIL_RECEIVED,
    THUMBNAIL_DIFFERENCE,
    THUMBNAIL_MENDED,
    THUMBNAIL_COUNT
};

/* Starts as {0}. */
struct gallery {
    struct thumbnail thumbnails[THUMBNAIL_COUNT];
    uint32_t frame;
    bool differs; /* and so there are crops */
    uint32_t wrong_x, wrong_y, crop_x, crop_y;
};

/* A bit for each pixel, set where it is wrong. */
struct wrong_map {
    uint64_t rows[LIMIT_ACTIVE][LIMIT_ACTIVE / 64];
};

void gallery_release(struct gallery *gallery);

/* Takes a picture of 8-bit R, G, B, in place of any earlier one of its kind. */
int gallery_show(struct gallery *gallery, enum thumbnail_kind kind, const uint8_t *rgb,
                 uint32_t width, uint32_t height, panelsim_error *error);

/* For a frame with nothing wrong: what was received stands for what was sent. */
int gallery_show_match(struct gallery *gallery, panelsim_error *error);

/* Call it before the other pictures are shown, since it chooses where they are cropped. */
int gallery_show_difference(struct gallery *gallery, const struct wrong_map *map, uint32_t width,
                            uint32_t height, panelsim_error *error);
