/* Builds frames from the receiver's pixels, line by line. */
#pragma once

#include "video/picture/picture.h"

enum { LINE_CAPACITY = LIMIT_ACTIVE + 8 };

/* Starts as {0}. */
struct frame_store {
    pixel_t line[LINE_CAPACITY];
    size_t line_length; /* may be more than was kept */

    uint8_t *rgb;
    size_t capacity;
    uint32_t width, height, bpc, crc32;
};

void frame_store_release(struct frame_store *store);
void frame_store_add_pixels(struct frame_store *store, const pixel_t *pixels, size_t count);

/* Starts a frame. Its lines are cut or filled with black to this width. */
void frame_store_begin(struct frame_store *store, uint32_t width, unsigned bpc);

/* Adds the pixels gathered so far as a row. Rows past the limit are dropped. */
int frame_store_keep_line(struct frame_store *store, panelsim_error *error);

/* Puts a row that was kept back into `line`, at no more than eight bits a colour. */
void frame_store_recall_line(struct frame_store *store, uint32_t y);
