#include "jobs/robustness/heap.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>

/* The loader allocates before a sanitizer is ready. */
#define EARLY __attribute__((no_sanitize("address", "undefined")))

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the real allocators
#define DECLARE(name, type, ...)                                                                   \
    type __libc_##name(__VA_ARGS__);                                                               \
    type __interceptor_##name(__VA_ARGS__) __attribute__((weak))
#define REAL(name) (__interceptor_##name ? __interceptor_##name : __libc_##name)

DECLARE(malloc, void *, size_t);
DECLARE(calloc, void *, size_t, size_t);
DECLARE(realloc, void *, void *, size_t);
DECLARE(memalign, void *, size_t, size_t);
DECLARE(free, void, void *);
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static _Thread_local long countdown;
static atomic_long blocks;

void heap_fail_at(long nth)
{
    countdown = nth;
}

bool heap_restore(void)
{
    bool reached = countdown <= 0;
    countdown = 0;
    return reached;
}

long heap_blocks(void)
{
    return __interceptor_malloc ? 0 : blocks;
}

EARLY static bool should_fail(void)
{
    if (countdown-- != 1)
        return false;
    errno = ENOMEM;
    return true;
}

EARLY static void *counted(void *block)
{
    blocks += block != NULL;
    return block;
}

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the C library's are reserved
EARLY void *malloc(size_t size)
{
    return should_fail() ? NULL : counted(REAL(malloc)(size));
}

EARLY void *calloc(size_t count, size_t size)
{
    return should_fail() ? NULL : counted(REAL(calloc)(count, size));
}

EARLY void *aligned_alloc(size_t alignment, size_t size)
{
    return should_fail() ? NULL : counted(REAL(memalign)(alignment, size));
}

EARLY void *realloc(void *block, size_t size)
{
    if (!block)
        return malloc(size);
    return should_fail() ? NULL : REAL(realloc)(block, size);
}

EARLY void free(void *block)
{
    blocks -= block != NULL;
    REAL(free)(block);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
