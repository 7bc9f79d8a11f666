/* The lines of an INI file, before any meaning is given to them. */
#pragma once

#include "util/base.h"

enum entry_kind {
    ENTRY_SECTION,
    ENTRY_KEY,
    ENTRY_BARE, /* neither of those: the rest of a long value, or a mistake */
};

struct entry {
    enum entry_kind kind;
    size_t line;
    char *name, *value; /* trimmed, and empty where the kind has none */
};

struct entries {
    struct entry *items;
    size_t count, capacity;
};

/* `entries` starts as {0}, and is freed by the caller after a failure too. */
int entries_parse(const char *text, const char *origin, struct entries *entries,
                  panelsim_error *error);
void entries_free(struct entries *entries);
