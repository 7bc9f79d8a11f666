#include "util/notes.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define OVERFLOW "further notes are left out"

void notes_add(struct notes *notes, const char *pattern, ...)
{
    if (!notes || (notes->count == NOTES_MAX && !strcmp(notes->text[NOTES_MAX - 1], OVERFLOW)))
        return;
    char note[NOTE_SIZE];
    va_list arguments;
    va_start(arguments, pattern);
    vsnprintf(note, sizeof note, pattern, arguments);
    va_end(arguments);

    for (size_t i = 0; i < notes->count; i++)
        if (strcmp(notes->text[i], note) == 0)
            return;
    if (notes->count == NOTES_MAX)
        snprintf(notes->text[NOTES_MAX - 1], NOTE_SIZE, OVERFLOW);
    else
        memcpy(notes->text[notes->count++], note, sizeof note);
}
