/* The lines of a mode, one after another, as either link's encoder takes them. */
#pragma once

#include "source/fault/fault.h"
#include "video/picture/picture.h"
#include "video/refresh.h"

/* Pixels past a line's width that are readable and zero, for the encoders' whole groups. */
enum { RASTER_PADDING = 32 };

struct raster_line {
    uint32_t frame, y;
    bool active, vsync;
    bool opens_blanking; /* the first blank line of a frame, or of the run */
    struct axis h;
    uint64_t pixel_clock_hz;
    uint32_t declared_front; /* the vertical front porch that an MSA gives */
    const pixel_t *pixels;   /* h.active of them, if active */

    uint32_t de_gap;    /* pixels in its middle for which a fault holds DE low */
    uint32_t unit_size; /* of transfer units, where a fault sets it; else 0 */
    bool lacks_be;
};

struct raster {
    struct mode mode;
    struct refresh refresh; /* {0} until it is set */
    const struct picture *picture;
    const struct faults *faults;
    int64_t line; /* counted from the first active line, so negative during the lead-in */
    uint32_t lead_in, first_frame;
    uint32_t stretched; /* lines added to this front porch so far, which `line` does not count */
    bool slowed;        /* by the fault clock-switch */
    pixel_t row[LIMIT_ACTIVE + RASTER_PADDING];
};

void raster_init(struct raster *raster, const struct mode *mode, const struct picture *picture,
                 const struct faults *faults);

/* Goes to `lead_in` blank lines before the next frame that has not begun. */
void raster_restart(struct raster *raster, uint32_t lead_in);

/* The mode at the slowest clock that any line may have. */
struct mode raster_slowest(const struct raster *raster);

/* The line lasts until the next call. */
void raster_next(struct raster *raster, struct raster_line *line);
