/* PNG through libpng, which reports a failure by a long jump. */
#include <png.h>
#include <stdlib.h>
#include <zlib.h>

#include "video/picture/codec.h"

enum { RGBA16_SIZE = 8, PROBE_SAMPLES = 4096, CHUNK_SIZE = 128 << 10 };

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

static void on_write(png_structp png, png_bytep bytes, size_t size)
{
    const struct byte_sink *sink = png_get_io_ptr(png);
    sink->write(sink->target, bytes, size);
}

static void on_flush(png_structp png)
{
    (void)png;
}

/* Whether the differences between rows are spread too evenly to be worth compressing: two of them,
 * taken at random, are equal less than once in 64 times. */
static bool looks_like_noise(const uint8_t *rgb, size_t stride, size_t height)
{
    size_t size = stride * (height - 1), equal_pairs = 0;
    if (size < PROBE_SAMPLES)
        return false;
    uint32_t seen[256] = {0};
    for (uint32_t i = 0; i < PROBE_SAMPLES; i++) {
        size_t at = (uint64_t)(i * 0x9e3779b9u) * size >> 32;
        equal_pairs += seen[(uint8_t)(rgb[at + stride] - rgb[at])]++;
    }
    return equal_pairs * 64 < PROBE_SAMPLES * PROBE_SAMPLES / 2;
}

static void write_rows(png_structp png, png_infop info, const uint8_t *rgb, uint32_t width,
                       uint32_t height)
{
    /* Rows that repeat become runs of zeros, which is all that zlib is asked to look for. */
    size_t stride = (size_t)width * 3;
    bool store = looks_like_noise(rgb, stride, height);
    png_set_filter(png, PNG_FILTER_TYPE_BASE, store ? PNG_FILTER_NONE : PNG_FILTER_UP);
    png_set_compression_level(png, store ? Z_NO_COMPRESSION : Z_BEST_SPEED);
    png_set_compression_strategy(png, store ? Z_DEFAULT_STRATEGY : Z_RLE);
    png_set_compression_buffer_size(png, CHUNK_SIZE);
    png_set_IHDR(png, info, width, height, 8, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    for (uint32_t y = 0; y < height; y++)
        png_write_row(png, rgb + y * stride);
    png_write_end(png, NULL);
}

static int write_image(png_structp png, png_infop info, const uint8_t *rgb, uint32_t width,
                       uint32_t height)
{
    if (setjmp(png_jmpbuf(png)))
        return -1;
    write_rows(png, info, rgb, width, height);
    return 0;
}

int encode_png(const uint8_t *rgb, uint32_t width, uint32_t height, struct byte_sink sink,
               panelsim_error *error)
{
    bool out_of_memory = false;
    png_structp png = png_create_write_struct_2(PNG_LIBPNG_VER_STRING, error, on_error, on_warning,
                                                &out_of_memory, on_allocate, NULL);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, &sink, on_write, on_flush);
    int status = info ? write_image(png, info, rgb, width, height) : error_memory(error);
    png_destroy_write_struct(&png, &info);
    return out_of_memory ? error_memory(error) : status;
}
