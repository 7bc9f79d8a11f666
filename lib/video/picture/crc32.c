/* zlib's CRC-32. Carry-less multiplication folds a long message into 16 bytes with the same
 * remainder, and zlib does the rest. */
#include <zlib.h>

#include "video/picture/pixel.h"

#ifdef __x86_64__
#include <immintrin.h>

enum { BLOCK = 16, STRIDE = 4 * BLOCK };

/* x^(n - 32) and x^(n + 32) modulo the polynomial, bit-reflected, to move a block on by n bits. */
#define BY_128_BITS _mm_set_epi64x(0x0ccaa009e, 0x1751997d0)
#define BY_512_BITS _mm_set_epi64x(0x1c6e41596, 0x154442bd4)

static inline __m128i load(const uint8_t *bytes, size_t block)
{
    return _mm_loadu_si128((const void *)(bytes + block * BLOCK));
}

__attribute__((target("pclmul"))) static inline __m128i fold(__m128i block, __m128i distance)
{
    return _mm_clmulepi64_si128(block, distance, 0x00) ^
           _mm_clmulepi64_si128(block, distance, 0x11);
}

/* Needs at least four blocks. */
__attribute__((target("pclmul"))) static uint32_t crc_of_blocks(uint32_t crc, const uint8_t *bytes,
                                                                size_t blocks)
{
    __m128i a = load(bytes, 0) ^ _mm_cvtsi32_si128(~crc);
    __m128i b = load(bytes, 1), c = load(bytes, 2), d = load(bytes, 3);
    size_t next = 4;
    for (; next + 4 <= blocks; next += 4) {
        a = fold(a, BY_512_BITS) ^ load(bytes, next);
        b = fold(b, BY_512_BITS) ^ load(bytes, next + 1);
        c = fold(c, BY_512_BITS) ^ load(bytes, next + 2);
        d = fold(d, BY_512_BITS) ^ load(bytes, next + 3);
    }
    __m128i rest = fold(fold(fold(a, BY_128_BITS) ^ b, BY_128_BITS) ^ c, BY_128_BITS) ^ d;
    for (; next < blocks; next++)
        rest = fold(rest, BY_128_BITS) ^ load(bytes, next);
    /* The starting value is already folded in; zlib inverts this one to zero. */
    return (uint32_t)crc32_z(UINT32_MAX, (const Bytef *)&rest, BLOCK);
}
#endif

uint32_t crc32_update(uint32_t crc, const uint8_t *bytes, size_t size)
{
    size_t done = 0;
#ifdef __x86_64__
    if (size >= STRIDE && __builtin_cpu_supports("pclmul")) {
        crc = crc_of_blocks(crc, bytes, size / BLOCK);
        done = size - size % BLOCK;
    }
#endif
    return done < size ? (uint32_t)crc32_z(crc, bytes + done, size - done) : crc;
}
