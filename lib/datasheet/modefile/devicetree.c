/* Chooses among a device tree's panels, and reads the bindings panel-timing and display-timings. */
#include "datasheet/modefile/reading.h"

#include <stdlib.h>
#include <string.h>

#include "datasheet/modefile/tree_panel.h"

/* Each outweighs all that follow it. */
enum { RANK_ENABLED = 8, RANK_READABLE = 4, RANK_SERIAL = 2, RANK_NATIVE = 1 };

/* Finding an encoder takes a walk over the whole tree. */
enum { MOST_PANELS_TRACED = 32 };

struct board {
    const struct mode_file *file;
    const struct tree *tree;
    struct selection selection;
    bool *has_timing; /* for each node */
    size_t panels, last_panel;
    bool last_is_serial;
};

/* Leaves `*cell` as it is if there is no such property. */
static int read_single(const struct mode_file *file, const struct tree *tree, size_t node,
                       const char *name, double *cell)
{
    const struct token *value = tree_value(tree, node, name);
    return value && tree_cell(value, cell, file->error) < 0 ? property_locate(file, name, value)
                                                            : 0;
}

static int read_timing(const struct mode_file *file, const struct tree *tree, size_t node,
                       struct described_mode *mode)
{
    static const char *const scans[] = {"interlaced", "doublescan", "doubleclk"};
    for (size_t i = 0; i < COUNT_OF(scans); i++) {
        const struct token *flag = tree_value(tree, node, scans[i]);
        if (flag) {
            mode_refuse_scan(scans[i], file->error);
            return file_locate(file, flag->line);
        }
    }
    for (enum timing_field field = 0; field < FIELD_COUNT; field++) {
        const char *name = timing_properties[field];
        const struct token *value = tree_value(tree, node, name);
        struct cells cells;
        if (!value)
            return file_fail(file, mode->line, "the timing has no %s", name);
        if (tree_cells(value, &cells, file->error) < 0 ||
            described_set(mode, field, cells.values, cells.count, file->error) < 0)
            return property_locate(file, name, value);
    }
    double hsync = 0, vsync = 0, de = 1;
    if (read_single(file, tree, node, "hsync-active", &hsync) < 0 ||
        read_single(file, tree, node, "vsync-active", &vsync) < 0 ||
        read_single(file, tree, node, "de-active", &de) < 0)
        return -1;
    mode->mode.h.sync_positive = hsync != 0;
    mode->mode.v.sync_positive = vsync != 0;
    mode->link.de_low = de == 0;
    return described_finish(mode, file->error) < 0 ? file_locate(file, mode->line) : 0;
}

/* The size is only for show, so one that cannot be read stops nothing. */
static void read_size(const struct tree *tree, size_t node, struct described_mode *mode)
{
    while (node && !tree_value(tree, node, "width-mm"))
        node = tree->nodes[node].parent;
    double width, height;
    if (tree_cell(tree_value(tree, node, "width-mm"), &width, NULL) == 0 &&
        tree_cell(tree_value(tree, node, "height-mm"), &height, NULL) == 0) {
        mode->width_mm = width;
        mode->height_mm = height;
    }
}

/* As linux_find_panel, for the first of the node's compatible strings that Linux lists. */
static int look_up(const struct mode_file *file, const struct token *compatible,
                   struct described_mode *mode)
{
    int found = 0;
    for (size_t i = 0; !found && i < MOST_STRINGS; i++) {
        struct token_text name = tree_string(compatible, i);
        if (*name.text && !compatible_is_generic(name.text))
            found = linux_find_panel(file, name.text, mode);
    }
    return found;
}

static int refuse_untimed(const struct mode_file *file, const struct token *compatible)
{
    struct token_text name = tree_string(compatible, 0);
    if (strcmp(name.text, "edp-panel") == 0)
        return file_fail(file, compatible->line,
                         "an edp-panel has its timing in its EDID, and none in the tree: give the "
                         "EDID, as in /sys/class/drm/card0-eDP-1/edid");
    if (compatible_is_generic(name.text))
        return file_fail(file, compatible->line,
                         "the %s has no panel-timing or display-timings node", name.text);
    if (file->linux_tree)
        return file_fail(file, compatible->line,
                         "the panel %s has no timing here, and none in panel-simple.c or "
                         "panel-edp.c of %s: give its own driver's file",
                         name.text, file->linux_tree);
    return file_fail(file, compatible->line,
                     "the panel %s is given only by its compatible string, and its timing is in "
                     "Linux's drivers: name a kernel tree with --linux DIR",
                     name.text);
}

static size_t panel_of(const struct tree *tree, size_t entry)
{
    return tree_is_timing(tree, entry) ? tree_panel_of(tree, entry) : entry;
}

static int read_entry(const struct board *board, struct described_mode *mode)
{
    const struct mode_file *file = board->file;
    const struct tree *tree = board->tree;
    size_t entry = board->selection.place, panel = panel_of(tree, entry);
    const struct token *compatible = tree_value(tree, panel, "compatible");
    *mode = (struct described_mode){0};
    int listed = look_up(file, compatible, mode);
    if (listed < 0)
        return -1;
    mode->line = board->selection.line;
    if (tree_is_timing(tree, entry) ? read_timing(file, tree, entry, mode) < 0
                                    : !listed && refuse_untimed(file, compatible) < 0)
        return -1;
    if (!listed && file->name)
        string_append(mode->name, sizeof mode->name, "%s", file->name);
    if (!tree_enabled(tree, entry))
        notes_add(file->notes, "%s: the node is disabled", FILE_PLACE(file, mode->line));
    read_size(tree, entry, mode);
    struct linked_nodes linked;
    tree_find_linked(tree, panel, entry, &linked);
    if (!linked.driven && board->panels == 1)
        tree_list_strays(tree, &linked, mode);
    return tree_read_link(file, tree, &linked, mode) < 0 ? -1 : 1;
}

struct entry_names {
    char text[(MOST_STRINGS + 2) * NAME_SIZE];
};

/* The panel's compatible strings, its node's name, and its timing's. */
static struct entry_names name_entry(const struct tree *tree, size_t panel, size_t entry)
{
    struct entry_names names = {""};
    const struct token *compatible = tree_value(tree, panel, "compatible");
    for (size_t i = 0; i < MOST_STRINGS + 1 + (entry != panel); i++) {
        struct token_text name = i < MOST_STRINGS
                                     ? tree_string(compatible, i)
                                     : tree_node_name(tree, i == MOST_STRINGS ? panel : entry);
        if (*name.text && *name.text != '/')
            string_append(names.text, sizeof names.text, "%s%s", *names.text ? " " : "",
                          name.text + (*name.text == '&'));
    }
    return names;
}

static void offer(struct board *board, size_t entry)
{
    const struct tree *tree = board->tree;
    size_t panel = panel_of(tree, entry);
    if (!board->panels || panel != board->last_panel) {
        struct linked_nodes linked = {0};
        if (board->panels++ < MOST_PANELS_TRACED)
            tree_find_linked(tree, panel, entry, &linked);
        board->last_panel = panel;
        board->last_is_serial = linked.driven && (linked.lvds || linked.edp);
    }
    const struct token *native = tree_value(tree, tree->nodes[entry].parent, "native-mode");
    int rank = RANK_ENABLED * tree_enabled(tree, entry) +
               RANK_READABLE * (board->has_timing[panel] || board->file->linux_tree) +
               RANK_SERIAL * board->last_is_serial +
               RANK_NATIVE * (entry && tree_follow(tree, native) == entry);
    const char *reason = rank & RANK_NATIVE    ? "the native-mode"
                         : rank & RANK_SERIAL  ? "the first on an LVDS or eDP encoder"
                         : rank & RANK_ENABLED ? "the first that is enabled"
                                               : NULL;
    selection_offer_named(&board->selection, board->file, entry, tree->nodes[entry].opened->line,
                          rank, reason, name_entry(tree, panel, entry).text);
}

/* A node that is asked for by its compatible string need not look like a panel. */
static bool is_wanted(const struct board *board, size_t node)
{
    const char *name = board->file->name;
    const struct token *compatible = tree_value(board->tree, node, "compatible");
    return name && compatible && strcmp(tree_string(compatible, 0).text, name) == 0;
}

/* The reader of EDIDs may find one among the bytes. */
static bool has_edid(const struct tree *tree)
{
    for (size_t i = 1; i <= tree->property_count; i++)
        if (strstr(tree_property_name(&tree->properties[i]).text, "edid"))
            return true;
    return false;
}

static int read_chosen(struct board *board, struct described_mode *mode)
{
    const struct mode_file *file = board->file;
    const struct tree *tree = board->tree;
    size_t node = 0;
    do {
        if (!tree_is_timing(tree, node))
            continue;
        board->has_timing[tree_panel_of(tree, node)] = true;
        offer(board, node);
    } while ((node = tree_next(tree, node, 0)));
    do {
        if (!board->has_timing[node] &&
            (tree_looks_like_panel(tree, node) || is_wanted(board, node)))
            offer(board, node);
    } while ((node = tree_next(tree, node, 0)));
    const struct selection *selection = &board->selection;
    int found = selection_finish(selection, file);
    if (found == 0 && tree_value(tree, 0, "/dts-v1/") && !has_edid(tree))
        return error_set(file->error,
                         "%s: no mode found: this device tree has no panel, and no panel-timing or "
                         "display-timings node",
                         file->origin);
    if (found <= 0)
        return found;
    const struct token *native =
        tree_value(tree, tree->nodes[selection->place].parent, "native-mode");
    if (native && !file->number && !file->name && selection->count > 1 &&
        !(selection->rank & RANK_NATIVE))
        notes_add(file->notes, "%s: native-mode names no enabled timing in this file",
                  FILE_PLACE(file, native->line));
    return read_entry(board, mode);
}

int devicetree_read(const struct mode_file *file, const struct tokens *tokens,
                    struct described_mode *mode)
{
    struct tree tree = {0};
    struct board board = {.file = file, .tree = &tree};
    int result = -1;
    if (tree_parse(file, tokens, &tree) == 0 &&
        (board.has_timing = allocate(tree.count, sizeof *board.has_timing, file->error)))
        result = read_chosen(&board, mode);
    free(board.has_timing);
    tree_free(&tree);
    return result;
}
