/* Gives the report its pictures: those of the first frame that differs, or else of the first.
 * It keeps wrong frames for a diagnosis too, with or without a gallery. */
#pragma once

#include "panel/monitor/wrong_frames.h"
#include "report/gallery.h"

/* Starts as {0}, but for `gallery`. */
struct snapshot {
    struct gallery *gallery;
    struct wrong_map *map;  /* made when a pixel is first wrong */
    uint32_t width, height; /* of the part that holds this frame's marks */
    uint64_t wrong_pixels;  /* the comparison's count when it was last looked at */
    struct wrong_frames wrong_frames;
};

void snapshot_release(struct snapshot *snapshot);
void snapshot_begin_frame(struct snapshot *snapshot);

/* These follow the comparison of a line and of a frame. */
int snapshot_take_line(struct snapshot *snapshot, const struct comparison *comparison,
                       const struct frame_store *store, uint32_t y, uint32_t width,
                       panelsim_error *error);
int snapshot_take_frame(struct snapshot *snapshot, struct results *results,
                        const struct comparison *comparison, const struct frame_store *store,
                        panelsim_error *error);

/* Shows what was meant, if no frame arrived. */
int snapshot_finish(struct snapshot *snapshot, const struct results *results,
                    const struct comparison *comparison, panelsim_error *error);
