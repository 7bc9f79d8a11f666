/* Pastes start and stop anywhere and have prose around them, so what is no statement is passed
 * over, and braces need not match. */
#include "datasheet/modefile/tree.h"

#include <stdlib.h>
#include <string.h>

#include "datasheet/modefile/reading.h"
#include "util/number.h"

enum { MOST_NODES = 100000, LABEL_SCOPE = MOST_NODES, PHANDLE_SCOPE, FIRST_PROPERTY_SCOPE };

struct parser {
    const struct mode_file *file;
    struct tree *tree;
    const struct token *next;
    const struct token *labels; /* the first of those before the coming name, or NULL */
    size_t open[LIMIT_NESTING + 1], depth;
};

/* A name is cut where tokens_join would cut it, as a reference may be read once for each node. */
static const struct token *name_end(const struct token *first)
{
    const struct token *end = first;
    while (end - first < NAME_SIZE && (end == first || !end->spaced) &&
           (end->kind == TOKEN_WORD || end->kind == TOKEN_NUMBER || token_among(end, ",.+-#@?/")))
        end++;
    return end;
}

static size_t resolve_path(const struct tree *tree, char *path)
{
    size_t node = names_get(&tree->names, 0, "/");
    for (const char *part; node && (part = strsep(&path, "/\""));)
        if (*part)
            node = names_get(&tree->names, node, part);
    return node;
}

static const struct token *reference_end(const struct token *reference)
{
    if (!token_is(reference + 1, "{"))
        return reference + 1 + (reference[1].kind == TOKEN_WORD);
    const struct token *end = name_end(reference + 2);
    return end + token_is(end, "}");
}

/* The node that `&label` or `&{/path}` stands for, or 0. */
static size_t resolve(const struct tree *tree, const struct token *reference)
{
    if (!token_is(reference, "&"))
        return 0;
    struct token_text text = tokens_join(reference, reference_end(reference));
    size_t node = names_get(&tree->names, LABEL_SCOPE, text.text + 1);
    if (token_is(reference + 1, "{")) {
        struct token_text path = tokens_join(reference + 2, name_end(reference + 2));
        node = resolve_path(tree, path.text);
    }
    return node ? node : names_get(&tree->names, 0, text.text);
}

size_t tree_follow(const struct tree *tree, const struct token *value)
{
    double phandle;
    if (!value || !token_is(value, "=") || !token_is(value + 1, "<"))
        return 0;
    if (value[2].kind == TOKEN_NUMBER && tree_cell(value, &phandle, NULL) == 0)
        return names_get(&tree->names, PHANDLE_SCOPE, NUMBER(phandle, 0));
    return resolve(tree, value + 2);
}

const struct token *tree_value(const struct tree *tree, size_t node, const char *name)
{
    size_t property = names_get(&tree->names, FIRST_PROPERTY_SCOPE + node, name);
    return property ? tree->properties[property].value : NULL;
}

struct token_text tree_property_name(const struct property *property)
{
    return tokens_join(property->name, name_end(property->name));
}

static int add_node(struct tree *tree, struct node node, panelsim_error *error)
{
    if (tree->count == MOST_NODES)
        return error_set(error, "past the limit of %d nodes", MOST_NODES);
    struct node *nodes =
        array_reserve(tree->nodes, &tree->capacity, tree->count + 1, sizeof *nodes);
    if (!nodes)
        return error_memory(error);
    tree->nodes = nodes;
    size_t index = tree->count++;
    nodes[index] = node;
    if (index) {
        struct node *parent = &nodes[node.parent];
        *(parent->last_child ? &nodes[parent->last_child].sibling : &parent->first_child) = index;
        parent->last_child = index;
    }
    return 0;
}

/* The node that a block adds to, or 0 if it starts a new one. */
static size_t find_earlier(const struct tree *tree, const struct node *block, const char *name)
{
    const struct node *parent = &tree->nodes[block->parent];
    size_t node = resolve(tree, block->name);
    if (strcmp(name, "__overlay__") == 0) {
        const struct token *path = tree_value(tree, block->parent, "target-path");
        struct token_text text = tree_string(path, 0);
        node = path ? resolve_path(tree, text.text)
                    : tree_follow(tree, tree_value(tree, block->parent, "target"));
    }
    if (node)
        return node;
    node = names_get(&tree->names, block->parent, name);
    /* Two nodes of one name in a node's first block are two pastes. */
    bool twin =
        !parent->reopened && tree->nodes[node].opened >= parent->opened && !strchr("/&", *name);
    return twin || tree->nodes[node].deleted ? 0 : node;
}

/* What dtc adds to a tree. These repeat the names of real nodes and properties. */
static bool is_bookkeeping(const char *name)
{
    return strcmp(name, "__symbols__") == 0 || strcmp(name, "__fixups__") == 0 ||
           strcmp(name, "__local_fixups__") == 0 || strcmp(name, "__overrides__") == 0;
}

static int open_node(struct parser *parser, const struct token *first, const struct token *end)
{
    struct tree *tree = parser->tree;
    panelsim_error *error = parser->file->error;
    struct node block = {.parent = parser->open[parser->depth], .name = first, .name_end = end};
    /* A fragment for a label is the same as `&label { ... }`. */
    const struct token *target = tree_value(tree, block.parent, "target");
    if (token_is(first, "__overlay__") && target && token_is(target, "=") &&
        token_is(target + 1, "<") && token_is(target + 2, "&"))
        block = (struct node){.name = target + 2, .name_end = reference_end(target + 2)};
    struct token_text name = tokens_join(block.name, block.name_end);
    block.depth = tree->nodes[block.parent].depth + 1;
    block.deleted = is_bookkeeping(name.text);
    if (MAX(block.depth, parser->depth + 1) > LIMIT_NESTING)
        return error_set(error, "nodes nest past the limit of %d levels", LIMIT_NESTING);
    size_t node = find_earlier(tree, &block, name.text);
    if (node) {
        tree->nodes[node].reopened = true;
    } else {
        node = tree->count;
        if (add_node(tree, block, error) < 0 ||
            names_set(&tree->names, block.parent, name.text, node, error) < 0)
            return -1;
    }
    tree->nodes[node].opened = first;
    parser->open[++parser->depth] = node;
    for (const struct token *label = parser->labels; label && label < first; label += 2)
        if (names_set(&tree->names, LABEL_SCOPE, TOKEN_TEXT(label), node, error) < 0)
            return -1;
    return 0;
}

/* Stops where a ';' is missing too, so that the next property is not lost. */
static const struct token *value_end(const struct token *next)
{
    for (; next->kind != TOKEN_END && !token_among(next, ";{}"); next++) {
        if (token_is(next, "&"))
            next = reference_end(next) - 1;
        else if (next->kind == TOKEN_WORD &&
                 (token_is(next - 1, ">") || next[-1].kind == TOKEN_STRING))
            break;
    }
    return next;
}

static int add_property(struct tree *tree, size_t owner, struct property property,
                        panelsim_error *error)
{
    size_t index = ++tree->property_count;
    struct property *all =
        array_reserve(tree->properties, &tree->property_capacity, index + 1, sizeof *all);
    if (!all)
        return error_memory(error);
    tree->properties = all;
    all[index] = property;
    struct node *node = &tree->nodes[owner];
    *(node->last_property ? &all[node->last_property].next : &node->first_property) = index;
    node->last_property = index;
    return names_set(&tree->names, FIRST_PROPERTY_SCOPE + owner, tree_property_name(&property).text,
                     index, error);
}

/* Given twice, these show that two timings were pasted as one. */
static bool is_stated_once(const char *name)
{
    static const char *const parts[] = {"active", "-porch", "sync-len", "data-mapping"};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (strstr(name, parts[i]))
            return true;
    return false;
}

static int set_property(struct parser *parser, const struct token *first, const struct token *value)
{
    struct tree *tree = parser->tree;
    panelsim_error *error = parser->file->error;
    size_t node = parser->open[parser->depth];
    struct property property = {first, value, 0};
    struct token_text name = tree_property_name(&property);
    double phandle;
    if (value && (strcmp(name.text, "phandle") == 0 || strcmp(name.text, "linux,phandle") == 0) &&
        tree_cell(value, &phandle, NULL) == 0 &&
        names_set(&tree->names, PHANDLE_SCOPE, NUMBER(phandle, 0), node, error) < 0)
        return -1;
    size_t index = names_get(&tree->names, FIRST_PROPERTY_SCOPE + node, name.text);
    if (!index)
        return add_property(tree, node, property, error);
    const struct token *earlier = tree->properties[index].value;
    if (value && earlier && token_is(value, "=") && !tree->nodes[node].reopened &&
        is_stated_once(name.text))
        return error_set(error, "%s is given twice: here and on line %zu", name.text,
                         file_line(parser->file, earlier->line));
    tree->properties[index].value = value;
    return 0;
}

static int delete_named(struct parser *parser, bool is_node)
{
    struct tree *tree = parser->tree;
    const struct token *first = parser->next;
    parser->next = token_is(first, "&") ? reference_end(first) : name_end(first);
    struct token_text name = tokens_join(first, parser->next);
    if (!is_node)
        return set_property(parser, first, NULL);
    size_t node = token_is(first, "&")
                      ? resolve(tree, first)
                      : names_get(&tree->names, parser->open[parser->depth], name.text);
    tree->nodes[node].deleted = node != 0;
    return 0;
}

static int read_statement(struct parser *parser)
{
    const struct token *first = parser->next;
    const struct token *end = token_is(first, "&") ? reference_end(first) : name_end(first);
    struct token_text name = tokens_join(first, end);
    bool deletes_node = strncmp(name.text, "/delete-node/", strlen("/delete-node/")) == 0;
    if (deletes_node || strncmp(name.text, "/delete-property/", strlen("/delete-property/")) == 0) {
        parser->next += 5; /* the directive's tokens, which need no space after them */
        return delete_named(parser, deletes_node);
    }
    parser->next = end;
    if (token_is(end, "{")) {
        parser->next++;
        return open_node(parser, first, end);
    }
    if (end == first) {
        parser->depth -= token_is(first, "}") && parser->depth;
        parser->next++;
        return 0;
    }
    if (token_is(end, "="))
        parser->next = value_end(end + 1);
    bool alone = first->starts_line && (end->starts_line || end->kind == TOKEN_END);
    return token_among(end, "=;") || alone
               ? set_property(parser, first, end - (end->kind == TOKEN_END))
               : 0;
}

int tree_parse(const struct mode_file *file, const struct tokens *tokens, struct tree *tree)
{
    struct parser parser = {.file = file, .tree = tree, .next = tokens->items};
    if (add_node(tree, (struct node){.opened = tokens->items}, file->error) < 0)
        return -1;
    while (parser.next->kind != TOKEN_END) {
        parser.labels = parser.next;
        while (parser.next->kind == TOKEN_WORD && token_is(parser.next + 1, ":"))
            parser.next += 2;
        uint32_t line = parser.next->line;
        if (parser.next->kind != TOKEN_END && read_statement(&parser) < 0)
            return file_locate(file, line);
    }
    return 0;
}

void tree_free(struct tree *tree)
{
    free(tree->nodes);
    free(tree->properties);
    names_free(&tree->names);
}
