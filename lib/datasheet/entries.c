#include "datasheet/entries.h"

#include <ini.h>
#include <stdio.h>
#include <stdlib.h>

#include "datasheet/figure.h"
#include "util/text/ascii.h"
#include "util/text/choice.h"

enum { MOST_ENTRIES = 4096, MOST_PASTED_LINES = 1 << 17 };

struct stream {
    char *rest;
    size_t line;
    const char *long_value; /* of a line that did not fit inih's buffer */
    struct entries *entries;
    panelsim_error *error;
    bool failed;
    bool pasted; /* in [dpcd], whose lines come from other tools and are kept whole */
    size_t pasted_count;
};

static int add_entry(struct stream *stream, enum entry_kind kind, const char *name,
                     const char *value)
{
    struct entries *entries = stream->entries;
    if (stream->pasted && kind == ENTRY_BARE && ++stream->pasted_count > MOST_PASTED_LINES)
        return error_set(stream->error, "[dpcd] is past the limit of %d lines", MOST_PASTED_LINES);
    if (entries->count == MOST_ENTRIES + stream->pasted_count)
        return error_set(stream->error, "past the limit of %d lines that are not comments",
                         MOST_ENTRIES);
    struct entry *items =
        array_reserve(entries->items, &entries->capacity, entries->count + 1, sizeof *items);
    if (!items)
        return error_memory(stream->error);
    entries->items = items;
    struct entry *entry = &items[entries->count++];
    *entry = (struct entry){kind, stream->line, strdup(name), strdup(value)};
    return entry->name && entry->value ? 0 : error_memory(stream->error);
}

static char *without_comment(char *line)
{
    for (char *mark = line; (mark = strpbrk(mark, ";#")); mark++) {
        if (mark == line || strchr(" \t]", mark[-1])) {
            *mark = '\0';
            break;
        }
    }
    return trim(line);
}

static int add_section(struct stream *stream, char *line)
{
    char *end = strchr(line, ']');
    if (!end || end[1])
        return error_set(stream->error, "expected '[section]' alone on its line, not '%.*s'",
                         EXCERPT(line));
    *end = '\0';
    const char *name = trim(line + 1);
    stream->pasted = choice_find(name, (const char *[]){"dpcd"}, 1) == 0;
    return add_entry(stream, ENTRY_SECTION, name, "");
}

/* A table's row pasted whole has a tab where the '=' would be. */
static void mend_pasted_row(char *line)
{
    char *tab = strchr(line, '\t');
    if (!tab || strchr("=:", *skip_spaces(tab)))
        return;
    *tab = '\0';
    *tab = choice_find(line, figure_ids, FIGURE_COUNT) >= 0 ? '=' : '\t';
}

/* inih is given only `key = value` lines, unindented and cut to its buffer. It would take an
 * indented key for a continuation, split a long line in two, and hide a section with no keys. */
static int route_line(struct stream *stream, char *line, char *buffer, size_t size)
{
    mend_pasted_row(line);
    const char *equals = strpbrk(line, "=:");
    buffer[0] = '\0';
    if (!*line)
        return 0;
    /* A line of a kernel's log starts with its time in brackets. */
    if (stream->pasted && (*line != '[' || equals))
        return add_entry(stream, ENTRY_BARE, "", line);
    if (*line == '[')
        return add_section(stream, line);
    if (!equals || (size_t)(equals - line) >= size / 2)
        return add_entry(stream, ENTRY_BARE, "", line);
    stream->long_value = strlen(line) > size / 2 ? skip_spaces(equals + 1) : NULL;
    snprintf(buffer, size, "%.*s\n", (int)(size / 2), line);
    return 0;
}

static char *read_line(char *buffer, int size, void *context)
{
    struct stream *stream = context;
    if (stream->failed || !stream->rest)
        return NULL;
    stream->line++;
    char *line = without_comment(strsep(&stream->rest, "\n"));
    stream->failed = route_line(stream, line, buffer, (size_t)size) < 0;
    return buffer;
}

static int take_key(void *context, const char *section, const char *name, const char *value)
{
    struct stream *stream = context;
    (void)section;
    stream->failed =
        add_entry(stream, ENTRY_KEY, name, stream->long_value ? stream->long_value : value) < 0;
    return !stream->failed;
}

int entries_parse(const char *text, const char *origin, struct entries *entries,
                  panelsim_error *error)
{
    char *copy = strdup(text);
    if (!copy)
        return error_memory(error);
    struct stream stream = {.rest = copy, .entries = entries, .error = error};
    int bad_line = ini_parse_stream(read_line, &stream, take_key, &stream);
    free(copy);
    if (stream.failed)
        return error_prefix(error, "%s:%zu", origin, stream.line);
    if (bad_line < 0)
        return error_memory(error);
    return bad_line ? error_set(error, "%s:%d: expected 'key = value'", origin, bad_line) : 0;
}

void entries_free(struct entries *entries)
{
    for (size_t i = 0; i < entries->count; i++) {
        free(entries->items[i].name);
        free(entries->items[i].value);
    }
    free(entries->items);
    *entries = (struct entries){0};
}
