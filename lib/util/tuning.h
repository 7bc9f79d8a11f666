/* Marks for the few loops that set the speed of a run. */
#pragma once

#define ALWAYS_INLINE inline __attribute__((always_inline))

/* ThreadSanitizer does not survive a choice of code at load time, and under AddressSanitizer the
 * tuned loops take minutes to compile. */
#if defined(__SANITIZE_THREAD__) || defined(__SANITIZE_ADDRESS__)
#define SANITIZED 1
#else
#define SANITIZED 0
#endif

/* One portable loop, compiled a second time for AVX2 and chosen when the library is loaded. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !SANITIZED
#define TUNED(...)                                                                                 \
    __attribute__((target_clones("arch=x86-64-v3", "default"), optimize(__VA_ARGS__)))
#else
#define TUNED(...)
#endif

#define VECTORISED TUNED("O3")

/* For a loop around a Verilated model, which is then compiled as one function. A model keeps wide
 * signals in 32-bit parts, which vector code only shuffles about, and values that are worked out
 * early for its rare branches crowd the registers. */
#if SANITIZED
#define MODEL_LOOP
#else
#define MODEL_LOOP                                                                                 \
    TUNED("O3", "no-tree-vectorize", "no-tree-pre", "no-code-hoisting") __attribute__((flatten))
#endif
