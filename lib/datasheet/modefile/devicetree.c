/* The bindings panel-timing, display-timings and panel-lvds, and i.MX's LVDS bridge. */
#include "datasheet/modefile/reading.h"

#include <string.h>

#include "datasheet/modefile/tree.h"
#include "util/text/choice.h"

enum { MOST_CELLS = 4 };

struct cells {
    double values[MOST_CELLS];
    size_t count;
};

/* `= <1 2 3>` or `= <1>, <2>, <3>`. It stops early at too many cells for any property here. */
static int read_cells(const struct token *next, struct cells *cells, panelsim_error *error)
{
    *cells = (struct cells){0};
    do {
        if (!token_among(next, "=,") || !token_is(next + 1, "<"))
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

static int locate_error(const struct mode_file *file, const struct node *node, size_t property)
{
    error_add_context(file->error, "%s", property_names[property]);
    return file_locate(file, node->values[property]->line);
}

/* Leaves `*value` as it is if there is no such property. */
static int read_single(const struct mode_file *file, const struct node *node,
                       enum property property, double *value)
{
    struct cells cells;
    if (!node->values[property])
        return 0;
    if (read_cells(node->values[property], &cells, file->error) < 0)
        return locate_error(file, node, property);
    if (cells.count != 1) {
        error_format(file->error, "expected one figure");
        return locate_error(file, node, property);
    }
    *value = cells.values[0];
    return 0;
}

static struct token_text string_value(const struct token *value)
{
    struct token_text string = {""};
    if (value && token_is(value, "=")) {
        string = tokens_join(value + 1, value + 2);
        if (string.text[0] == '"')
            memmove(string.text, string.text + 1, strlen(string.text));
        string.text[strcspn(string.text, "\"")] = '\0';
    }
    return string;
}

/* The node or its nearest ancestor with the property; else the outermost, which lacks it. */
static const struct node *nearest_with(const struct tree *tree, size_t index,
                                       enum property property)
{
    while (index && !tree->nodes[index].values[property])
        index = tree->nodes[index].parent;
    return &tree->nodes[index];
}

static bool is_deleted(const struct tree *tree, size_t index)
{
    while (index && !tree->nodes[index].deleted)
        index = tree->nodes[index].parent;
    return index != 0;
}

static bool is_enabled(const struct tree *tree, size_t index)
{
    for (;; index = tree->nodes[index].parent) {
        const struct token *status = tree->nodes[index].values[PROPERTY_STATUS];
        if (status && strncmp(string_value(status).text, "ok", 2) != 0)
            return false;
        if (!index)
            return true;
    }
}

static bool is_timing(const struct node *node)
{
    for (size_t field = FIELD_H_ACTIVE; field < FIELD_COUNT; field++)
        if (node->values[field])
            return true;
    return false;
}

/* By label, or by number in a tree that has been compiled. */
static bool is_native(const struct tree *tree, size_t index)
{
    const struct node *node = &tree->nodes[index];
    const struct token *native = tree->nodes[node->parent].values[PROPERTY_NATIVE_MODE];
    if (!native || !token_is(native, "=") || !token_is(native + 1, "<"))
        return false;
    if (native[2].kind != TOKEN_NUMBER)
        return index && tree_resolve(tree, native + 2) == index;
    const struct token *own = node->values[PROPERTY_PHANDLE];
    own = own ? own : node->values[PROPERTY_LINUX_PHANDLE];
    struct cells wanted, found;
    const struct token *number = native + 2;
    return own && operand_read(&number, wanted.values, NULL) == 0 &&
           read_cells(own, &found, NULL) == 0 && found.values[0] == wanted.values[0];
}

static int read_timing(const struct mode_file *file, const struct node *node,
                       struct described_mode *mode)
{
    for (size_t flag = PROPERTY_INTERLACED; flag <= PROPERTY_DOUBLECLK; flag++)
        if (node->values[flag]) {
            mode_refuse_scan(property_names[flag], file->error);
            return file_locate(file, node->values[flag]->line);
        }
    for (enum timing_field field = 0; field < FIELD_COUNT; field++) {
        struct cells cells;
        if (!node->values[field])
            return file_fail(file, mode->line, "the timing has no %s", property_names[field]);
        if (read_cells(node->values[field], &cells, file->error) < 0 ||
            described_set(mode, field, cells.values, cells.count, file->error) < 0)
            return locate_error(file, node, field);
    }
    double hsync = 0, vsync = 0, de = 1;
    if (read_single(file, node, PROPERTY_HSYNC_ACTIVE, &hsync) < 0 ||
        read_single(file, node, PROPERTY_VSYNC_ACTIVE, &vsync) < 0 ||
        read_single(file, node, PROPERTY_DE_ACTIVE, &de) < 0)
        return -1;
    mode->mode.h.sync_positive = hsync != 0;
    mode->mode.v.sync_positive = vsync != 0;
    mode->link.de_low = de == 0;
    return described_finish(mode, file->error) < 0 ? file_locate(file, mode->line) : 0;
}

static int read_fsl_mapping(const struct mode_file *file, const struct node *node,
                            struct stated_link *link)
{
    static const char *const names[] = {"jeida", "spwg"};
    double width = 0;
    if (!node->values[PROPERTY_FSL_MAPPING] || !node->values[PROPERTY_FSL_WIDTH])
        return 0;
    int spwg = choice_parse("mapping", string_value(node->values[PROPERTY_FSL_MAPPING]).text, names,
                            COUNT_OF(names), file->error);
    if (spwg < 0)
        return locate_error(file, node, PROPERTY_FSL_MAPPING);
    if (read_single(file, node, PROPERTY_FSL_WIDTH, &width) < 0)
        return -1;
    if (width != 18 && width != 24) {
        error_format(file->error, "expected 18 or 24");
        return locate_error(file, node, PROPERTY_FSL_WIDTH);
    }
    link->has_mapping = true;
    link->mapping = width == 18 ? MAPPING_JEIDA_18 : spwg ? MAPPING_VESA_24 : MAPPING_JEIDA_24;
    return 0;
}

/* The ports sit at most three levels under the panel, which is the timing's parent or, with
 * display-timings between them, its grandparent. */
static bool has_dual_ports(const struct tree *tree, size_t timing)
{
    size_t panel = tree->nodes[timing].parent;
    if (!token_is(tree->nodes[timing].opened, "panel"))
        panel = tree->nodes[panel].parent;
    for (size_t i = 0; i < tree->count; i++) {
        const struct node *port = &tree->nodes[i];
        if ((!port->values[PROPERTY_ODD_PIXELS] && !port->values[PROPERTY_EVEN_PIXELS]) ||
            is_deleted(tree, i))
            continue;
        for (size_t above = i, level = 0; level <= 3; above = tree->nodes[above].parent, level++)
            if (above == panel)
                return true;
    }
    return nearest_with(tree, timing, PROPERTY_FSL_DUAL)->values[PROPERTY_FSL_DUAL];
}

static int read_panel(const struct mode_file *file, const struct tree *tree, size_t timing,
                      struct described_mode *mode)
{
    struct stated_link *link = &mode->link;
    const struct node *panel = nearest_with(tree, timing, PROPERTY_MAPPING);
    const struct token *mapping = panel->values[PROPERTY_MAPPING];
    link->has_mapping = mapping;
    if (mapping && link_parse_mapping(string_value(mapping).text, &link->mapping, file->error) < 0)
        return locate_error(file, panel, PROPERTY_MAPPING);
    if (!mapping &&
        read_fsl_mapping(file, nearest_with(tree, timing, PROPERTY_FSL_MAPPING), link) < 0)
        return -1;
    link->mirrored = nearest_with(tree, timing, PROPERTY_MIRROR)->values[PROPERTY_MIRROR];
    link->dual = has_dual_ports(tree, timing);

    /* The size is only for show, so one that cannot be read stops nothing. */
    const struct mode_file quiet = {.origin = file->origin};
    panel = nearest_with(tree, timing, PROPERTY_WIDTH_MM);
    if (read_single(&quiet, panel, PROPERTY_WIDTH_MM, &mode->width_mm) < 0 ||
        read_single(&quiet, panel, PROPERTY_HEIGHT_MM, &mode->height_mm) < 0)
        mode->width_mm = mode->height_mm = 0;
    return 0;
}

static int read_chosen(const struct mode_file *file, const struct tree *tree,
                       struct described_mode *mode)
{
    static const char *const reasons[] = {NULL, "the native-mode", "the first that is enabled",
                                          "the native-mode"};
    struct selection selection = {0};
    for (size_t i = 0; i < tree->count; i++) {
        if (!is_timing(&tree->nodes[i]) || is_deleted(tree, i))
            continue;
        int rank = 2 * is_enabled(tree, i) + is_native(tree, i);
        selection_offer(&selection, file, i, tree->nodes[i].opened->line, rank, reasons[rank]);
    }
    int found = selection_finish(&selection, file);
    if (found <= 0)
        return found;
    const struct node *node = &tree->nodes[selection.place];
    const struct token *native = tree->nodes[node->parent].values[PROPERTY_NATIVE_MODE];
    if (native && !file->number && selection.count > 1 && selection.rank % 2 == 0)
        notes_add(file->notes, "%s:%u: native-mode names no enabled timing in this file",
                  file->origin, native->line);
    *mode = (struct described_mode){.line = selection.line};
    if (read_timing(file, node, mode) < 0 || read_panel(file, tree, selection.place, mode) < 0)
        return -1;
    return 1;
}

int devicetree_read(const struct mode_file *file, const struct tokens *tokens,
                    struct described_mode *mode)
{
    struct tree tree = {0};
    int result = tree_parse(file, tokens, &tree) < 0 ? -1 : read_chosen(file, &tree, mode);
    tree_free(&tree);
    return result;
}
