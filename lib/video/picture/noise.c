/* Each pixel is a hash of its column, keyed by the row, so eight are made side by side. */
#include "video/picture/noise.h"

#include <string.h>

#include "util/arithmetic.h"
#include "video/picture/kernels.h"

enum { LANES = 8 };
typedef uint32_t lanes_t __attribute__((vector_size(LANES * sizeof(uint32_t))));

static uint64_t mix(uint64_t value)
{
    return random_next(&value);
}

/* Inlined into each caller, so that it is compiled for that caller's instruction set. */
static inline __attribute__((always_inline)) void fill(uint64_t seed, uint32_t frame, uint32_t y,
                                                       pixel_t *row, size_t count)
{
    const uint32_t step = 0x9e3779b9u;
    uint64_t key = mix(mix(seed) ^ ((uint64_t)frame << 32 | y));
    lanes_t counter = (lanes_t){0, 1, 2, 3, 4, 5, 6, 7} * step + (uint32_t)key;
    for (size_t x = 0; x < count; x += LANES, counter += LANES * step) {
        lanes_t hash = (counter ^ counter >> 16) * 0x85ebca6bu ^ (uint32_t)(key >> 32);
        hash = (hash ^ hash >> 13) * 0xc2b2ae35u;
        hash = (hash ^ hash >> 16) & pixel_mask(10);
        if (count - x >= LANES) {
            memcpy(row + x, &hash, sizeof hash);
        } else {
            lanes_t last = hash;
            memcpy(row + x, &last, (count - x) * sizeof *row);
        }
    }
}

void noise_row_portable(uint64_t seed, uint32_t frame, uint32_t y, pixel_t *row, size_t count)
{
    fill(seed, frame, y, row, count);
}

#ifdef __x86_64__
__attribute__((target("avx2"))) static void noise_row_avx2(uint64_t seed, uint32_t frame,
                                                           uint32_t y, pixel_t *row, size_t count)
{
    fill(seed, frame, y, row, count);
}
#endif

void noise_row(uint64_t seed, uint32_t frame, uint32_t y, pixel_t *row, size_t count)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) {
        noise_row_avx2(seed, frame, y, row, count);
        return;
    }
#endif
    noise_row_portable(seed, frame, y, row, count);
}
