#include "panel/monitor/wrong_frames.h"

#include <stdlib.h>
#include <string.h>

void wrong_frames_release(struct wrong_frames *frames)
{
    for (size_t i = 0; i < COUNT_OF(frames->kept); i++)
        free(frames->kept[i].got);
}

void wrong_frames_begin(struct wrong_frames *frames)
{
    frames->filling = NULL;
    frames->frame_is_wrong = false;
}

/* The lines above `y` were right, so the picture has them. */
static int start_keeping(struct wrong_frames *frames, const struct comparison *comparison,
                         unsigned bpc, uint32_t y, panelsim_error *error)
{
    struct wrong_frame *frame = &frames->kept[frames->kept[0].lines > 0];
    if ((frame->lines > 0 && !frame->flat) || frames->summary_count == SUMMARISED_FRAMES)
        return 0;
    const struct picture *picture = comparison->picture;
    uint32_t width = picture_width(picture), height = picture_height(picture);
    size_t size = (size_t)width * height;
    pixel_t *pixels = allocate(2 * size, sizeof *pixels, error);
    if (!pixels)
        return -1;
    free(frame->got);
    *frame = (struct wrong_frame){
        .got = pixels,
        .meant = pixels + size,
        .width = width,
        .height = height,
        .index = comparison->index,
        .number = comparison->number,
        .bpc = bpc,
        .compared_bpc = comparison->compared_bpc,
        .meant_bpc = MAX(comparison->bpc, 8),
    };
    for (uint32_t line = 0; line < height; line++)
        picture_row(picture, frame->number, line, frame->meant + (size_t)line * width);
    memcpy(frame->got, frame->meant, (size_t)y * width * sizeof *pixels);
    frames->filling = frame;
    return 0;
}

static void discard(struct wrong_frames *frames)
{
    if (frames->filling)
        frames->filling->lines = 0;
    frames->filling = NULL;
}

int wrong_frames_take_line(struct wrong_frames *frames, const struct comparison *comparison,
                           const struct frame_store *store, uint32_t y, uint32_t width, bool wrong,
                           panelsim_error *error)
{
    const struct picture *picture = comparison->picture;
    if (!picture || !(wrong || frames->filling))
        return 0;
    bool is_first = !frames->frame_is_wrong;
    frames->frame_is_wrong = true;
    if (width != picture_width(picture) || y >= picture_height(picture))
        discard(frames);
    else if (is_first && start_keeping(frames, comparison, store->bpc, y, error) < 0)
        return -1;
    if (frames->filling) {
        memcpy(frames->filling->got + (size_t)y * width, store->line, width * sizeof(pixel_t));
        frames->filling->lines = y + 1;
    }
    return 0;
}

static uint32_t meant_crc32(const struct comparison *comparison, unsigned bpc)
{
    pixel_t row[LIMIT_ACTIVE];
    uint8_t rgb[3 * LIMIT_ACTIVE];
    uint32_t width = picture_width(comparison->picture), crc32 = 0;
    for (uint32_t y = 0; y < picture_height(comparison->picture); y++) {
        picture_row(comparison->picture, comparison->number, y, row);
        pixels_to_rgb8(row, width, bpc, rgb);
        crc32 = crc32_update(crc32, rgb, (size_t)3 * width);
    }
    return crc32;
}

void wrong_frames_take_frame(struct wrong_frames *frames, const struct comparison *comparison,
                             const struct frame_store *store, size_t index)
{
    if (frames->summary_count == 0)
        frames->first_index = index;
    if (!(frames->frame_is_wrong || frames->summary_count > 0) || !comparison->picture ||
        frames->summary_count == SUMMARISED_FRAMES)
        return;
    size_t size = (size_t)3 * store->width * store->height;
    bool flat = size > 0 && memcmp(store->rgb, store->rgb + 3, size - 3) == 0;
    frames->summaries[frames->summary_count++] =
        (struct frame_summary){meant_crc32(comparison, store->bpc), flat && frames->frame_is_wrong};
    if (store->height != picture_height(comparison->picture))
        discard(frames);
    if (frames->filling)
        frames->filling->flat = flat;
}
