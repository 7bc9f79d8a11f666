/* The entries of a C file: its modes, the descriptions that point to them, and the compatible
 * strings that point to either. */
#include "datasheet/modefile/reading.h"

#include <stdlib.h>
#include <string.h>

#include "datasheet/modefile/names.h"

enum { NAMES_SIZE = 2048 };

/* The members between a pair of braces, or outside all of them. */
struct group {
    const struct token *start, *outer; /* `outer` is the start of the group around it, or NULL */
    const struct token *variable, *compatible, *data;
    bool is_mode, preferred;
};

/* A description or a compatible string that points to the variable `target`. */
struct pointer {
    const struct token *name, *target;
    const struct token *description; /* its members; NULL for a string */
    size_t next;                     /* one more than the index of the next with that target */
};

struct tables {
    const struct mode_file *file;
    struct group *modes;
    struct pointer *pointers;
    size_t mode_count, mode_capacity, pointer_count, pointer_capacity;
    struct names first; /* from a target to one more than the index of its first pointer */
    bool edp_driver;
};

static int add_pointer(struct tables *tables, struct pointer pointer)
{
    struct pointer *pointers = array_reserve(tables->pointers, &tables->pointer_capacity,
                                             tables->pointer_count + 1, sizeof pointer);
    if (!pointers)
        return error_memory(tables->file->error);
    tables->pointers = pointers;
    pointers[tables->pointer_count++] = pointer;
    return 0;
}

static int close_group(struct tables *tables, const struct group *group)
{
    if (group->compatible && group->data &&
        add_pointer(tables, (struct pointer){.name = group->compatible, .target = group->data}) < 0)
        return -1;
    if (!group->is_mode)
        return 0;
    struct group *modes =
        array_reserve(tables->modes, &tables->mode_capacity, tables->mode_count + 1, sizeof *group);
    if (!modes)
        return error_memory(tables->file->error);
    tables->modes = modes;
    modes[tables->mode_count++] = *group;
    return 0;
}

/* The variable that `name[N] __attribute = {` defines, or NULL. */
static const struct token *declared_name(const struct token *first, const struct token *brace)
{
    if (brace - first < 2 || !token_is(brace - 1, "="))
        return NULL;
    const struct token *name = brace - 2;
    name -= name > first && strncmp(name->text, "__", 2) == 0;
    if (token_is(name, "]")) {
        while (name > first && !token_among(name, "[={"))
            name--;
        name -= name > first;
    }
    return name->kind == TOKEN_WORD && (name == first || !token_is(name - 1, ".")) ? name : NULL;
}

/* The variable in `name`, `&name` or `(cast)&name`, or NULL. */
static const struct token *pointed_name(const struct token *value)
{
    if (token_is(value, "(")) {
        for (value++; value->kind == TOKEN_WORD || token_is(value, "*");)
            value++;
        value += token_is(value, ")");
    }
    value += token_is(value, "&");
    return value->kind == TOKEN_WORD ? value : NULL;
}

/* Drivers have their own words for the member that points to a mode. */
static int note_member(struct tables *tables, struct group *group, const struct token *name)
{
    const struct token *value = name + 2, *target = pointed_name(value);
    struct token_text text = tokens_join(name, name + 1);
    if (token_is(name, "compatible") && value->kind == TOKEN_STRING)
        group->compatible = value;
    else if (token_is(name, "data"))
        group->data = target;
    else if (target && (strstr(text.text, "mode") || strstr(text.text, "timing")))
        return add_pointer(tables, (struct pointer){group->variable, target, group->start, 0});
    return 0;
}

static int scan(struct tables *tables, const struct token *first)
{
    struct group groups[LIMIT_NESTING + 1] = {{.start = first}}, *group = groups;
    for (const struct token *token = first; token->kind != TOKEN_END; token++) {
        group->is_mode |= initialiser_marks_mode(token, first);
        group->preferred |= token_is(token, "DRM_MODE_TYPE_PREFERRED");
        tables->edp_driver |= token_is(token, "panel_edp");
        if (token_is(token, ".") && token[1].kind == TOKEN_WORD && token_is(token + 2, "=") &&
            note_member(tables, group, token + 1) < 0)
            return -1;
        if (token_is(token, "{")) {
            if (group == groups + LIMIT_NESTING)
                return file_fail(tables->file, token->line,
                                 "braces nest past the limit of %d levels", LIMIT_NESTING);
            const struct token *name = declared_name(first, token);
            group[1] = (struct group){.start = token + 1,
                                      .outer = name || group == groups ? NULL : group->start,
                                      .variable = name ? name : group->variable};
            group++;
        } else if (token_is(token, "}")) {
            if (close_group(tables, group) < 0)
                return -1;
            *group = (struct group){.start = token + 1};
            group -= group > groups;
        }
    }
    for (const struct group *open = groups; open <= group; open++)
        if (close_group(tables, open) < 0)
            return -1;
    return 0;
}

static int link_pointers(struct tables *tables)
{
    for (size_t i = tables->pointer_count; i--;) {
        struct pointer *pointer = &tables->pointers[i];
        pointer->next = names_get(&tables->first, 0, TOKEN_TEXT(pointer->target));
        if (names_set(&tables->first, 0, TOKEN_TEXT(pointer->target), i + 1, tables->file->error) <
            0)
            return -1;
    }
    return 0;
}

/* All that leads to one variable of modes. */
struct entry {
    char names[NAMES_SIZE];
    const struct token *description; /* the one that was named, or else the first */
    size_t descriptions;
    bool named;
};

static size_t first_pointer(const struct tables *tables, const struct token *target)
{
    return target ? names_get(&tables->first, 0, TOKEN_TEXT(target)) : 0;
}

/* Returns whether there is room for more. */
static bool add_name(const struct mode_file *file, struct entry *entry, const struct token *name,
                     const struct token *description)
{
    struct token_text text = name ? tokens_join(name, name + 1) : (struct token_text){""};
    char *bare = text.text + (*text.text == '"');
    bare[strcspn(bare, "\"")] = '\0';
    bool named = description && !entry->named && file->name && strcmp(bare, file->name) == 0;
    if (named || !entry->description)
        entry->description = description;
    entry->named |= named;
    if (*bare)
        string_append(entry->names, NAMES_SIZE, "%s%s", entry->names[0] ? " " : "", bare);
    return *bare && strlen(entry->names) + NAME_SIZE < NAMES_SIZE;
}

static void gather(const struct tables *tables, const struct token *variable, struct entry *entry)
{
    *entry = (struct entry){0};
    bool room = true;
    for (size_t i = first_pointer(tables, variable); i && room; i = tables->pointers[i - 1].next) {
        const struct pointer *pointer = &tables->pointers[i - 1];
        size_t j = pointer->description ? first_pointer(tables, pointer->name) : 0;
        for (; j && room; j = tables->pointers[j - 1].next)
            room =
                add_name(tables->file, entry, tables->pointers[j - 1].name, pointer->description);
        room &= add_name(tables->file, entry, pointer->name, pointer->description);
        entry->descriptions += pointer->description != NULL;
    }
    add_name(tables->file, entry, variable, NULL);
}

static int read_chosen(const struct tables *tables, const struct token *first,
                       struct described_mode *mode)
{
    const struct mode_file *file = tables->file;
    struct selection selection = {0};
    struct entry entry;
    for (size_t i = 0; i < tables->mode_count; i++) {
        const struct group *group = &tables->modes[i];
        if (!i || group->variable != group[-1].variable)
            gather(tables, group->variable, &entry);
        selection_offer_named(&selection, file, i, group->start[-(group->start > first)].line,
                              group->preferred,
                              group->preferred ? "the first that is preferred" : NULL, entry.names);
    }
    int found = tables->mode_count ? selection_finish(&selection, file) : 0;
    if (found <= 0)
        return found;
    const struct group *group = &tables->modes[selection.place];
    *mode = (struct described_mode){.line = selection.line, .link.edp = tables->edp_driver};
    memcpy(mode->name, selection.name, sizeof mode->name);
    if (initialiser_read_mode(file, group->start, mode) < 0)
        return -1;
    gather(tables, group->variable, &entry);
    if (entry.descriptions > 1 && !entry.named)
        notes_add(file->notes,
                  "%s: %zu descriptions point to this mode, and the first is taken; FILE:NAME "
                  "takes another",
                  FILE_PLACE(file, mode->line), entry.descriptions);
    if (entry.description || group->outer)
        panel_desc_read(file, entry.description ? entry.description : group->outer, mode);
    return 1;
}

int initialiser_read(const struct mode_file *file, const struct tokens *tokens,
                     struct described_mode *mode)
{
    struct tables tables = {.file = file};
    int result = scan(&tables, tokens->items) < 0 || link_pointers(&tables) < 0
                     ? -1
                     : read_chosen(&tables, tokens->items, mode);
    free(tables.modes);
    free(tables.pointers);
    names_free(&tables.first);
    return result;
}
