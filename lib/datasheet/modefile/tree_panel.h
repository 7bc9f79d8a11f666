/* A panel in a device tree: which nodes are panels, and which others set up the link to one. */
#pragma once

#include "datasheet/modefile/tree.h"

enum link_end { END_PANEL, END_ENCODER, END_COUNT };

struct linked_node {
    size_t node;
    enum link_end end;
    bool above; /* it only holds the panel or the encoder, and may be a bus */
};

enum { MOST_LINKED_NODES = 2 * LIMIT_NESTING };

/* The panel's nodes come first. */
struct linked_nodes {
    struct linked_node items[MOST_LINKED_NODES];
    size_t count;
    bool lvds, edp;  /* going by the nodes' names and compatible strings */
    bool driven;     /* an enabled encoder was found */
    bool overflowed; /* some were left out */
};

bool tree_is_timing(const struct tree *tree, size_t node);

/* The node that a timing belongs to. */
size_t tree_panel_of(const struct tree *tree, size_t timing);

/* Nothing marks a panel as one, so this goes by names and by what only panels have. */
bool tree_looks_like_panel(const struct tree *tree, size_t node);

/* Whether a compatible string names a binding, and no particular panel. */
bool compatible_is_generic(const char *compatible);

/* `timing` is the panel itself if it has none. */
void tree_find_linked(const struct tree *tree, size_t panel, size_t timing,
                      struct linked_nodes *linked);

/* Adds what the nodes say of the link to `mode`, which may hold what Linux's table says. */
int tree_read_link(const struct mode_file *file, const struct tree *tree,
                   const struct linked_nodes *linked, struct described_mode *mode);

/* Lists as not understood the LVDS settings of enabled nodes that are not among `linked`. */
void tree_list_strays(const struct tree *tree, const struct linked_nodes *linked,
                      struct described_mode *mode);

/* The bindings' names for enum timing_field. */
extern const char *const timing_properties[FIELD_COUNT];

/* Puts the place and the property's name before the error, and gives -1. */
int property_locate(const struct mode_file *file, const char *name, const struct token *value);
