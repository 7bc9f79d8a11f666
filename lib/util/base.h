/* Small things that every stage uses. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "panelsim.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define PRINTF_LIKE(pattern, first) __attribute__((format(printf, pattern, first)))

enum {
    LIMIT_ACTIVE = 8192,
    LIMIT_TOTAL = 65535,
    LIMIT_TEXT_BYTES = 16 << 20,
};

void error_format(panelsim_error *error, const char *pattern, ...) PRINTF_LIKE(2, 3);

/* Puts "CONTEXT: " before the message that is already there. */
void error_add_context(panelsim_error *error, const char *pattern, ...) PRINTF_LIKE(2, 3);

/* These give -1, so that a failure is one statement. `error` may be NULL. */
#define error_set(error, ...) (error_format(error, __VA_ARGS__), -1)
#define error_prefix(error, ...) (error_add_context(error, __VA_ARGS__), -1)
#define error_memory(error) error_set(error, "out of memory")

/* Zeroed memory, or NULL with the error set. */
void *allocate(size_t count, size_t size, panelsim_error *error);

/* Returns `items` with room for `needed` of them, or NULL with `items` left as it was. */
void *array_reserve(void *items, size_t *capacity, size_t needed, size_t item_size);

/* Adds to a NUL-terminated string in a fixed buffer, cutting what does not fit. */
void string_append(char *buffer, size_t size, const char *pattern, ...) PRINTF_LIKE(3, 4);
