/* Reads a panel file: finds its sections and keys, and hands each to its `struct section`. */
#include "datasheet/section.h"

#include "datasheet/entries.h"
#include "util/text/ascii.h"
#include "util/text/choice.h"

static const struct section *const sections[] = {
    &panel_section,     &dpcd_section,      &link_section,      &timing_section, &sequence_section,
    &backlight_section, &behaviour_section, &connector_section, &edid_section,
};

enum { SECTION_COUNT = COUNT_OF(sections) };

/* Where the file has each section and key. */
struct layout {
    struct entry *keys[SECTION_COUNT][SECTION_MAX_KEYS];
    const struct entry *headings[SECTION_COUNT];
    const struct entry *end;
};

static char *unquote(char *value)
{
    size_t length = strlen(value);
    if (length < 2 || !strchr("\"'", value[0]) || strchr(value + 1, value[0]) != value + length - 1)
        return value;
    memmove(value, value + 1, length - 2);
    value[length - 2] = '\0';
    return trim(value);
}

/* Comes before all else, since a newer file may have sections and keys that are unknown here. */
static int check_stated_format(struct reader *reader, const struct entries *entries)
{
    static const char *const format[] = {"format"};
    for (size_t i = 0; i < entries->count; i++) {
        const struct entry *entry = &entries->items[i];
        if (entry->kind == ENTRY_KEY && choice_find(entry->name, format, 1) == 0) {
            reader->line = entry->line;
            return check_format(unquote(entry->value), reader->error);
        }
    }
    return 0;
}

static int find_section(const char *name, panelsim_error *error)
{
    const char *names[SECTION_COUNT];
    for (size_t i = 0; i < SECTION_COUNT; i++)
        names[i] = sections[i]->name;
    return choice_parse("section", name, names, SECTION_COUNT, error);
}

/* `section` is -1 before the first one. */
static int find_key(int section, const char *name, panelsim_error *error)
{
    if (section >= 0) {
        int key =
            choice_parse("key", name, sections[section]->keys, sections[section]->key_count, error);
        if (key >= 0)
            return key;
    }
    for (size_t i = 0; i < SECTION_COUNT; i++)
        if (choice_find(name, sections[i]->keys, sections[i]->key_count) >= 0)
            return error_set(error, "'%s' belongs under [%s]", name, sections[i]->name);
    return section < 0 ? error_set(error, "'%.*s' comes before [panel]", EXCERPT(name)) : -1;
}

/* The user's own keys take the places after the section's. */
static int place_other_key(const struct layout *layout, int section, const struct entry *entry,
                           panelsim_error *error)
{
    for (size_t key = sections[section]->key_count; key < SECTION_MAX_KEYS; key++) {
        const struct entry *earlier = layout->keys[section][key];
        if (!earlier || choice_find(entry->name, (const char *[]){earlier->name}, 1) == 0)
            return (int)key;
    }
    return error_set(error, "[%s] is past the limit of %d keys", sections[section]->name,
                     SECTION_MAX_KEYS);
}

static int lay_out(struct reader *reader, const struct entries *entries, struct layout *layout)
{
    int section = -1, key = -1;
    for (size_t i = 0; i < entries->count; i++) {
        struct entry *entry = &entries->items[i];
        layout->end = entry + 1;
        reader->line = entry->line;
        if (entry->kind == ENTRY_SECTION) {
            key = -1;
            section = find_section(entry->name, reader->error);
            if (section < 0)
                return -1;
            if (sections[section]->read_lines && layout->headings[section])
                return error_set(reader->error, "[%s] is given twice: here and on line %zu",
                                 sections[section]->name, layout->headings[section]->line);
            layout->headings[section] = entry;
        } else if (section >= 0 && sections[section]->read_lines) {
            continue;
        } else if (entry->kind == ENTRY_KEY) {
            key = find_key(section, entry->name, reader->error);
            if (key < 0 && section >= 0 && sections[section]->read_other &&
                !choice_nearest(entry->name, sections[section]->keys, sections[section]->key_count))
                key = place_other_key(layout, section, entry, reader->error);
            if (key < 0 || section < 0)
                return -1;
            if (layout->keys[section][key])
                return error_set(reader->error, "'%s' is given twice: here and on line %zu",
                                 entry->name, layout->keys[section][key]->line);
            layout->keys[section][key] = entry;
        } else if (key < 0 || !sections[section]->long_values) {
            return error_set(reader->error, "expected 'key = value' or '[section]', not '%.*s'",
                             EXCERPT(entry->value));
        }
    }
    return 0;
}

static int read_key(struct reader *reader, const struct section *section, size_t key,
                    const struct entry *entry, const struct entry *end)
{
    do {
        char *value = unquote(entry->value);
        reader->line = entry->line;
        if (!*value && !section->long_values && !section->blank_values)
            return error_set(reader->error, "%s: the value is missing", section->keys[key]);
        if (section->read(reader, key, value) < 0)
            return error_prefix(reader->error, "%s", section->keys[key]);
    } while (++entry < end && entry->kind == ENTRY_BARE);
    return 0;
}

static int read_section(struct reader *reader, const struct layout *layout, size_t index)
{
    const struct section *section = sections[index];
    if (!layout->headings[index]) {
        reader->line = layout->end ? layout->end[-1].line : 1;
        if (section == &panel_section)
            return check_format(NULL, reader->error);
        if (section->required)
            return error_set(reader->error, "the file ends with no [%s] section", section->name);
        return 0;
    }
    for (size_t key = 0; key < section->key_count; key++) {
        const struct entry *entry = layout->keys[index][key];
        reader->key_lines[key] = entry ? entry->line : 0;
        if (entry && read_key(reader, section, key, entry, layout->end) < 0)
            return -1;
    }
    for (size_t key = section->key_count; key < SECTION_MAX_KEYS && layout->keys[index][key];
         key++) {
        const struct entry *entry = layout->keys[index][key];
        reader->line = entry->line;
        if (section->read_other(reader, entry->name, unquote(entry->value)) < 0)
            return *entry->name ? error_prefix(reader->error, "%.*s", EXCERPT(entry->name)) : -1;
    }
    reader->line = layout->headings[index]->line;
    if (section->read_lines) {
        const struct entry *first = layout->headings[index] + 1, *end = first;
        while (end < layout->end && end->kind != ENTRY_SECTION)
            end++;
        return section->read_lines(reader, first, (size_t)(end - first));
    }
    return section->finish ? section->finish(reader) : 0;
}

static int read_entries(struct reader *reader, const struct entries *entries)
{
    struct layout layout = {0};
    if (check_stated_format(reader, entries) < 0 || lay_out(reader, entries, &layout) < 0)
        return -1;
    for (size_t i = 0; i < SECTION_COUNT; i++)
        if (read_section(reader, &layout, i) < 0)
            return -1;
    return 0;
}

int datasheet_parse(const char *text, const char *origin, struct datasheet *sheet,
                    struct notes *notes, panelsim_error *error)
{
    struct datasheet parsed;
    datasheet_generic(&(struct link){0}, &parsed);
    struct reader reader = {.origin = origin, .sheet = &parsed, .notes = notes, .error = error};
    struct entries entries = {0};
    int result = entries_parse(text, origin, &entries, error);
    if (result == 0 && read_entries(&reader, &entries) < 0)
        result = error_prefix(error, "%s:%zu", origin, reader.line);
    entries_free(&entries);
    if (result == 0)
        *sheet = parsed;
    return result;
}
