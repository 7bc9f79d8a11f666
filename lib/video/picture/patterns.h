/* The named test patterns. */
#pragma once

#include "video/picture/brush.h"

struct pattern {
    const char *name;
    /* What all frames share; it is given the pattern. Noise has nothing of the kind. */
    void (*paint)(struct brush *brush, const void *pattern);
    /* What a frame adds to that; may be NULL. */
    void (*paint_frame)(struct brush *brush, uint32_t frame);
    pixel_t colour;
};

const struct pattern *pattern_find(const char *name, panelsim_error *error);
