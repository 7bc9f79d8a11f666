#include "panel/monitor/snapshot.h"

#include <stdlib.h>
#include <string.h>

void snapshot_release(struct snapshot *snapshot)
{
    free(snapshot->map);
    wrong_frames_release(&snapshot->wrong_frames);
}

void snapshot_begin_frame(struct snapshot *snapshot)
{
    if (snapshot->height > 0)
        memset(snapshot->map->rows, 0, snapshot->height * sizeof snapshot->map->rows[0]);
    snapshot->width = snapshot->height = 0;
    wrong_frames_begin(&snapshot->wrong_frames);
}

static bool is_wanted(const struct snapshot *snapshot)
{
    return snapshot->gallery && !snapshot->gallery->differs;
}

/* Marks the first `shared` pixels where they differ, and all the rest up to `width`. */
static int mark_row(struct snapshot *snapshot, uint32_t y, const pixel_t *got, const pixel_t *meant,
                    pixel_t mask, uint32_t shared, uint32_t width, panelsim_error *error)
{
    if (!snapshot->map)
        snapshot->map = allocate(1, sizeof *snapshot->map, error);
    if (!snapshot->map)
        return -1;
    for (uint32_t left = 0; left < width; left += 64) {
        uint64_t bits = 0;
        for (uint32_t x = MIN(width, left + 64); x-- > left;)
            bits = bits << 1 | (x >= shared || ((got[x] ^ meant[x]) & mask));
        snapshot->map->rows[y][left / 64] = bits;
    }
    snapshot->width = MAX(snapshot->width, width);
    snapshot->height = MAX(snapshot->height, y + 1);
    return 0;
}

int snapshot_take_line(struct snapshot *snapshot, const struct comparison *comparison,
                       const struct frame_store *store, uint32_t y, uint32_t width,
                       panelsim_error *error)
{
    bool wrong = comparison->wrong_pixels != snapshot->wrong_pixels;
    snapshot->wrong_pixels = comparison->wrong_pixels;
    if (wrong_frames_take_line(&snapshot->wrong_frames, comparison, store, y, width, wrong, error) <
        0)
        return -1;
    if (!wrong || !is_wanted(snapshot) || !comparison->picture || y >= LIMIT_ACTIVE)
        return 0;
    const struct picture *picture = comparison->picture;
    uint32_t meant = y < picture_height(picture) ? picture_width(picture) : 0;
    return mark_row(snapshot, y, store->line, comparison->row,
                    pixel_mask(MIN(store->bpc, comparison->bpc)), MIN(width, meant),
                    MIN(MAX(width, meant), LIMIT_ACTIVE), error);
}

static int show_sent(struct gallery *gallery, const struct picture *picture, uint32_t number,
                     unsigned bpc, panelsim_error *error)
{
    uint32_t width = picture_width(picture), height = picture_height(picture);
    uint8_t *rgb = allocate((size_t)width * height, 3, error);
    if (!rgb)
        return -1;
    picture_to_rgb8(picture, number, bpc, rgb);
    int result = gallery_show(gallery, THUMBNAIL_SENT, rgb, width, height, error);
    free(rgb);
    return result;
}

int snapshot_take_frame(struct snapshot *snapshot, struct results *results,
                        const struct comparison *comparison, const struct frame_store *store,
                        panelsim_error *error)
{
    const struct picture *picture = comparison->picture;
    struct gallery *gallery = snapshot->gallery;
    snapshot->wrong_pixels = comparison->wrong_pixels;
    wrong_frames_take_frame(&snapshot->wrong_frames, comparison, store, results->frame_count);
    if (!is_wanted(snapshot))
        return 0;
    for (uint32_t y = store->height; picture && y < picture_height(picture); y++)
        if (mark_row(snapshot, y, NULL, NULL, 0, 0, picture_width(picture), error) < 0)
            return -1;
    bool differs = picture && snapshot->height > 0;
    if (!differs && results->frame_count > 0)
        return 0;

    gallery->frame = (uint32_t)results->frame_count;
    if (differs &&
        (gallery_show_difference(gallery, snapshot->map, MAX(snapshot->width, store->width),
                                 MAX(snapshot->height, store->height), error) < 0 ||
         show_sent(snapshot->gallery, picture, comparison->number, MIN(store->bpc, comparison->bpc),
                   error) < 0))
        return -1;
    if (gallery_show(gallery, THUMBNAIL_RECEIVED, store->rgb, store->width, store->height, error) <
        0)
        return -1;
    return picture && !differs ? gallery_show_match(gallery, error) : 0;
}

int snapshot_finish(struct snapshot *snapshot, const struct results *results,
                    const struct comparison *comparison, panelsim_error *error)
{
    if (!snapshot->gallery || results->frame_count > 0 || !comparison->next_picture)
        return 0;
    return show_sent(snapshot->gallery, comparison->next_picture, 0, comparison->bpc, error);
}
