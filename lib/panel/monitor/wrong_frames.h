/* Keeps what a diagnosis needs of a wrong picture. It does nothing until a pixel is wrong. */
#pragma once

#include "panel/monitor/comparison.h"
#include "panel/monitor/frame_store.h"

/* A frame of the picture's size, as it arrived and as it was meant. */
struct wrong_frame {
    pixel_t *got, *meant;
    uint32_t width, height;
    uint32_t lines;         /* that arrived: 0 if nothing is kept, and few if it was cut off */
    uint32_t index, number; /* among the frames that arrived, and among the picture's */
    unsigned bpc;           /* of the link */
    unsigned compared_bpc, meant_bpc;
    bool flat; /* all of one colour */
};

static inline bool wrong_frame_is_black(const struct wrong_frame *frame)
{
    return frame->flat && !(frame->got[0] & pixel_mask(frame->compared_bpc));
}

struct frame_summary {
    uint32_t meant_crc32;
    bool blank; /* wrong, and all of one colour */
};

enum { SUMMARISED_FRAMES = 16 };

/* Starts as {0}. */
struct wrong_frames {
    /* A mistake may set in within the first wrong frame, or follow blank ones: hence a second. */
    struct wrong_frame kept[2];
    struct wrong_frame *filling;
    bool frame_is_wrong;

    size_t first_index; /* of the first wrong frame, where the summaries start */
    struct frame_summary summaries[SUMMARISED_FRAMES];
    size_t summary_count;
};

void wrong_frames_release(struct wrong_frames *frames);
void wrong_frames_begin(struct wrong_frames *frames);

/* These follow the comparison of a line and of a frame. */
int wrong_frames_take_line(struct wrong_frames *frames, const struct comparison *comparison,
                           const struct frame_store *store, uint32_t y, uint32_t width, bool wrong,
                           panelsim_error *error);
void wrong_frames_take_frame(struct wrong_frames *frames, const struct comparison *comparison,
                             const struct frame_store *store, size_t index);
