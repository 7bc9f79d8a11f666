/* Paints a picture one row at a time, and learns on the way for how many rows that one repeats. */
#pragma once

#include "video/picture/pixel.h"

/* Colours are sets of these, at full strength. */
enum { RED = 0x030000ff, GREEN = 0x0c00ff00, BLUE = 0x30ff0000 };
enum { BLACK = 0, WHITE = RED | GREEN | BLUE };

struct box {
    int left, top, right, bottom; /* right and bottom lie outside */
};

struct brush {
    pixel_t *row;
    int width, height, y;
    int next_y; /* the first row below that may look different */
};

static inline struct box brush_whole(const struct brush *brush)
{
    return (struct box){0, 0, brush->width, brush->height};
}

/* Whether the row crosses `box`. Whatever paints must ask, so that `next_y` is kept. */
bool brush_meets(struct brush *brush, struct box box);

/* Boxes must lie inside the picture. */
void brush_fill(struct brush *brush, struct box box, pixel_t colour);

/* Ten-bit levels from `first` to `last`, in the components that `mask` has and to its depth. */
void brush_ramp(struct brush *brush, struct box box, unsigned first, unsigned last, pixel_t mask);

/* Centred in `box`, each dot of the font `scale` pixels wide. Scale 0 paints nothing. */
void brush_text(struct brush *brush, struct box box, const char *text, int scale, pixel_t colour);

int text_width(size_t length, int scale);

/* The largest scale at which so many characters fit. */
int text_scale(struct box box, size_t length);
