/* Holds the received picture against the one that was meant. */
#pragma once

#include "report/results.h"
#include "video/picture/picture.h"

enum { COMPARISON_MARKS = 16 };

/* Starts as {0}, with nothing expected. */
struct comparison {
    const struct picture *picture, *next_picture; /* the second takes over as a frame starts */
    unsigned bpc;                                 /* the most bits a colour that were sent */

    /* Which frame of the picture was sent when. Without marks, frames come in order. */
    struct {
        int64_t from_ps;
        uint32_t number;
    } marks[COMPARISON_MARKS];
    size_t mark_count;

    uint32_t index,
        number; /* of the frame being received: among those that came, and the picture's */
    unsigned compared_bpc; /* of the latest line */
    uint64_t wrong_pixels, frames;
    pixel_t row[LIMIT_ACTIVE];
};

void comparison_mark(struct comparison *comparison, int64_t from_ps, uint32_t number);
uint32_t comparison_number_at(const struct comparison *comparison, int64_t time_ps);

/* `line_ps` is how long the line's pixels took. */
void comparison_check_line(struct comparison *comparison, struct results *results,
                           const pixel_t *pixels, uint32_t width, unsigned bpc, struct place place,
                           double line_ps);
void comparison_check_frame(struct comparison *comparison, struct results *results, uint32_t height,
                            struct place place);
