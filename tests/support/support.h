/* What every test needs: cmocka, scratch files and the reference corpus. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "util/base.h"

/* The results of the functions below live until the program ends; nobody frees them. */

char *format(const char *pattern, ...) PRINTF_LIKE(1, 2);

/* A path in a folder that is removed when the program ends. */
const char *scratch_path(const char *name);
const char *scratch_bytes(const char *name, const void *bytes, size_t size);
const char *scratch_text(const char *name, const char *text);

/* The whole file with a NUL after it. `size` may be NULL. */
char *read_whole(const char *path, size_t *size);
bool file_exists(const char *path);

/* A path in the source tree. */
const char *source_path(const char *name);

/* A path in the corpus. Skips the test when PANELSIM_CORPUS is not set. */
const char *corpus_path(const char *name);

void check_contains(const char *text, const char *part, const char *file, int line);
void check_near(double value, double expected, double tolerance, const char *file, int line);
#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)
#define assert_near(value, expected, tolerance)                                                    \
    check_near(value, expected, tolerance, __FILE__, __LINE__)

/* cmocka's assertions end a test by longjmp, which static analysis has to be told. */
#ifdef __clang_analyzer__
#undef assert_non_null
#undef assert_true
#undef fail_msg
#define assert_non_null(pointer) ((pointer) ? (void)0 : abort())
#define assert_true(condition) ((condition) ? (void)0 : abort())
#define fail_msg(...) (print_error(__VA_ARGS__), abort())
#endif

#define TEST(name) static void name(void **state __attribute__((unused)))
