#include "video/picture/picture.h"

#include <stdlib.h>
#include <string.h>

#include "video/picture/codec.h"
#include "video/picture/fit.h"
#include "video/picture/noise.h"
#include "video/picture/patterns.h"

/* How far back to look for an equal row: the longest vertical period of any pattern, and more. */
enum { ROWS_COMPARED = 12 };

struct picture {
    uint32_t width, height;
    uint64_t seed;
    pixel_t *rows; /* the distinct ones; NULL for noise */
    void (*paint_frame)(struct brush *brush, uint32_t frame);
    uint16_t row_at[]; /* an index into `rows` for each y */
};

static struct picture *picture_new(uint32_t width, uint32_t height, panelsim_error *error)
{
    if (image_check_size(width, height, error))
        return NULL;
    struct picture *picture = allocate(1, sizeof *picture + height * sizeof(uint16_t), error);
    if (picture) {
        picture->width = width;
        picture->height = height;
    }
    return picture;
}

static struct brush brush_for(const struct picture *picture, uint32_t y, pixel_t *row)
{
    int height = (int)picture->height;
    return (struct brush){row, (int)picture->width, height, (int)y, .next_y = height};
}

/* The index of a recent row that equals row `newest`, or else `newest`. */
static size_t find_equal_row(const struct picture *picture, size_t newest)
{
    const pixel_t *row = picture->rows + newest * picture->width;
    for (size_t back = 1; back <= MIN(newest, ROWS_COMPARED); back++)
        if (!memcmp(row - back * picture->width, row, picture->width * sizeof *row))
            return newest - back;
    return newest;
}

/* Returns the picture, or frees it. */
static struct picture *paint_rows(struct picture *picture,
                                  void (*paint)(struct brush *, const void *), const void *subject,
                                  panelsim_error *error)
{
    size_t count = 0, capacity = 0;
    for (uint32_t y = 0; y < picture->height;) {
        pixel_t *rows =
            array_reserve(picture->rows, &capacity, count + 1, picture->width * sizeof *rows);
        if (!rows) {
            picture_free(picture);
            (void)error_memory(error);
            return NULL;
        }
        picture->rows = rows;
        struct brush brush = brush_for(picture, y, rows + count * picture->width);
        paint(&brush, subject);
        size_t index = find_equal_row(picture, count);
        count += index == count;
        while (y < (uint32_t)brush.next_y)
            picture->row_at[y++] = (uint16_t)index;
    }
    return picture;
}

struct picture *picture_from_pattern(const char *name, uint32_t width, uint32_t height,
                                     uint64_t seed, panelsim_error *error)
{
    const struct pattern *pattern = pattern_find(name, error);
    struct picture *picture = pattern ? picture_new(width, height, error) : NULL;
    if (!picture)
        return NULL;
    picture->seed = seed;
    picture->paint_frame = pattern->paint_frame;
    return pattern->paint ? paint_rows(picture, pattern->paint, pattern, error) : picture;
}

/* Takes the image's pixels over, also when it fails. */
static struct picture *picture_from_image(struct image image, panelsim_error *error)
{
    struct picture *picture = picture_new(image.width, image.height, error);
    if (!picture) {
        free(image.pixels);
        return NULL;
    }
    picture->rows = image.pixels;
    for (uint32_t y = 0; y < image.height; y++)
        picture->row_at[y] = (uint16_t)y;
    return picture;
}

struct picture *picture_from_file(const char *path, uint32_t width, uint32_t height,
                                  struct notes *notes, panelsim_error *error)
{
    struct image image;
    if (image_read(path, &image, error))
        return NULL;
    if (!width || (width == image.width && height == image.height))
        return picture_from_image(image, error);
    struct picture *picture = picture_new(width, height, error);
    if (picture)
        picture = paint_rows(picture, fit_paint, &image, error);
    if (picture)
        notes_add(notes, "%s is %ux%u, and is scaled to fit %ux%u", path, image.width, image.height,
                  width, height);
    free(image.pixels);
    return picture;
}

struct picture *picture_from_rgb8(const uint8_t *rgb, uint32_t width, uint32_t height,
                                  panelsim_error *error)
{
    struct image image;
    if (image_allocate(&image, width, height, error))
        return NULL;
    for (size_t i = 0; i < (size_t)width * height; i++, rgb += 3)
        image.pixels[i] = pixel_from_rgb16(rgb[0] * 0x101u, rgb[1] * 0x101u, rgb[2] * 0x101u);
    return picture_from_image(image, error);
}

void picture_free(struct picture *picture)
{
    if (picture)
        free(picture->rows);
    free(picture);
}

uint32_t picture_width(const struct picture *picture)
{
    return picture->width;
}

uint32_t picture_height(const struct picture *picture)
{
    return picture->height;
}

void picture_row(const struct picture *picture, uint32_t frame, uint32_t y, pixel_t *row)
{
    size_t width = picture->width;
    if (picture->rows)
        memcpy(row, picture->rows + picture->row_at[y] * width, width * sizeof *row);
    else
        noise_row(picture->seed, frame, y, row, width);
    if (picture->paint_frame) {
        struct brush brush = brush_for(picture, y, row);
        picture->paint_frame(&brush, frame);
    }
}

void picture_to_rgb8(const struct picture *picture, uint32_t frame, unsigned bpc, uint8_t *rgb)
{
    pixel_t row[LIMIT_ACTIVE];
    size_t width = picture_width(picture);
    for (uint32_t y = 0; y < picture_height(picture); y++) {
        picture_row(picture, frame, y, row);
        pixels_to_rgb8(row, width, bpc, rgb + 3 * width * y);
    }
}
