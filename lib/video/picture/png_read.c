/* Reads PNG through libpng, which reports a failure by a long jump. */
#include <png.h>
#include <stdlib.h>

#include "video/picture/codec.h"

enum { RGBA16_SIZE = 8 };

/* libpng has many words for a failed allocation, and for some it only warns. */
static png_voidp on_allocate(png_structp png, png_alloc_size_t size)
{
    bool *out_of_memory = png_get_mem_ptr(png);
    void *memory = malloc(size);
    *out_of_memory |= !memory;
    return memory;
}

static void on_error(png_structp png, png_const_charp message)
{
    error_format(png_get_error_ptr(png), "bad PNG: %s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void on_read(png_structp png, png_bytep bytes, size_t size)
{
    FILE *file = png_get_io_ptr(png);
    if (fread(bytes, 1, size, file) == size)
        return;
    error_format(png_get_error_ptr(png), "%s", image_read_failure(file));
    png_longjmp(png, 1);
}

static inline pixel_t over_black(const uint8_t rgba[RGBA16_SIZE])
{
    uint32_t alpha = png_get_uint_16(rgba + 6), rgb[3];
    for (size_t i = 0; i < 3; i++)
        rgb[i] = (png_get_uint_16(rgba + 2 * i) * alpha + SAMPLE16_MAX / 2) / SAMPLE16_MAX;
    return pixel_from_rgb16(rgb[0], rgb[1], rgb[2]);
}

/* The pixels that one pass over the image holds. */
struct pass {
    uint32_t left, top, across, down;
};

static void read_pass(png_structp png, struct pass pass, uint8_t *row, const struct image *image)
{
    for (size_t y = pass.top; y < image->height && pass.left < image->width; y += pass.down) {
        png_read_row(png, row, NULL);
        const uint8_t *rgba = row;
        for (size_t x = pass.left; x < image->width; x += pass.across, rgba += RGBA16_SIZE)
            image->pixels[y * image->width + x] = over_black(rgba);
    }
}

static void read_pixels(png_structp png, png_infop info, uint8_t *row, const struct image *image)
{
    png_set_expand_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, SAMPLE16_MAX, PNG_FILLER_AFTER);
    png_read_update_info(png, info);
    if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE) {
        read_pass(png, (struct pass){0, 0, 1, 1}, row, image);
    } else {
        for (int i = 0; i < PNG_INTERLACE_ADAM7_PASSES; i++) {
            struct pass pass = {PNG_PASS_START_COL(i), PNG_PASS_START_ROW(i),
                                PNG_PASS_COL_OFFSET(i), PNG_PASS_ROW_OFFSET(i)};
            read_pass(png, pass, row, image);
        }
    }
    png_read_end(png, NULL);
}

static int read_image(png_structp png, png_infop info, uint8_t *row, struct image *image,
                      panelsim_error *error)
{
    if (setjmp(png_jmpbuf(png))) {
        /* A size over the limit is the cause to name, whatever follows the header. */
        if (png_get_image_width(png, info) && png_get_image_height(png, info))
            image_check_size(png_get_image_width(png, info), png_get_image_height(png, info),
                             error);
        return -1;
    }
    png_set_sig_bytes(png, MAGIC_SIZE);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    /* Text, profiles and the like are skipped, not unpacked. */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_read_info(png, info);
    if (image_allocate(image, png_get_image_width(png, info), png_get_image_height(png, info),
                       error))
        return -1;
    read_pixels(png, info, row, image);
    return 0;
}

int decode_png(FILE *file, const char *path, struct image *image, panelsim_error *error)
{
    bool out_of_memory = false;
    png_structp png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, error, on_error, on_warning,
                                               &out_of_memory, on_allocate, NULL);
    png_infop info = png_create_info_struct(png);
    uint8_t *row = calloc(LIMIT_ACTIVE, RGBA16_SIZE);
    png_set_read_fn(png, file, on_read);
    int status = info && row ? read_image(png, info, row, image, error) : error_memory(error);
    png_destroy_read_struct(&png, &info, NULL);
    free(row);
    if (out_of_memory)
        status = error_memory(error);
    return status ? error_prefix(error, "%s", path) : 0;
}
