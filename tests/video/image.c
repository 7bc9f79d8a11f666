#include "video/picture/image.h"

#include <png.h>
#include <zlib.h>

#include "support/support.h"
#include "video/picture/picture.h"

static panelsim_error error;

/* The size and the ten-bit samples as text, or else the error after the path. */
static const char *describe(const char *path)
{
    struct image image;
    if (image_read(path, &image, &error)) {
        assert_null(image.pixels);
        assert_memory_equal(error.message, path, strlen(path));
        return error.message + strlen(path);
    }
    const char *text = format("%ux%u", image.width, image.height);
    for (const pixel_t *p = image.pixels; p < image.pixels + image.width * image.height; p++)
        text = format("%s %u,%u,%u", text, pixel_sample10(*p, 0), pixel_sample10(*p, 1),
                      pixel_sample10(*p, 2));
    free(image.pixels);
    return text;
}

#define assert_reads(bytes, expected)                                                              \
    assert_string_equal(describe(scratch_bytes("image", bytes, sizeof(bytes) - 1)), expected)

struct png_kind {
    int type, depth, interlace;
};

/* Every file claims a gamma of 1. A palette has a solid colour and a half-transparent one. */
static const char *make_png(struct png_kind kind, uint32_t width, uint32_t height, const void *rows)
{
    const char *path = scratch_path("made.png");
    FILE *file = fopen(path, "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_IHDR(png, info, width, height, kind.depth, kind.type, kind.interlace, 0, 0);
    png_set_gAMA(png, info, 1.0);
    if (kind.type == PNG_COLOR_TYPE_PALETTE) {
        png_set_PLTE(png, info, (png_color[]){{255, 128, 1}, {255, 0, 255}}, 2);
        png_set_tRNS(png, info, (png_byte[]){255, 128}, 2, NULL);
    }
    png_write_info(png, info);
    for (int pass = png_set_interlace_handling(png); rows && pass > 0; pass--)
        for (uint32_t y = 0; y < height; y++)
            png_write_row(png, (png_const_bytep)rows + y * png_get_rowbytes(png, info));
    if (rows)
        png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    fclose(file);
    return path;
}

TEST(png_of_every_colour_type_and_depth)
{
    static const struct {
        int type, depth;
        const char *row, *expected;
    } cases[] = {
        {PNG_COLOR_TYPE_GRAY, 1, "\x80", "1023,1023,1023 0,0,0"},
        {PNG_COLOR_TYPE_GRAY, 2, "\x60", "341,341,341 682,682,682"},
        {PNG_COLOR_TYPE_GRAY, 4, "\x1f", "68,68,68 1023,1023,1023"},
        {PNG_COLOR_TYPE_GRAY, 8, "\x80\x01", "514,514,514 4,4,4"},
        {PNG_COLOR_TYPE_GRAY, 16, "\x80\x40\x00\x7f", "513,513,513 1,1,1"},
        {PNG_COLOR_TYPE_GA, 8, "\xff\x80\xff\x00", "514,514,514 0,0,0"},
        {PNG_COLOR_TYPE_GA, 16, "\xff\xff\x40\x00\x00\x40\xff\xff", "256,256,256 1,1,1"},
        {PNG_COLOR_TYPE_PALETTE, 1, "\x40", "1023,514,4 514,0,514"},
        {PNG_COLOR_TYPE_PALETTE, 2, "\x10", "1023,514,4 514,0,514"},
        {PNG_COLOR_TYPE_PALETTE, 4, "\x01", "1023,514,4 514,0,514"},
        {PNG_COLOR_TYPE_PALETTE, 8, "\x00\x01", "1023,514,4 514,0,514"},
        {PNG_COLOR_TYPE_RGB, 8, "\xff\x80\x01\x00\x40\x3f", "1023,514,4 0,257,252"},
        {PNG_COLOR_TYPE_RGB, 16, "\0\x40\0\x80\0\xc0\xff\xff\x80\0\0\0", "1,2,3 1023,512,0"},
        {PNG_COLOR_TYPE_RGBA, 8, "\xff\x80\x01\xff\xff\x00\xff\x80", "1023,514,4 514,0,514"},
        {PNG_COLOR_TYPE_RGBA, 16, "\0\x40\0\x80\0\xc0\xff\xff\xff\xff\x80\0\0\0\x80\0",
         "1,2,3 512,256,0"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        for (int interlace = 0; interlace < 2; interlace++) {
            struct png_kind kind = {cases[i].type, cases[i].depth, interlace};
            assert_string_equal(describe(make_png(kind, 2, 1, cases[i].row)),
                                format("2x1 %s", cases[i].expected));
        }
}

static void assert_holds(const char *path, const uint8_t *rgb, size_t count)
{
    struct image image;
    assert_int_equal(image_read(path, &image, &error), 0);
    assert_int_equal(image.width * image.height, count);
    for (size_t i = 0; i < count; i++) {
        uint8_t read[3];
        pixels_to_rgb8(image.pixels + i, 1, 8, read);
        assert_memory_equal(read, rgb + 3 * i, 3);
    }
    free(image.pixels);
}

enum { WIDTH = 640, HEIGHT = 360 };

static const uint8_t *rgb_of(const char *pattern)
{
    static uint8_t rgb[WIDTH * HEIGHT * 3];
    struct picture *picture = picture_from_pattern(pattern, WIDTH, HEIGHT, 0, &error);
    for (uint32_t y = 0; y < HEIGHT; y++) {
        pixel_t row[WIDTH];
        picture_row(picture, 0, y, row);
        pixels_to_rgb8(row, WIDTH, 8, rgb + y * WIDTH * 3);
    }
    picture_free(picture);
    return rgb;
}

TEST(interlaced_png_of_every_small_size)
{
    const uint8_t *rgb = rgb_of("noise");
    struct png_kind kind = {PNG_COLOR_TYPE_RGB, 8, PNG_INTERLACE_ADAM7};
    for (uint32_t width = 1; width <= 9; width++)
        for (uint32_t height = 1; height <= 9; height++)
            assert_holds(make_png(kind, width, height, rgb), rgb, width * height);
}

TEST(ppm_with_comments_and_any_maxval)
{
    assert_reads("P6 1 1 255\n\n#\xff", "1x1 40,140,1023");
    assert_reads("P6\n# one\n1#two\n1\n1023\n\x00\x01\x02\x01\x03\xff", "1x1 1,513,1023");
    assert_reads("P3\r\n1 2\r\n63\r\n0 32 63 # note\r\n1 2 3", "1x2 0,520,1023 16,32,48");
    assert_reads("P3 1 1 65535 65535 32768 64\n", "1x1 1023,512,1");
}

TEST(bad_ppm_names_the_line_and_the_cause)
{
    assert_reads("P6 2 1 255\nabcde", ": the image is truncated");
    assert_reads("P3 1 1 255 1 2 ", ": the image is truncated");
    assert_reads("P6 2", ": the image is truncated");
    assert_reads("P3\n1 -1\n", ":2: the height is not a whole number");
    assert_reads("P3\n1 1\n0\n", ":3: the maxval must be 1 to 65535, not 0");
    assert_reads("P3\n1 1\n65536\n", ":3: the maxval must be 1 to 65535, not 65536");
    assert_reads("P3\n1 1\n9\n1 2\n10\n", ":5: sample 10 is over the maxval of 9");
    assert_reads("P6 1 1 9\n\1\2\12", ": sample 10 is over the maxval of 9");
    assert_reads("P6 0 1 255\n", ": a picture of 0x1 has no pixels");
}

TEST(the_size_limit_is_named_from_the_header_alone)
{
    assert_reads("P6 8193 1 255\n", ": a picture of 8193x1 is over the limit of 8192x8192");
    assert_contains(describe(scratch_text("wide", "P6 18446744073709551617 1 255\n")),
                    "over the limit");
    assert_string_equal(
        describe(make_png((struct png_kind){PNG_COLOR_TYPE_RGB, 8, 0}, 9, 900000, NULL)),
        ": a picture of 9x900000 is over the limit of 8192x8192");
}

TEST(foreign_and_missing_files_are_refused)
{
    assert_reads("", ": the file is empty");
    assert_reads("GIF89a", ": not a PNG or PPM (P3, P6) image");
    assert_reads("\x89PICTURE", ": bad PNG: Not a PNG file");
    assert_string_equal(describe(scratch_path("none")), ": No such file or directory");
    assert_string_equal(describe(scratch_path(".")), ": Is a directory");
}

TEST(png_cut_or_damaged_anywhere_is_refused)
{
    struct buffer png = {0};
    assert_int_equal(image_encode(IMAGE_PNG, rgb_of("noise"), 3, 3, &png, &error), 0);
    for (size_t size = 2; size < png.length; size++)
        assert_string_equal(describe(scratch_bytes("cut", png.text, size)),
                            ": the image is truncated");
    png.text[50] ^= 1;
    assert_contains(describe(scratch_bytes("damaged", png.text, png.length)), ": bad PNG: ");
    buffer_free(&png);
}

TEST(ppm_is_appended_as_these_bytes)
{
    struct buffer bytes = {0};
    buffer_puts(&bytes, ">");
    assert_int_equal(image_encode(IMAGE_PPM, (const uint8_t *)"abcdef", 2, 1, &bytes, &error), 0);
    assert_string_equal(bytes.text, ">P6\n2 1\n255\nabcdef");
    buffer_free(&bytes);
}

static size_t size_after_round_trip(const char *pattern, enum image_format kind)
{
    const char *path = scratch_path("written");
    const uint8_t *rgb = rgb_of(pattern);
    assert_int_equal(image_write(path, kind, rgb, WIDTH, HEIGHT, &error), 0);
    assert_holds(path, rgb, WIDTH * HEIGHT);
    size_t size;
    read_whole(path, &size);
    return size;
}

TEST(written_images_read_back_and_patterns_are_small)
{
    assert_int_equal(size_after_round_trip("card", IMAGE_PPM), 691215);
    assert_in_range(size_after_round_trip("card", IMAGE_PNG), 1, 40000);
    assert_in_range(size_after_round_trip("noise", IMAGE_PNG), 691200, 693000);
    assert_int_equal(image_write("/dev/full", IMAGE_PNG, rgb_of("card"), WIDTH, HEIGHT, &error),
                     -1);
    assert_contains(error.message, "/dev/full: cannot write: No space left on device");
}

/* libpng forgives a wrong check sum at the end of the stream, and zlib does not. */
static void assert_inflates(const struct buffer *png, size_t size)
{
    struct buffer stream = {0};
    for (size_t at = 8, length; at < png->length; at += length + 12) {
        length = png_get_uint_32((png_const_bytep)png->text + at);
        if (memcmp(png->text + at + 4, "IDAT", 4) == 0)
            buffer_add(&stream, png->text + at + 8, length);
    }
    uLongf room = size + 1;
    Bytef *rows = malloc(room);
    assert_int_equal(uncompress(rows, &room, (const Bytef *)stream.text, stream.length), Z_OK);
    assert_int_equal(room, size);
    free(rows);
    buffer_free(&stream);
}

static size_t png_size(const uint8_t *rgb, uint32_t width, uint32_t height)
{
    struct buffer png = {0};
    assert_int_equal(image_encode(IMAGE_PNG, rgb, width, height, &png, &error), 0);
    assert_inflates(&png, (1 + 3 * (size_t)width) * height);
    assert_holds(scratch_bytes("written", png.text, png.length), rgb, (size_t)width * height);
    size_t size = png.length;
    buffer_free(&png);
    return size;
}

/* A bit of `repeats` is set for each row that equals the one above; above the first is black. */
TEST(repeated_rows_are_spliced_in_anywhere)
{
    enum { ROWS = 7 };
    static uint8_t rgb[3 * LIMIT_ACTIVE * ROWS];
    const uint8_t *noise = rgb_of("noise");
    const uint32_t widths[] = {1, 87, LIMIT_ACTIVE};
    for (size_t i = 0; i < COUNT_OF(widths); i++) {
        size_t stride = 3 * (size_t)widths[i];
        for (unsigned repeats = 0; repeats < 1u << ROWS; repeats += i < 2 ? 1 : 9) {
            memset(rgb, 0, stride);
            for (size_t y = 0; y < ROWS; y++)
                if (y > 0 || !(repeats & 1))
                    memcpy(rgb + y * stride,
                           repeats >> y & 1 ? rgb + (y - 1) * stride : noise + y * stride, stride);
            png_size(rgb, widths[i], ROWS);
        }
    }
    /* Noise is stored as it is, which zlib does by other code. */
    static uint8_t stored[3 * WIDTH * HEIGHT];
    memcpy(stored, noise, sizeof stored);
    memcpy(stored + 3 * WIDTH * 100, stored + 3 * WIDTH * 99, 3 * WIDTH);
    assert_in_range(png_size(stored, WIDTH, HEIGHT), sizeof stored - 3 * WIDTH, sizeof stored);
}

TEST(a_picture_over_the_limit_is_not_written)
{
    struct buffer png = {0};
    assert_int_equal(image_encode(IMAGE_PNG, rgb_of("card"), LIMIT_ACTIVE + 1, 1, &png, &error),
                     -1);
    assert_contains(error.message, "8193x1 is over the limit");
}

TEST(rows_that_differ_in_turn_are_still_small)
{
    static uint8_t rgb[3 * WIDTH * HEIGHT];
    for (size_t at = 0; at < sizeof rgb; at++)
        rgb[at] = at % 3 == at / (3 * WIDTH) % 3 ? 0xff : 0;
    assert_in_range(png_size(rgb, WIDTH, HEIGHT), 1, sizeof rgb / 50);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(png_of_every_colour_type_and_depth),
        cmocka_unit_test(interlaced_png_of_every_small_size),
        cmocka_unit_test(ppm_with_comments_and_any_maxval),
        cmocka_unit_test(bad_ppm_names_the_line_and_the_cause),
        cmocka_unit_test(the_size_limit_is_named_from_the_header_alone),
        cmocka_unit_test(foreign_and_missing_files_are_refused),
        cmocka_unit_test(png_cut_or_damaged_anywhere_is_refused),
        cmocka_unit_test(ppm_is_appended_as_these_bytes),
        cmocka_unit_test(written_images_read_back_and_patterns_are_small),
        cmocka_unit_test(repeated_rows_are_spliced_in_anywhere),
        cmocka_unit_test(a_picture_over_the_limit_is_not_written),
        cmocka_unit_test(rows_that_differ_in_turn_are_still_small),
    };
    return cmocka_run_group_tests_name("video-image", tests, NULL, NULL);
}
