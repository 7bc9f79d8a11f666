#include "video/picture/picture.h"

#include "support/support.h"

enum { R = 0x030000ff, G = 0x0c00ff00, B = 0x30ff0000, W = 0x3fffffff, BITS = 30 };

static panelsim_error error;

#define assert_pixels(pixels, ...)                                                                 \
    assert_memory_equal(pixels, ((const pixel_t[]){__VA_ARGS__}),                                  \
                        sizeof((const pixel_t[]){__VA_ARGS__}))

/* Frees the picture. The pixels last until the next call. */
static const pixel_t *frame_of(struct picture *picture, uint32_t frame)
{
    static pixel_t pixels[1920 * 1080];
    assert_non_null(picture);
    for (uint32_t y = 0; y < picture_height(picture); y++)
        picture_row(picture, frame, y, pixels + y * picture_width(picture));
    picture_free(picture);
    return pixels;
}

static const pixel_t *pattern(const char *name, uint32_t width, uint32_t height, uint32_t frame)
{
    return frame_of(picture_from_pattern(name, width, height, 1, &error), frame);
}

TEST(patterns_are_listed_with_the_default_first)
{
    const char *names = "";
    for (size_t i = 0; pattern_name(i); i++)
        names = format("%s%s ", names, pattern_name(i));
    assert_string_equal(names,
                        "card noise bars ramp checker grid white black red green blue grey ");
}

TEST(bad_names_and_sizes_are_refused)
{
    assert_null(picture_from_pattern("nosie", 8, 8, 0, &error));
    assert_contains(error.message, "unknown pattern 'nosie'");
    assert_null(picture_from_pattern("card", 8193, 8, 0, &error));
    assert_contains(error.message, "8193x8 is over the limit of 8192x8192");
    assert_null(picture_from_pattern("card", 8, 0, 0, &error));
    assert_contains(error.message, "8x0 has no pixels");
}

TEST(simple_patterns_have_these_pixels)
{
    assert_pixels(pattern("bars", 8, 1, 0), W, R | G, G | B, G, R | B, R, B, 0);
    assert_pixels(pattern("checker", 3, 3, 0), W, 0, W, 0, W, 0, W, 0, W);
    assert_pixels(pattern("grid", 3, 4, 0), W, W, W, W, 0, W, W, 0, W, W, W, W);
    assert_pixels(pattern("grid", 40, 40, 0) + 31 * 40 + 31, 0, W, 0, 0, 0, 0, 0, 0, W, W, W);
    assert_pixels(pattern("ramp", 2, 4, 0), 0, W, 0, R, 0, G, 0, B);
    assert_pixels(pattern("ramp", 1024, 1, 0) + 3, 0x3f000000, 0x00010101, 0x15010101);
    assert_pixels(pattern("WHITE", 1, 2, 0), W, W);
    assert_pixels(pattern("black", 1, 1, 0), 0);
    assert_pixels(pattern("red", 1, 1, 0), R);
    assert_pixels(pattern("green", 1, 1, 0), G);
    assert_pixels(pattern("blue", 1, 1, 0), B);
    assert_pixels(pattern("grey", 1, 1, 0), pixel_from_rgb10(514, 514, 514));
}

static void assert_fills_its_rows(const char *name, uint32_t width, uint32_t height)
{
    static pixel_t row[1 + LIMIT_ACTIVE + 1];
    struct picture *picture = picture_from_pattern(name, width, height, 0, &error);
    assert_non_null(picture);
    for (uint32_t y = 0; y < height; y += 1 + height / 200) {
        memset(row, 0xff, (width + 2) * sizeof *row);
        picture_row(picture, UINT32_MAX, y, row + 1);
        pixel_t any = 0;
        for (uint32_t x = 1; x <= width; x++)
            any |= row[x];
        assert_int_equal(any >> BITS, 0);
        assert_int_equal(row[0] & row[width + 1], UINT32_MAX);
    }
    picture_free(picture);
}

static const uint32_t sides[] = {1, 2, 7, 31, 32, 33, 63, 64, 114, 170, 303, 8192};

TEST(every_pattern_works_at_every_shape)
{
    for (size_t i = 0; pattern_name(i); i++)
        for (size_t w = 0; w < COUNT_OF(sides); w++)
            for (size_t h = 0; h < COUNT_OF(sides); h++)
                assert_fills_its_rows(pattern_name(i), sides[w], sides[h]);
}

static bool frames_differ(const struct picture *picture, uint32_t frame)
{
    static pixel_t a[LIMIT_ACTIVE], b[LIMIT_ACTIVE];
    for (uint32_t y = 0; y < picture_height(picture); y++) {
        picture_row(picture, frame, y, a);
        picture_row(picture, frame + 1, y, b);
        if (pixels_count_different(a, b, picture_width(picture), pixel_mask(6)))
            return true;
    }
    return false;
}

TEST(the_card_changes_every_frame_at_every_shape)
{
    static const uint32_t frames[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 63, 9999, UINT32_MAX - 1};
    for (size_t w = 0; w < COUNT_OF(sides); w++)
        for (size_t h = 0; h < COUNT_OF(sides); h++) {
            struct picture *card = picture_from_pattern("card", sides[w], sides[h], 0, &error);
            for (size_t i = 0; i < COUNT_OF(frames); i++)
                if (!frames_differ(card, frames[i]))
                    fail_msg("%ux%u repeats frame %u", sides[w], sides[h], frames[i]);
            picture_free(card);
        }
}

TEST(the_card_has_a_border_and_four_different_corners)
{
    enum { WIDTH = 1366, HEIGHT = 768, LAST_ROW = (HEIGHT - 1) * WIDTH, MIDDLE = 400 * WIDTH };
    const pixel_t *card = pattern("card", WIDTH, HEIGHT, 0);
    const pixel_t corners[] = {card[0], card[WIDTH - 1], card[LAST_ROW],
                               card[LAST_ROW + WIDTH - 1]};
    assert_pixels(corners, R, G, B, R | G);
    assert_pixels(card + MIDDLE - 2, 0x281c14, W, W, 0x281c14);
    const pixel_t down[] = {card[99], card[WIDTH + 99], card[LAST_ROW - WIDTH + 99],
                            card[LAST_ROW + 99]};
    assert_pixels(down, W, 0x281c14, 0x281c14, W);
}

TEST(the_card_spells_the_frame_number)
{
    static const char *const expected[] = {"  #    ###     #  #####", " ##   #   #   ##      #",
                                           "  #       #  # #     # ", "  #      #  #  #    #  ",
                                           "  #     #   #####   #  ", "  #    #       #    #  ",
                                           " ###  #####    #    #  "};
    const pixel_t *card = pattern("card", 64, 32, 1247);
    for (size_t y = 0; y < COUNT_OF(expected); y++) {
        char line[24] = "";
        for (size_t x = 0; x < 23; x++)
            line[x] = card[(y + 2) * 64 + 20 + x] == W ? '#' : ' ';
        assert_string_equal(line, expected[y]);
    }
}

static unsigned steps_in_red_ramp(const pixel_t *card, size_t y, unsigned bpc)
{
    const pixel_t *ramp = card + y * 1920 + 252;
    return 1 + (unsigned)pixels_count_different(ramp, ramp + 1, 389, pixel_mask(bpc));
}

TEST(the_ramps_of_the_card_tell_depths_apart)
{
    const pixel_t *card = pattern("card", 1920, 1080, 0);
    assert_int_equal(steps_in_red_ramp(card, 650, 10), 16);
    assert_int_equal(steps_in_red_ramp(card, 720, 10), 64);
    assert_int_equal(steps_in_red_ramp(card, 790, 10), 256);
    assert_int_equal(steps_in_red_ramp(card, 790, 6), 16);
}

/* No bit of two neighbours is constant, or follows from the others by any exclusive or. */
static unsigned independent_bits(const pixel_t *pixels, size_t count)
{
    uint64_t basis[64] = {0};
    unsigned rank = 0;
    for (size_t i = 0; i + 1 < count; i += 2) {
        uint64_t bits = (uint64_t)(pixels[i] ^ pixels[0]) << BITS | (pixels[i + 1] ^ pixels[1]);
        while (bits && basis[__builtin_ctzll(bits)])
            bits ^= basis[__builtin_ctzll(bits)];
        if (bits) {
            basis[__builtin_ctzll(bits)] = bits;
            rank++;
        }
    }
    return rank;
}

TEST(every_bit_varies_on_its_own)
{
    assert_int_equal(independent_bits(pattern("card", 16, 16, 0), 16 * 16), 60);
    assert_int_equal(independent_bits(pattern("card", 64, 32, 0), 64 * 32), 60);
    assert_int_equal(independent_bits(pattern("card", 1920, 1080, 0), 1920 * 1080), 60);
    assert_int_equal(independent_bits(pattern("noise", 256, 1, 0), 256), 60);
    assert_int_equal(independent_bits(pattern("bars", 64, 32, 0), 64 * 32), 3);
}

TEST(noise_follows_seed_frame_row_and_column)
{
    assert_pixels(pattern("noise", 4, 4, 2) + 12, 0x39e36505, 0x1b14cca5, 0x3fb9ce52, 0x2fb0df2c);
    pixel_t first[64];
    memcpy(first, pattern("noise", 8, 8, 2), sizeof first);
    assert_int_equal(pixels_count_different(first, first + 8, 56, W), 56);
    assert_int_equal(pixels_count_different(first, pattern("noise", 8, 8, 3), 64, W), 64);
    const pixel_t *reseeded = frame_of(picture_from_pattern("noise", 8, 8, 2, &error), 2);
    assert_int_equal(pixels_count_different(first, reseeded, 64, W), 64);
}

TEST(eight_bits_widen_by_repeating_the_top)
{
    const uint8_t rgb[] = {0xff, 0x80, 0x3f, 0x40, 0, 1};
    assert_pixels(frame_of(picture_from_rgb8(rgb, 1, 2, &error), 0),
                  pixel_from_rgb10(0x3ff, 0x202, 0x0fc), pixel_from_rgb10(0x101, 0, 4));
}

TEST(an_image_is_scaled_to_fit_with_a_note)
{
    const char *path = scratch_text("four.ppm", "P3 2 2 1  1 0 0  0 1 0  0 0 1  1 0 0");
    static struct notes notes;
    assert_pixels(frame_of(picture_from_file(path, 0, 0, &notes, &error), 0), R, G, B, R);
    assert_pixels(frame_of(picture_from_file(path, 2, 2, &notes, &error), 0), R, G, B, R);
    assert_int_equal(notes.count, 0);
    assert_pixels(frame_of(picture_from_file(path, 4, 2, &notes, &error), 0), 0, R, G, 0, 0, B, R,
                  0);
    assert_contains(notes.text[0], "four.ppm is 2x2, and is scaled to fit 4x2");
    assert_pixels(frame_of(picture_from_file(path, 3, 5, NULL, &error), 0), 0, 0, 0, R, R, G, R, R,
                  G, B, B, R, 0, 0, 0);
    assert_pixels(frame_of(picture_from_file(path, 1, 1, NULL, &error), 0),
                  pixel_from_rgb10(512, 256, 256));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(patterns_are_listed_with_the_default_first),
        cmocka_unit_test(bad_names_and_sizes_are_refused),
        cmocka_unit_test(simple_patterns_have_these_pixels),
        cmocka_unit_test(every_pattern_works_at_every_shape),
        cmocka_unit_test(the_card_changes_every_frame_at_every_shape),
        cmocka_unit_test(the_card_has_a_border_and_four_different_corners),
        cmocka_unit_test(the_card_spells_the_frame_number),
        cmocka_unit_test(the_ramps_of_the_card_tell_depths_apart),
        cmocka_unit_test(every_bit_varies_on_its_own),
        cmocka_unit_test(noise_follows_seed_frame_row_and_column),
        cmocka_unit_test(eight_bits_widen_by_repeating_the_top),
        cmocka_unit_test(an_image_is_scaled_to_fit_with_a_note),
    };
    return cmocka_run_group_tests_name("video-picture", tests, NULL, NULL);
}
