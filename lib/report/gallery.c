#include "report/gallery.h"

#include <stdlib.h>
#include <string.h>

#include "util/arithmetic.h"

/* With this many pixels each, three pictures of incompressible noise make a page of 1.2 MB. */
enum { MOST_PIXELS = 100000, MOST_SIDE = 1024, BLOCK = 16 };

static const uint8_t wrong_colour[3] = {255, 224, 64}, halo_colour[3] = {200, 40, 40};

static uint32_t scale_for(uint32_t width, uint32_t height)
{
    uint32_t scale = 1;
    while (MAX(width, height) > scale * MOST_SIDE ||
           divide_up(width, scale) * divide_up(height, scale) > MOST_PIXELS)
        scale++;
    return scale;
}

static uint8_t *pixel_at(const struct bitmap *bitmap, size_t x, size_t y)
{
    return bitmap->rgb + 3 * (y * bitmap->width + x);
}

static int bitmap_start(struct bitmap *bitmap, uint32_t width, uint32_t height,
                        panelsim_error *error)
{
    *bitmap = (struct bitmap){allocate((size_t)width * height, 3, error), width, height};
    return bitmap->rgb ? 0 : -1;
}

static void thumbnail_release(struct thumbnail *thumbnail)
{
    free(thumbnail->whole.rgb);
    free(thumbnail->crop.rgb);
    *thumbnail = (struct thumbnail){0};
}

void gallery_release(struct gallery *gallery)
{
    for (size_t i = 0; i < THUMBNAIL_COUNT; i++)
        thumbnail_release(&gallery->thumbnails[i]);
}

/* Both of its bitmaps start black. */
static struct thumbnail *thumbnail_start(struct gallery *gallery, enum thumbnail_kind kind,
                                         uint32_t width, uint32_t height, panelsim_error *error)
{
    struct thumbnail *thumbnail = &gallery->thumbnails[kind];
    thumbnail_release(thumbnail);
    thumbnail->width = width;
    thumbnail->height = height;
    uint32_t scale = scale_for(width, height);
    if (bitmap_start(&thumbnail->whole, (uint32_t)divide_up(width, scale),
                     (uint32_t)divide_up(height, scale), error) < 0)
        return NULL;
    if (gallery->differs && gallery->crop_x < width && gallery->crop_y < height &&
        bitmap_start(&thumbnail->crop, MIN(CROP_WIDTH, width - gallery->crop_x),
                     MIN(CROP_HEIGHT, height - gallery->crop_y), error) < 0)
        return NULL;
    return thumbnail;
}

/* In blocks of a fixed size, which compilers turn into vector code. */
static void add_row(uint16_t *restrict sums, const uint8_t *restrict row, size_t size)
{
    size_t at = 0;
    for (; at + BLOCK <= size; at += BLOCK)
        for (size_t i = 0; i < BLOCK; i++)
            sums[at + i] = (uint16_t)(sums[at + i] + row[at + i]);
    for (; at < size; at++)
        sums[at] = (uint16_t)(sums[at] + row[at]);
}

static void average_columns(const uint16_t *sums, uint32_t width, uint32_t rows, uint32_t scale,
                            uint8_t *out)
{
    for (uint32_t left = 0; left < width; left += scale) {
        uint32_t columns = MIN(scale, width - left), red = 0, green = 0, blue = 0;
        for (uint32_t i = 0; i < columns; i++, sums += 3) {
            red += sums[0];
            green += sums[1];
            blue += sums[2];
        }
        double count = columns * rows;
        *out++ = (uint8_t)(red / count);
        *out++ = (uint8_t)(green / count);
        *out++ = (uint8_t)(blue / count);
    }
}

int gallery_show(struct gallery *gallery, enum thumbnail_kind kind, const uint8_t *rgb,
                 uint32_t width, uint32_t height, panelsim_error *error)
{
    if (width == 0 || height == 0)
        return 0;
    size_t stride = 3 * (size_t)width;
    const struct thumbnail *thumbnail = thumbnail_start(gallery, kind, width, height, error);
    uint16_t *sums = thumbnail ? allocate(stride, sizeof *sums, error) : NULL;
    if (!sums)
        return -1;
    uint32_t scale = scale_for(width, height);
    for (uint32_t row = 0; row < thumbnail->whole.height; row++) {
        uint32_t top = row * scale, rows = MIN(scale, height - top);
        memset(sums, 0, stride * sizeof *sums);
        for (size_t y = top; y < top + rows; y++)
            add_row(sums, rgb + y * stride, stride);
        average_columns(sums, width, rows, scale, pixel_at(&thumbnail->whole, 0, row));
    }
    free(sums);

    const struct bitmap *crop = &thumbnail->crop;
    for (size_t y = 0; y < crop->height; y++)
        memcpy(pixel_at(crop, 0, y),
               rgb + (gallery->crop_y + y) * stride + 3 * (size_t)gallery->crop_x,
               3 * (size_t)crop->width);
    return 0;
}

int gallery_show_match(struct gallery *gallery, panelsim_error *error)
{
    const struct thumbnail *received = &gallery->thumbnails[THUMBNAIL_RECEIVED];
    const struct thumbnail *sent =
        thumbnail_start(gallery, THUMBNAIL_SENT, received->width, received->height, error);
    if (!sent)
        return -1;
    memcpy(sent->whole.rgb, received->whole.rgb,
           3 * (size_t)sent->whole.width * sent->whole.height);
    return thumbnail_start(gallery, THUMBNAIL_DIFFERENCE, sent->width, sent->height, error) ? 0
                                                                                            : -1;
}

/* The first wrong pixel of the row from `x` on, or `width`. */
static uint32_t next_wrong(const struct wrong_map *map, uint32_t x, uint32_t y, uint32_t width)
{
    for (; x < width; x = (x | 63) + 1) {
        uint64_t bits = map->rows[y][x / 64] >> x % 64;
        if (bits)
            return MIN(width, x + (uint32_t)__builtin_ctzll(bits));
    }
    return width;
}

static uint32_t crop_start(uint32_t middle, uint32_t span, uint32_t size)
{
    return middle < span / 2 || size < span ? 0 : MIN(middle - span / 2, size - span);
}

static void choose_crop(struct gallery *gallery, const struct wrong_map *map, uint32_t width,
                        uint32_t height)
{
    for (uint32_t y = 0; y < height && !gallery->differs; y++) {
        gallery->wrong_x = next_wrong(map, 0, y, width);
        gallery->wrong_y = y;
        gallery->differs = gallery->wrong_x < width;
    }
    gallery->crop_x = crop_start(gallery->wrong_x, CROP_WIDTH, width);
    gallery->crop_y = crop_start(gallery->wrong_y, CROP_HEIGHT, height);
}

/* The halo keeps a single wrong pixel visible when a browser scales the picture down. */
static void mark_wrong(const struct bitmap *bitmap, uint32_t x, uint32_t y)
{
    if (pixel_at(bitmap, x, y)[0] == wrong_colour[0])
        return;
    memcpy(pixel_at(bitmap, x, y), wrong_colour, 3);
    for (uint32_t row = y - (y > 0); row < MIN(y + 2, bitmap->height); row++)
        for (uint32_t column = x - (x > 0); column < MIN(x + 2, bitmap->width); column++)
            if (pixel_at(bitmap, column, row)[0] == 0)
                memcpy(pixel_at(bitmap, column, row), halo_colour, 3);
}

int gallery_show_difference(struct gallery *gallery, const struct wrong_map *map, uint32_t width,
                            uint32_t height, panelsim_error *error)
{
    choose_crop(gallery, map, width, height);
    const struct thumbnail *thumbnail =
        thumbnail_start(gallery, THUMBNAIL_DIFFERENCE, width, height, error);
    if (!thumbnail)
        return -1;
    uint32_t scale = scale_for(width, height);
    for (uint32_t y = 0; y < height; y++)
        for (uint32_t x = next_wrong(map, 0, y, width); x < width;
             x = next_wrong(map, (x / scale + 1) * scale, y, width))
            mark_wrong(&thumbnail->whole, x / scale, y / scale);

    for (uint32_t y = 0; y < thumbnail->crop.height; y++) {
        for (uint32_t x = 0; x < thumbnail->crop.width; x++) {
            uint32_t column = gallery->crop_x + x;
            if (next_wrong(map, column, gallery->crop_y + y, width) == column)
                memcpy(pixel_at(&thumbnail->crop, x, y), wrong_colour, 3);
        }
    }
    return 0;
}
