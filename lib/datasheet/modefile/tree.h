/* A device tree's nodes and properties, merged as dtc would. */
#pragma once

#include "datasheet/modefile/names.h"
#include "datasheet/modefile/tokens.h"

/* Nodes and properties are known by their indices, and 0 ends a list. */
struct node {
    size_t parent, depth, first_child, last_child, sibling, first_property, last_property;
    const struct token *opened;          /* the start of its latest block */
    const struct token *name, *name_end; /* `&label` if the file does not hold the label's node */
    bool deleted, reopened;
};

struct property {
    const struct token *name;
    const struct token *value; /* the '=' or ';' after the name; NULL once it is deleted */
    size_t next;
};

/* Starts as {0}. Node 0 holds whatever is outside all braces, as a pasted fragment may be. */
struct tree {
    struct node *nodes;
    size_t count, capacity;
    struct property *properties;
    size_t property_count, property_capacity;
    struct names names; /* children and properties by node, labels and phandles */
};

int tree_parse(const struct mode_file *file, const struct tokens *tokens, struct tree *tree);
void tree_free(struct tree *tree);

/* The node after `node` in a compiled tree's order, among those under `top`; or 0. Deleted nodes
 * are left out. */
size_t tree_next(const struct tree *tree, size_t node, size_t top);

/* The '=' or ';' after the property's name, or NULL. */
const struct token *tree_value(const struct tree *tree, size_t node, const char *name);

/* The node that `= <&label>`, `= <&{/path}>` or `= <PHANDLE>` stands for, or 0. */
size_t tree_follow(const struct tree *tree, const struct token *value);

/* Whether no `status` at or above the node switches it off. */
bool tree_enabled(const struct tree *tree, size_t node);

struct token_text tree_node_name(const struct tree *tree, size_t node);
struct token_text tree_property_name(const struct property *property);

/* A value's string of this index, without its quotes; or "". `value` may be NULL. */
struct token_text tree_string(const struct token *value, size_t index);

enum { MOST_CELLS = 4, MOST_STRINGS = 8 };

struct cells {
    double values[MOST_CELLS];
    size_t count;
};

/* `= <1 2 3>` or `= <1>, <2>, <3>`. It stops early at too many cells for any property here. */
int tree_cells(const struct token *value, struct cells *cells, panelsim_error *error);

/* A value of exactly one cell. Both fail if `value` is NULL. */
int tree_cell(const struct token *value, double *cell, panelsim_error *error);
