/* Sentences for the user that stop nothing: warnings about an input, and assumptions made. */
#pragma once

#include "util/base.h"

enum { NOTES_MAX = 32, NOTE_SIZE = 320 };

/* Starts as {0}. */
struct notes {
    size_t count;
    char text[NOTES_MAX][NOTE_SIZE];
};

/* Repeats are dropped, and the last slot says so when there are too many. `notes` may be NULL. */
void notes_add(struct notes *notes, const char *pattern, ...) PRINTF_LIKE(2, 3);
