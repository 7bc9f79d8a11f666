/* A device tree's nodes, merged as dtc would, with the properties that bear on a panel. */
#pragma once

#include "datasheet/modefile/names.h"
#include "datasheet/modefile/tokens.h"

/* The first are those of enum timing_field. */
enum property {
    PROPERTY_HSYNC_ACTIVE = FIELD_COUNT,
    PROPERTY_VSYNC_ACTIVE,
    PROPERTY_DE_ACTIVE,
    PROPERTY_INTERLACED,
    PROPERTY_DOUBLESCAN,
    PROPERTY_DOUBLECLK,
    PROPERTY_MAPPING,
    PROPERTY_FSL_MAPPING,
    PROPERTY_FSL_WIDTH,
    PROPERTY_FSL_DUAL,
    PROPERTY_MIRROR,
    PROPERTY_ODD_PIXELS,
    PROPERTY_EVEN_PIXELS,
    PROPERTY_WIDTH_MM,
    PROPERTY_HEIGHT_MM,
    PROPERTY_NATIVE_MODE,
    PROPERTY_STATUS,
    PROPERTY_PHANDLE,
    PROPERTY_LINUX_PHANDLE,
    PROPERTY_TARGET,
    PROPERTY_TARGET_PATH,
    PROPERTY_COUNT
};

extern const char *const property_names[PROPERTY_COUNT];

struct node {
    size_t parent, depth;
    const struct token *opened; /* the start of its latest block */
    bool deleted;
    const struct token *values[PROPERTY_COUNT]; /* the '=' or ';' after the name, or NULL */
};

/* Starts as {0}. Node 0 holds whatever is outside all braces, as a pasted fragment may be. */
struct tree {
    struct node *nodes;
    size_t count, capacity;
    struct names names; /* children by parent, and labels */
};

int tree_parse(const struct mode_file *file, const struct tokens *tokens, struct tree *tree);
void tree_free(struct tree *tree);

/* The node that `&label` or `&{/path}` stands for, or 0. */
size_t tree_resolve(const struct tree *tree, const struct token *reference);
