#include "datasheet/modefile/names.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_NAMES = 200000 };

struct name {
    size_t scope, value;
    const char *text;
};

static int compare(const void *left, const void *right)
{
    const struct name *a = left, *b = right;
    if (a->scope != b->scope)
        return a->scope < b->scope ? -1 : 1;
    return strcmp(a->text, b->text);
}

static struct name *find(const struct names *names, size_t scope, const char *name)
{
    void *const *found = tfind(&(struct name){.scope = scope, .text = name}, &names->root, compare);
    return found ? *found : NULL;
}

size_t names_get(const struct names *names, size_t scope, const char *name)
{
    const struct name *entry = find(names, scope, name);
    return entry ? entry->value : 0;
}

int names_set(struct names *names, size_t scope, const char *name, size_t value,
              panelsim_error *error)
{
    struct name *entry = find(names, scope, name);
    if (entry) {
        entry->value = value;
        return 0;
    }
    if (names->count++ == MOST_NAMES)
        return error_set(error, "past the limit of %d names of macros, nodes or labels",
                         MOST_NAMES);
    size_t size = strlen(name) + 1;
    entry = allocate(1, sizeof *entry + size, error);
    if (!entry)
        return -1;
    *entry = (struct name){scope, value, memcpy(entry + 1, name, size)};
    if (tsearch(entry, &names->root, compare))
        return 0;
    free(entry);
    return error_memory(error);
}

const char *names_keep(struct names *names, const char *name, panelsim_error *error)
{
    const struct name *entry =
        names_set(names, 0, name, 1, error) < 0 ? NULL : find(names, 0, name);
    return entry ? entry->text : NULL;
}

void names_free(struct names *names)
{
    tdestroy(names->root, free);
    *names = (struct names){0};
}
