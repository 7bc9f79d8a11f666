#include "panel/monitor/frame_store.h"

#include <stdlib.h>
#include <string.h>

void frame_store_release(struct frame_store *store)
{
    free(store->rgb);
}

void frame_store_add_pixels(struct frame_store *store, const pixel_t *pixels, size_t count)
{
    if (store->line_length < LINE_CAPACITY)
        memcpy(store->line + store->line_length, pixels,
               MIN(count, LINE_CAPACITY - store->line_length) * sizeof *pixels);
    store->line_length += count;
}

void frame_store_begin(struct frame_store *store, uint32_t width, unsigned bpc)
{
    store->width = MAX(1, MIN(width, LIMIT_ACTIVE));
    store->height = 0;
    store->bpc = bpc;
    store->crc32 = 0;
}

int frame_store_keep_line(struct frame_store *store, panelsim_error *error)
{
    if (store->height == LIMIT_ACTIVE)
        return 0;
    size_t row_size = 3 * (size_t)store->width;
    uint8_t *rgb = array_reserve(store->rgb, &store->capacity, row_size * (store->height + 1), 1);
    if (!rgb)
        return error_memory(error);
    store->rgb = rgb;

    uint8_t *row = rgb + row_size * store->height++;
    size_t kept = MIN(store->line_length, store->width);
    pixels_to_rgb8(store->line, kept, store->bpc, row);
    memset(row + 3 * kept, 0, row_size - 3 * kept);
    store->crc32 = crc32_update(store->crc32, row, row_size);
    return 0;
}

void frame_store_recall_line(struct frame_store *store, uint32_t y)
{
    const uint8_t *rgb = store->rgb + 3 * (size_t)store->width * y;
    for (uint32_t x = 0; x < store->width; x++, rgb += 3)
        store->line[x] = pixel_from_rgb10(rgb[0] << 2, rgb[1] << 2, rgb[2] << 2);
}
