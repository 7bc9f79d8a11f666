#include "datasheet/modefile/tree_panel.h"

#include <string.h>

#include "datasheet/modefile/reading.h"
#include "util/text/ascii.h"
#include "util/text/choice.h"

const char *const timing_properties[FIELD_COUNT] = {
    "clock-frequency", "hactive",      "hfront-porch", "hsync-len",  "hback-porch",
    "vactive",         "vfront-porch", "vsync-len",    "vback-porch"};

int property_locate(const struct mode_file *file, const char *name, const struct token *value)
{
    error_add_context(file->error, "%s", name);
    return file_locate(file, value->line);
}

/* Whether one of `words`, which have spaces between them, stands in `text` with no letter on
 * either side. */
static bool has_word(const char *text, const char *words)
{
    for (size_t length; *words; words += length + (words[length] == ' ')) {
        length = strcspn(words, " ");
        for (const char *at = text; *at; at++)
            if (strncmp(at, words, length) == 0 && (at == text || !ascii_is_letter(at[-1])) &&
                !ascii_is_letter(at[length]))
                return true;
    }
    return false;
}

static bool is_named(const struct tree *tree, size_t node, const char *words)
{
    return has_word(tree_node_name(tree, node).text, words);
}

static bool is_compatible(const struct tree *tree, size_t node, const char *words)
{
    const struct token *value = tree_value(tree, node, "compatible");
    for (size_t i = 0; value && i < MOST_STRINGS; i++)
        if (has_word(tree_string(value, i).text, words))
            return true;
    return false;
}

static bool is_called(const struct tree *tree, size_t node, const char *words)
{
    return is_named(tree, node, words) || is_compatible(tree, node, words);
}

bool tree_is_timing(const struct tree *tree, size_t node)
{
    for (size_t field = FIELD_H_ACTIVE; field < FIELD_COUNT; field++)
        if (tree_value(tree, node, timing_properties[field]))
            return true;
    return false;
}

size_t tree_panel_of(const struct tree *tree, size_t timing)
{
    size_t parent = tree->nodes[timing].parent;
    if (tree_value(tree, timing, "compatible"))
        return timing;
    return is_named(tree, parent, "timings") ? tree->nodes[parent].parent : parent;
}

bool compatible_is_generic(const char *compatible)
{
    static const char *const bindings[] = {"panel-lvds", "panel-dpi", "edp-panel", "simple-panel"};
    return choice_find(compatible, bindings, COUNT_OF(bindings)) >= 0;
}

bool tree_looks_like_panel(const struct tree *tree, size_t node)
{
    if (!tree_value(tree, node, "compatible") || is_named(tree, node, "/") ||
        is_compatible(tree, node,
                      "backlight regulator connector subsystem engine encoder decoder bridge "
                      "parallel framebuffer keys leds bus"))
        return false;
    if (is_compatible(tree, node, "panel auo boe chimei chunghwa hannstar innolux ivo tianma") ||
        is_named(tree, tree->nodes[node].parent, "aux-bus"))
        return true;
    bool is_controller = tree_value(tree, node, "reg") &&
                         (tree_value(tree, node, "clocks") || tree_value(tree, node, "interrupts"));
    return !is_controller && !is_named(tree, node, "controller") &&
           (is_named(tree, node, "panel screen display lcd") ||
            tree_value(tree, node, "backlight"));
}

static bool is_port(const struct tree *tree, size_t node)
{
    return is_named(tree, node, "port ports endpoint") && !tree_value(tree, node, "compatible");
}

static void add(struct linked_nodes *linked, struct linked_node item)
{
    for (size_t i = 0; i < linked->count; i++)
        if (linked->items[i].node == item.node)
            return;
    if (linked->count < MOST_LINKED_NODES)
        linked->items[linked->count++] = item;
    else
        linked->overflowed = true;
}

/* The device that a port or an endpoint belongs to. */
static size_t device_of(const struct tree *tree, size_t node)
{
    while (node && is_port(tree, node))
        node = tree->nodes[node].parent;
    return node;
}

/* From an endpoint or a device up to the root: i.MX has its settings on two levels. */
static void add_encoder(const struct tree *tree, size_t node, struct linked_nodes *linked)
{
    size_t device = device_of(tree, node);
    for (bool above = false;; node = tree->nodes[node].parent) {
        add(linked,
            (struct linked_node){node, END_ENCODER, above && !is_called(tree, node, "ldb lvds")});
        above |= node == device;
        if (!node)
            return;
    }
}

static void add_graph(const struct tree *tree, size_t panel, struct linked_nodes *linked)
{
    static const char *const pointers[] = {"remote-endpoint", "panel", "fsl,panel", "nvidia,panel",
                                           "rockchip,panel"};
    for (size_t node = panel; (node = tree_next(tree, node, panel));)
        if (device_of(tree, node) == panel)
            add(linked, (struct linked_node){node, END_PANEL, false});
    /* Either end's pointer will do, as a paste or an overlay may have only one. */
    for (size_t node = 0; (node = tree_next(tree, node, 0));) {
        for (size_t i = 0; i < COUNT_OF(pointers); i++) {
            size_t remote = tree_follow(tree, tree_value(tree, node, pointers[i]));
            bool outwards = remote && i == 0 && device_of(tree, node) == panel;
            if (!outwards && (!remote || device_of(tree, remote) != panel))
                continue;
            add_encoder(tree, outwards ? remote : node, linked);
            linked->driven |= tree_enabled(tree, outwards ? remote : node);
        }
    }
}

/* The nearest node that tells wins: a bridge from eDP to LVDS has both in its names. */
static void find_kind(const struct tree *tree, struct linked_nodes *linked)
{
    for (size_t i = 0; i < linked->count && !linked->lvds && !linked->edp; i++) {
        size_t node = linked->items[i].node;
        if (is_named(tree, node, "/"))
            continue;
        linked->lvds = is_called(tree, node,
                                 "lvds ldb sn65dsi83 sn65dsi84 sn65dsi85 ptn3460 ps8622 ps8625 "
                                 "tc358764 tc358775");
        linked->edp =
            !linked->lvds &&
            (is_called(tree, node, "edp dp aux-bus sn65dsi86 ps8640 anx6345 anx7625 tc358767") ||
             tree_value(tree, node, "no-hpd") ||
             (linked->items[i].end == END_PANEL && tree_value(tree, node, "hpd-gpios")));
    }
}

void tree_find_linked(const struct tree *tree, size_t panel, size_t timing,
                      struct linked_nodes *linked)
{
    *linked = (struct linked_nodes){0};
    /* Older bindings put the timing in the encoder, whose ports lead away from the panel. */
    bool in_encoder = is_called(tree, panel, "ldb lvds-channel bridge encoder sn65dsi83 sn65dsi84");
    enum link_end end = in_encoder ? END_ENCODER : END_PANEL;
    for (size_t node = timing; node != panel; node = tree->nodes[node].parent)
        add(linked, (struct linked_node){node, end, false});
    add(linked, (struct linked_node){panel, end, false});
    if (in_encoder) {
        linked->driven = true;
        add_encoder(tree, panel, linked);
        for (size_t node = panel; (node = tree_next(tree, node, panel));)
            if (device_of(tree, node) == panel)
                add(linked, (struct linked_node){node, end, true});
    } else {
        add_graph(tree, panel, linked);
        for (size_t node = panel; node;) {
            node = tree->nodes[node].parent;
            bool encodes = is_called(tree, node, "ldb lvds aux-bus") && !is_named(tree, node, "/");
            linked->driven |= encodes;
            add(linked, (struct linked_node){node, END_ENCODER, !encodes});
        }
    }
    find_kind(tree, linked);
}
