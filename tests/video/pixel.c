#include "video/picture/pixel.h"

#include <zlib.h>

#include "support/support.h"
#include "video/picture/kernels.h"
#include "video/picture/noise.h"

enum { LONGEST = 80, OFFSETS = 8, SIZE = LONGEST + OFFSETS };

TEST(samples_widen_and_narrow_to_eight_bits)
{
    const pixel_t pixels[] = {pixel_from_rgb10(1023, 0x2af, 0x10f), pixel_from_rgb10(3, 15, 16)};
    uint8_t rgb[6];
    pixels_to_rgb8(pixels, 2, 6, rgb);
    assert_memory_equal(rgb, "\xff\xaa\x41\x00\x00\x04", 6);
    for (unsigned bpc = 8; bpc <= 10; bpc += 2) {
        pixels_to_rgb8(pixels, 2, bpc, rgb);
        assert_memory_equal(rgb, "\xff\xab\x43\x00\x03\x04", 6);
    }
}

TEST(conversion_equals_the_portable_one_and_stays_in_bounds)
{
    pixel_t pixels[SIZE];
    noise_row(1, 0, 0, pixels, SIZE);
    for (unsigned bpc = 6; bpc <= 10; bpc += 2)
        for (size_t count = 0; count <= LONGEST; count++)
            for (size_t offset = 0; offset < OFFSETS; offset++) {
                uint8_t fast[3 * SIZE + 32], portable[sizeof fast];
                memset(fast, 0x5a, sizeof fast);
                memset(portable, 0x5a, sizeof portable);
                pixels_to_rgb8(pixels + offset, count, bpc, fast + offset);
                pixels_to_rgb8_portable(pixels + offset, count, bpc, portable + offset);
                assert_memory_equal(fast, portable, sizeof fast);
            }
}

TEST(differences_are_counted_under_the_mask)
{
    pixel_t a[SIZE], b[SIZE];
    noise_row(2, 0, 0, a, SIZE);
    for (size_t i = 0; i < SIZE; i++)
        b[i] = a[i] ^ 1u << i % 32;
    assert_int_equal(pixels_count_different(a, b, 64, pixel_mask(6)), 36);
    assert_int_equal(pixels_count_different(a, b, 64, pixel_mask(8)), 48);
    assert_int_equal(pixels_count_different(a, b, 64, pixel_mask(10)), 60);
    for (size_t count = 0; count <= LONGEST; count++)
        for (size_t at = 0; at < OFFSETS; at++)
            assert_int_equal(pixels_count_different(a + at, b + at, count, pixel_mask(6)),
                             pixels_count_different_portable(a + at, b + at, count, pixel_mask(6)));
}

TEST(crc_equals_zlib_at_every_length_and_alignment)
{
    assert_int_equal(crc32_update(0, (const uint8_t *)"123456789", 9), 0xcbf43926);
    assert_int_equal(crc32_update(7, NULL, 0), 7);
    pixel_t words[160];
    noise_row(3, 0, 0, words, COUNT_OF(words));
    for (uInt size = 0; size <= 600; size++)
        for (size_t offset = 0; offset < 16; offset++) {
            const uint8_t *bytes = (const uint8_t *)words + offset;
            uint32_t start = offset ? words[offset] * 5 : 0;
            assert_int_equal(crc32_update(start, bytes, size), crc32(start, bytes, size));
        }
}

TEST(noise_equals_the_portable_one_and_stays_in_bounds)
{
    for (size_t count = 0; count <= LONGEST; count++) {
        pixel_t fast[SIZE] = {0}, portable[SIZE] = {0};
        noise_row(4, 5, 6, fast + 1, count);
        noise_row_portable(4, 5, 6, portable + 1, count);
        assert_memory_equal(fast, portable, sizeof fast);
        assert_int_equal(fast[count + 1], 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(samples_widen_and_narrow_to_eight_bits),
        cmocka_unit_test(conversion_equals_the_portable_one_and_stays_in_bounds),
        cmocka_unit_test(differences_are_counted_under_the_mask),
        cmocka_unit_test(crc_equals_zlib_at_every_length_and_alignment),
        cmocka_unit_test(noise_equals_the_portable_one_and_stays_in_bounds),
    };
    return cmocka_run_group_tests_name("video-pixel", tests, NULL, NULL);
}
