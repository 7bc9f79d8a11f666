#include "util/base.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void error_format(panelsim_error *error, const char *pattern, ...)
{
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, pattern);
    vsnprintf(error->message, sizeof error->message, pattern, arguments);
    va_end(arguments);
}

void error_add_context(panelsim_error *error, const char *pattern, ...)
{
    if (!error)
        return;
    panelsim_error cause = *error;
    va_list arguments;
    va_start(arguments, pattern);
    vsnprintf(error->message, sizeof error->message, pattern, arguments);
    va_end(arguments);
    string_append(error->message, sizeof error->message, ": %s", cause.message);
}

void *allocate(size_t count, size_t size, panelsim_error *error)
{
    void *memory = calloc(MAX(count, 1), size);
    if (!memory)
        (void)error_memory(error);
    return memory;
}

void *array_reserve(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    if (items && needed <= *capacity)
        return items;
    size_t larger = MAX(MAX(needed, 2 * *capacity), 8);
    void *moved = reallocarray(items, larger, item_size);
    if (moved)
        *capacity = larger;
    return moved;
}

void string_append(char *buffer, size_t size, const char *pattern, ...)
{
    size_t used = strlen(buffer);
    va_list arguments;
    va_start(arguments, pattern);
    vsnprintf(buffer + used, size - used, pattern, arguments);
    va_end(arguments);
}
