/* The lines of a mode, one after another, as either link's encoder takes them. */
#pragma once

#include "source/fault/fault.h"
#include "video/mode.h"
#include "video/picture/picture.h"

/* Pixels past a line's width that are readable and zero, for the encoders' whole groups. */
enum { RASTER_PADDING = 32 };

struct raster_line {
    uint32_t frame, y;
    bool active, vsync;
    bool opens_blanking; /* the first blank line of a frame, or of the run */
    struct axis h;
    const pixel_t *pixels; /* h.active of them, if active */

    uint32_t de_gap;    /* pixels in its middle for which a fault holds DE low */
    uint32_t unit_size; /* of transfer units, where a fault sets it; else 0 */
    bool lacks_be;
};

struct raster {
    struct mode mode;
    const struct picture *picture;
    const struct faults *faults;
    int64_t line; /* counted from the first active line, so negative during the lead-in */
    uint32_t lead_in, first_frame;
    pixel_t row[LIMIT_ACTIVE + RASTER_PADDING];
};

void raster_init(struct raster *raster, const struct mode *mode, const struct picture *picture,
                 const struct faults *faults);

/* Goes to `lead_in` blank lines before the next frame that has not begun. */
void raster_restart(struct raster *raster, uint32_t lead_in);

/* The line lasts until the next call. */
void raster_next(struct raster *raster, struct raster_line *line);
