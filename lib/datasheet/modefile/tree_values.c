/* Finds the way about a parsed device tree, and reads its values. */
#include "datasheet/modefile/tree.h"

#include <string.h>

size_t tree_next(const struct tree *tree, size_t node, size_t top)
{
    size_t next = tree->nodes[node].first_child;
    for (;;) {
        while (next && tree->nodes[next].deleted)
            next = tree->nodes[next].sibling;
        if (next || node == top)
            return next;
        next = tree->nodes[node].sibling;
        node = tree->nodes[node].parent;
    }
}

bool tree_enabled(const struct tree *tree, size_t node)
{
    for (;; node = tree->nodes[node].parent) {
        const struct token *status = tree_value(tree, node, "status");
        if (tree->nodes[node].deleted ||
            (status && strncmp(tree_string(status, 0).text, "ok", 2) != 0))
            return false;
        if (!node)
            return true;
    }
}

struct token_text tree_node_name(const struct tree *tree, size_t node)
{
    return tokens_join(tree->nodes[node].name, tree->nodes[node].name_end);
}

struct token_text tree_string(const struct token *value, size_t index)
{
    struct token_text string = {""};
    if (!value || !token_is(value, "="))
        return string;
    for (value++; index && value->kind == TOKEN_STRING && token_is(value + 1, ","); index--)
        value += 2;
    if (index || value->kind == TOKEN_END || value->kind == TOKEN_SIGN)
        return string;
    string = tokens_join(value, value + 1);
    if (string.text[0] == '"')
        memmove(string.text, string.text + 1, strlen(string.text));
    string.text[strcspn(string.text, "\"")] = '\0';
    return string;
}

int tree_cells(const struct token *value, struct cells *cells, panelsim_error *error)
{
    const struct token *next = value;
    *cells = (struct cells){0};
    do {
        if (!next || !token_among(next, "=,") || !token_is(next + 1, "<"))
            return error_set(error, "expected a value in angle brackets, such as <1920>");
        for (next += 2; !token_is(next, ">");) {
            if (cells->count == MOST_CELLS)
                return 0;
            if (token_among(next, "+-*/"))
                return error_set(error, "arithmetic needs round brackets, as in <(48 + 32)>");
            if (next->kind == TOKEN_NUMBER && memchr(next->text, '.', next->length))
                return error_set(error, "'%s' is not a whole number", TOKEN_TEXT(next));
            if (operand_read(&next, &cells->values[cells->count++], error) < 0)
                return -1;
        }
    } while (token_is(++next, ","));
    return 0;
}

int tree_cell(const struct token *value, double *cell, panelsim_error *error)
{
    struct cells cells;
    if (tree_cells(value, &cells, error) < 0)
        return -1;
    if (cells.count != 1)
        return error_set(error, "expected one figure");
    *cell = cells.values[0];
    return 0;
}
