#include "video/picture/pixel.h"

#include <libdeflate.h>

#include "video/picture/kernels.h"

/* Of each byte: the bits that stay, and those that the top two are copied into. */
static inline pixel_t kept_bits(unsigned bpc)
{
    return pixel_mask(bpc) & pixel_mask(8);
}

static inline pixel_t filled_bits(unsigned bpc)
{
    return ~pixel_mask(bpc) & pixel_mask(8);
}

void pixels_to_rgb8_portable(const pixel_t *pixels, size_t count, unsigned bpc, uint8_t *rgb)
{
    pixel_t kept = kept_bits(bpc), filled = filled_bits(bpc);
    for (size_t i = 0; i < count; i++, rgb += 3) {
        pixel_t wide = (pixels[i] & kept) | (pixels[i] >> 6 & filled);
        rgb[0] = (uint8_t)wide;
        rgb[1] = (uint8_t)(wide >> 8);
        rgb[2] = (uint8_t)(wide >> 16);
    }
}

size_t pixels_count_different_portable(const pixel_t *a, const pixel_t *b, size_t count,
                                       pixel_t mask)
{
    size_t different = 0;
    for (size_t i = 0; i < count; i++)
        different += ((a[i] ^ b[i]) & mask) != 0;
    return different;
}

#ifdef __x86_64__
#include <immintrin.h>

/* Each of these does as many whole vectors as it safely can, and returns that number of pixels. */

#define WITHOUT_FOURTH_BYTES _mm_setr_epi8(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, -1, -1, -1, -1)

__attribute__((target("ssse3"))) static size_t to_rgb8_ssse3(const pixel_t *pixels, size_t count,
                                                             unsigned bpc, uint8_t *rgb)
{
    __m128i kept = _mm_set1_epi32(kept_bits(bpc)), filled = _mm_set1_epi32(filled_bits(bpc));
    size_t i = 0;
    for (; 3 * i + sizeof(__m128i) <= 3 * count; i += 4) {
        __m128i four = _mm_loadu_si128((const void *)(pixels + i));
        four = (four & kept) | (_mm_srli_epi32(four, 6) & filled);
        _mm_storeu_si128((void *)(rgb + 3 * i), _mm_shuffle_epi8(four, WITHOUT_FOURTH_BYTES));
    }
    return i;
}

__attribute__((target("avx2"))) static size_t to_rgb8_avx2(const pixel_t *pixels, size_t count,
                                                           unsigned bpc, uint8_t *rgb)
{
    __m256i kept = _mm256_set1_epi32(kept_bits(bpc)), filled = _mm256_set1_epi32(filled_bits(bpc));
    __m256i in_halves = _mm256_broadcastsi128_si256(WITHOUT_FOURTH_BYTES);
    __m256i joined = _mm256_setr_epi32(0, 1, 2, 4, 5, 6, 7, 7);
    size_t i = 0;
    for (; 3 * i + sizeof(__m256i) <= 3 * count; i += 8) {
        __m256i eight = _mm256_loadu_si256((const void *)(pixels + i));
        eight = (eight & kept) | (_mm256_srli_epi32(eight, 6) & filled);
        eight = _mm256_permutevar8x32_epi32(_mm256_shuffle_epi8(eight, in_halves), joined);
        _mm256_storeu_si256((void *)(rgb + 3 * i), eight);
    }
    return i;
}

__attribute__((target("avx2,popcnt"))) static size_t
count_different_avx2(const pixel_t *a, const pixel_t *b, size_t count, pixel_t mask, size_t *found)
{
    __m256i masks = _mm256_set1_epi32(mask);
    size_t i = 0, equal = 0;
    for (; i + 8 <= count; i += 8) {
        __m256i bits =
            _mm256_loadu_si256((const void *)(a + i)) ^ _mm256_loadu_si256((const void *)(b + i));
        __m256i same = _mm256_cmpeq_epi32(bits & masks, _mm256_setzero_si256());
        equal += (size_t)__builtin_popcount(_mm256_movemask_ps(_mm256_castsi256_ps(same)));
    }
    *found = i - equal;
    return i;
}
#endif

void pixels_to_rgb8(const pixel_t *pixels, size_t count, unsigned bpc, uint8_t *rgb)
{
    size_t done = 0;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2"))
        done = to_rgb8_avx2(pixels, count, bpc, rgb);
    if (__builtin_cpu_supports("ssse3"))
        done += to_rgb8_ssse3(pixels + done, count - done, bpc, rgb + 3 * done);
#endif
    pixels_to_rgb8_portable(pixels + done, count - done, bpc, rgb + 3 * done);
}

size_t pixels_count_different(const pixel_t *a, const pixel_t *b, size_t count, pixel_t mask)
{
    size_t done = 0, found = 0;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2"))
        done = count_different_avx2(a, b, count, mask, &found);
#endif
    return found + pixels_count_different_portable(a + done, b + done, count - done, mask);
}

/* The same CRC as zlib's, but faster. Given no buffer, libdeflate would start again from 0. */
uint32_t crc32_update(uint32_t crc, const uint8_t *bytes, size_t size)
{
    return size ? libdeflate_crc32(crc, bytes, size) : crc;
}
