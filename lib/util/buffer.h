/* Text that grows. A failed allocation is remembered, so a writer checks once, at the end. */
#pragma once

#include "util/base.h"

/* Starts as {0}. `text` is NUL-terminated once anything has been added. */
struct buffer {
    char *text;
    size_t length, capacity;
    bool failed;
};

void buffer_add(struct buffer *buffer, const void *bytes, size_t size);
void buffer_puts(struct buffer *buffer, const char *text);
void buffer_printf(struct buffer *buffer, const char *pattern, ...) PRINTF_LIKE(2, 3);

/* Hands the text to the caller, who frees it; NULL with the error set if memory ran out. */
char *buffer_take(struct buffer *buffer, panelsim_error *error);
void buffer_free(struct buffer *buffer);
