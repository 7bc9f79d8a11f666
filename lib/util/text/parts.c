#include "util/text/parts.h"

#include <stdio.h>
#include <string.h>

bool next_part(const char **text, const char *separators, char *part, size_t size)
{
    if (!*text)
        return false;
    size_t length = strcspn(*text, separators);
    snprintf(part, size, "%.*s", (int)MIN(length, size), *text);
    *text = (*text)[length] ? *text + length + 1 : NULL;
    return true;
}
