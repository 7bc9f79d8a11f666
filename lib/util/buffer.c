#include "util/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool make_room(struct buffer *buffer, size_t size)
{
    char *text = array_reserve(buffer->text, &buffer->capacity, buffer->length + size + 1, 1);
    if (text)
        buffer->text = text;
    else
        buffer->failed = true;
    return text && !buffer->failed;
}

void buffer_add(struct buffer *buffer, const void *bytes, size_t size)
{
    if (!make_room(buffer, size))
        return;
    memcpy(buffer->text + buffer->length, bytes, size);
    buffer->length += size;
    buffer->text[buffer->length] = '\0';
}

void buffer_puts(struct buffer *buffer, const char *text)
{
    buffer_add(buffer, text, strlen(text));
}

void buffer_printf(struct buffer *buffer, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    size_t size = (size_t)vsnprintf(NULL, 0, pattern, arguments);
    va_end(arguments);
    if (!make_room(buffer, size))
        return;
    va_start(arguments, pattern);
    vsnprintf(buffer->text + buffer->length, size + 1, pattern, arguments);
    va_end(arguments);
    buffer->length += size;
}

char *buffer_take(struct buffer *buffer, panelsim_error *error)
{
    buffer_puts(buffer, "");
    char *text = buffer->text;
    if (buffer->failed) {
        free(text);
        text = NULL;
        (void)error_memory(error);
    }
    *buffer = (struct buffer){0};
    return text;
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->text);
    *buffer = (struct buffer){0};
}
