/* Pastes start and stop anywhere and have prose around them, so what is no statement is passed
 * over, and braces need not match. */
#include "datasheet/modefile/tree.h"

#include <stdlib.h>
#include <string.h>

#include "datasheet/modefile/reading.h"
#include "util/text/choice.h"

const char *const property_names[PROPERTY_COUNT] = {
    "clock-frequency",
    "hactive",
    "hfront-porch",
    "hsync-len",
    "hback-porch",
    "vactive",
    "vfront-porch",
    "vsync-len",
    "vback-porch",
    "hsync-active",
    "vsync-active",
    "de-active",
    "interlaced",
    "doublescan",
    "doubleclk",
    "data-mapping",
    "fsl,data-mapping",
    "fsl,data-width",
    "fsl,dual-channel",
    "data-mirror",
    "dual-lvds-odd-pixels",
    "dual-lvds-even-pixels",
    "width-mm",
    "height-mm",
    "native-mode",
    "status",
    "phandle",
    "linux,phandle",
    "target",
    "target-path",
};

enum { MOST_NODES = 100000, LABEL_SCOPE = MOST_NODES };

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

size_t tree_resolve(const struct tree *tree, const struct token *reference)
{
    if (!token_is(reference, "&"))
        return 0;
    if (!token_is(reference + 1, "{"))
        return names_get(&tree->names, LABEL_SCOPE, TOKEN_TEXT(reference + 1));
    struct token_text path = tokens_join(reference + 2, name_end(reference + 2));
    return resolve_path(tree, path.text);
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
    nodes[tree->count++] = node;
    return 0;
}

/* The node that a block adds to, or 0 if it starts a new one. */
static size_t find_earlier(const struct parser *parser, const struct token *first, const char *name)
{
    const struct tree *tree = parser->tree;
    size_t parent = parser->open[parser->depth];
    const struct token *target = tree->nodes[parent].values[PROPERTY_TARGET];
    size_t node = tree_resolve(tree, first);
    if (strcmp(name, "__overlay__") == 0 && target && token_is(target + 1, "<"))
        node = tree_resolve(tree, target + 2);
    target = tree->nodes[parent].values[PROPERTY_TARGET_PATH];
    if (strcmp(name, "__overlay__") == 0 && target && target[1].kind == TOKEN_STRING) {
        struct token_text path = tokens_join(target + 1, target + 2);
        node = resolve_path(tree, path.text);
    }
    if (node)
        return node;
    node = names_get(&tree->names, parent, name);
    /* Two nodes of one name in one block are two pastes. */
    bool twin = tree->nodes[node].opened >= tree->nodes[parent].opened && !strchr("/&", *name);
    return twin || tree->nodes[node].deleted ? 0 : node;
}

static int open_node(struct parser *parser, const struct token *first, const char *name)
{
    struct tree *tree = parser->tree;
    panelsim_error *error = parser->file->error;
    size_t parent = parser->open[parser->depth], depth = tree->nodes[parent].depth + 1;
    if (MAX(depth, parser->depth + 1) > LIMIT_NESTING)
        return error_set(error, "nodes nest past the limit of %d levels", LIMIT_NESTING);
    size_t node = find_earlier(parser, first, name);
    if (!node) {
        node = tree->count;
        if (add_node(tree, (struct node){.parent = parent, .depth = depth}, error) < 0 ||
            names_set(&tree->names, parent, name, node, error) < 0)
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

static int set_property(struct parser *parser, const char *name, const struct token *value)
{
    struct node *node = &parser->tree->nodes[parser->open[parser->depth]];
    int property = choice_find(name, property_names, PROPERTY_COUNT);
    if (property < 0)
        return 0;
    const struct token *earlier = node->values[property];
    if (value && earlier && earlier > node->opened && property > FIELD_CLOCK &&
        property <= PROPERTY_MAPPING)
        return error_set(parser->file->error, "%s is given twice: here and on line %u", name,
                         earlier->line);
    node->values[property] = value;
    return 0;
}

static int delete_named(struct parser *parser, bool is_node)
{
    struct tree *tree = parser->tree;
    const struct token *first = parser->next;
    parser->next = token_is(first, "&") ? reference_end(first) : name_end(first);
    struct token_text name = tokens_join(first, parser->next);
    if (!is_node)
        return set_property(parser, name.text, NULL);
    size_t node = token_is(first, "&")
                      ? tree_resolve(tree, first)
                      : names_get(&tree->names, parser->open[parser->depth], name.text);
    tree->nodes[node].deleted = node != 0;
    return 0;
}

static int read_statement(struct parser *parser)
{
    const struct token *first = parser->next;
    const struct token *end = token_is(first, "&") ? reference_end(first) : name_end(first);
    struct token_text name = tokens_join(first, end);
    parser->next = end;
    if (token_is(end, "{")) {
        parser->next++;
        return open_node(parser, first, name.text);
    }
    if (end == first) {
        parser->depth -= token_is(first, "}") && parser->depth;
        parser->next++;
        return 0;
    }
    if (strcmp(name.text, "/delete-node/") == 0 || strcmp(name.text, "/delete-property/") == 0)
        return delete_named(parser, strcmp(name.text, "/delete-node/") == 0);
    if (token_is(end, "="))
        parser->next = value_end(end + 1);
    bool alone = first->starts_line && (end->starts_line || end->kind == TOKEN_END);
    return token_among(end, "=;") || alone
               ? set_property(parser, name.text, end - (end->kind == TOKEN_END))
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
    names_free(&tree->names);
}
