/* What a panel's and its encoder's properties say of the link, in mainline and vendors' words. */
#include "datasheet/modefile/tree_panel.h"

#include <string.h>

#include "datasheet/modefile/reading.h"
#include "util/text/choice.h"

/* Each is 0 until it is stated. */
enum aspect { BPC, ORDER, CHANNELS, SHARING, LANES, ASPECT_COUNT };
enum order { ORDER_JEIDA = 1, ORDER_VESA };
enum sharing { SHARING_ALTERNATE = 1, SHARING_HALVES };

struct claim {
    unsigned value;
    struct token_text by; /* the property's name */
};

struct link_reader {
    const struct mode_file *file;
    const struct tree *tree;
    struct described_mode *mode;
    struct claim claims[END_COUNT][ASPECT_COUNT];
    bool edp, lvds_named, crossed[END_COUNT];
    unsigned ports_marked[END_COUNT][2]; /* for the first and the second pixel or half */
    struct linked_node at;
    struct token_text name; /* the property that is being read */
    const struct token *value;
};

/* These give 1 if the value is understood, 0 if it is not, or -1. */
typedef int property_reader(struct link_reader *reader);

static void list_property(struct described_mode *mode, const char *name)
{
    char *list = mode->not_understood;
    for (const char *at = list; (at = strstr(at, name)); at++)
        if ((at == list || at[-1] == ' ') && strchr(",", at[strlen(name)]))
            return;
    string_append(list, sizeof mode->not_understood, "%s%s", *list ? ", " : "", name);
}

static void contradict(struct link_reader *reader, const char *first, const char *second,
                       const char *subject)
{
    reader->mode->contradicts_itself = true;
    notes_add(reader->file->notes, "%s contradicts itself: %s and %s differ in %s",
              reader->file->origin, first, second, subject);
}

static const char *const subjects[ASPECT_COUNT] = {
    "the depth", "the mapping", "the number of channels", "how channels share a line", "the lanes"};

/* The node that is nearest to the timing is read first, and wins. */
static int claim(struct link_reader *reader, enum aspect aspect, unsigned value)
{
    struct claim *earlier = &reader->claims[reader->at.end][aspect];
    if (!earlier->value)
        *earlier = (struct claim){value, reader->name};
    else if (earlier->value != value)
        contradict(reader, earlier->by.text, reader->name.text, subjects[aspect]);
    return 1;
}

static int claim_mapping(struct link_reader *reader, enum lvds_mapping mapping)
{
    reader->lvds_named = true;
    claim(reader, BPC, mapping_bpc(mapping));
    /* Three pairs have one order, whatever it is called. */
    return mapping == MAPPING_JEIDA_18 ||
           claim(reader, ORDER, mapping_is_vesa(mapping) ? ORDER_VESA : ORDER_JEIDA);
}

/* A wrong value is an error where the binding is Linux's own, and so is known in full. */
static int refuse_value(const struct link_reader *reader)
{
    const char *name = reader->name.text;
    bool known = strcmp(name, "data-mapping") == 0 || strncmp(name, "fsl,", strlen("fsl,")) == 0;
    return known ? property_locate(reader->file, name, reader->value) : 0;
}

static int read_mapping(struct link_reader *reader)
{
    static const char *const orders[] = {"jeida", "spwg", "vesa"};
    struct token_text text = tree_string(reader->value, 0);
    enum lvds_mapping mapping;
    int order = choice_parse("mapping", text.text, orders, COUNT_OF(orders), reader->file->error);
    reader->lvds_named = true;
    if (order >= 0)
        return claim(reader, ORDER, order ? ORDER_VESA : ORDER_JEIDA);
    panelsim_error *error = strchr(reader->name.text, ',') ? NULL : reader->file->error;
    return link_parse_mapping(text.text, &mapping, error) < 0 ? refuse_value(reader)
                                                              : claim_mapping(reader, mapping);
}

static int read_width(struct link_reader *reader)
{
    double bits;
    if (tree_cell(reader->value, &bits, reader->file->error) < 0)
        return refuse_value(reader);
    reader->lvds_named |= strchr(reader->name.text, ',') != NULL;
    if (bits == 18 || bits == 24 || bits == 30)
        return claim(reader, BPC, (unsigned)bits / 3);
    error_format(reader->file->error, "expected 18, 24 or 30");
    return refuse_value(reader);
}

static int read_bpc(struct link_reader *reader)
{
    double bpc;
    return tree_cell(reader->value, &bpc, NULL) == 0 && (bpc == 6 || bpc == 8 || bpc == 10) &&
           claim(reader, BPC, (unsigned)bpc);
}

/* By name where the header that defines it is missing. */
static int read_bus_format(struct link_reader *reader)
{
    static const struct {
        const char *name;
        unsigned code, bpc;
        enum order order; /* 0 if it is not for LVDS */
    } formats[] = {
        {"MEDIA_BUS_FMT_RGB666_1X7X3_SPWG", 0x1010, 6, ORDER_JEIDA},
        {"MEDIA_BUS_FMT_RGB888_1X7X4_SPWG", 0x1011, 8, ORDER_VESA},
        {"MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA", 0x1012, 8, ORDER_JEIDA},
        {"MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG", 0x1026, 10, ORDER_VESA},
        {"MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA", 0x1027, 10, ORDER_JEIDA},
        {"MEDIA_BUS_FMT_RGB666_1X18", 0x1009, 6, 0},
        {"MEDIA_BUS_FMT_RGB666_1X24_CPADHI", 0x1015, 6, 0},
        {"MEDIA_BUS_FMT_RGB888_1X24", 0x100a, 8, 0},
        {"MEDIA_BUS_FMT_RGB101010_1X30", 0x1018, 10, 0},
    };
    const struct token *value = reader->value;
    double code = 0;
    bool named =
        tree_cell(value, &code, NULL) < 0 && token_is(value, "=") && token_is(value + 1, "<");
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (named ? token_is(value + 2, formats[i].name) : code == formats[i].code)
            return formats[i].order
                       ? claim_mapping(reader, mapping_of_depth(formats[i].bpc,
                                                                formats[i].order == ORDER_VESA))
                       : claim(reader, BPC, formats[i].bpc);
    return 0;
}

static int read_output(struct link_reader *reader)
{
    static const char *const outputs[] = {"lvds", "duallvds"};
    int index = choice_find(tree_string(reader->value, 0).text, outputs, COUNT_OF(outputs));
    return index >= 0 && claim(reader, CHANNELS, (unsigned)index + 1);
}

/* Linux looks only at whether a flag is there, but one with a value is some other binding's. */
static int read_dual(struct link_reader *reader)
{
    double value = 1;
    if (token_is(reader->value, "=") && (tree_cell(reader->value, &value, NULL) < 0 || value != 1))
        return 0;
    return claim(reader, CHANNELS, 2);
}

static int read_mirror(struct link_reader *reader)
{
    reader->mode->link.mirrored = true;
    return 1;
}

static bool is_first_port(const struct tree *tree, size_t port)
{
    double number;
    if (tree_cell(tree_value(tree, port, "reg"), &number, NULL) == 0)
        return number == 0;
    return strcmp(tree_node_name(tree, port).text, "port@0") == 0;
}

static int read_port_mark(struct link_reader *reader)
{
    const char *name = reader->name.text;
    bool second = strstr(name, "even") || strstr(name, "right");
    bool halves = strstr(name, "left") || strstr(name, "right");
    reader->ports_marked[reader->at.end][second]++;
    if (reader->at.end == END_PANEL) {
        reader->crossed[END_PANEL] |= second && is_first_port(reader->tree, reader->at.node);
    } else {
        /* An encoder numbers its ports in its own way, so ask the port at the other end. */
        const struct tree *tree = reader->tree;
        size_t endpoint = tree_next(tree, reader->at.node, reader->at.node);
        size_t remote = tree_follow(tree, tree_value(tree, endpoint, "remote-endpoint"));
        reader->crossed[END_ENCODER] |=
            endpoint && remote && second && is_first_port(tree, tree->nodes[remote].parent);
    }
    claim(reader, CHANNELS, 2);
    return claim(reader, SHARING, halves ? SHARING_HALVES : SHARING_ALTERNATE);
}

static int read_lanes(struct link_reader *reader)
{
    struct cells lanes;
    if (reader->at.above)
        return 1; /* a bridge's input */
    return reader->edp && tree_cells(reader->value, &lanes, NULL) == 0 && lanes.count &&
           lanes.count != 3 && claim(reader, LANES, (unsigned)lanes.count);
}

static int read_delay(struct link_reader *reader)
{
    static const char *const names[] = {
        [DRIVER_PREPARE] = "prepare-delay-ms",
        [DRIVER_ENABLE] = "enable-delay-ms",
        [DRIVER_DISABLE] = "disable-delay-ms",
        [DRIVER_UNPREPARE] = "unprepare-delay-ms",
        [DRIVER_HPD_RELIABLE] = "hpd-reliable-delay-ms",
        [DRIVER_HPD_ABSENT] = "hpd-absent-delay-ms",
    };
    enum { MOST_MS = 60000 };
    const struct mode_file *file = reader->file;
    const char *name = reader->name.text;
    int delay = choice_find(name, names, COUNT_OF(names));
    double ms;
    if (delay < 0) {
        notes_add(file->notes, "%s: %s is not among the delays that are modelled",
                  FILE_PLACE(file, reader->value->line), name);
        return 1;
    }
    if (tree_cell(reader->value, &ms, NULL) < 0 || ms < 0 || ms > MOST_MS) {
        list_property(reader->mode, name);
        return 1;
    }
    reader->mode->delays.ms[delay] = ms;
    reader->mode->delays.given |= 1u << delay;
    return 1;
}

static const struct known_property {
    const char *name;
    property_reader *read;
    bool lvds_only; /* no other kind of device has it */
} known_properties[] = {
    {"data-mapping", read_mapping, true},
    {"fsl,data-mapping", read_mapping, true},
    {"rockchip,data-mapping", read_mapping, true},
    {"data-width", read_width, false},
    {"fsl,data-width", read_width, true},
    {"rockchip,data-width", read_width, true},
    {"bpc", read_bpc, false},
    {"bus-format", read_bus_format, false},
    {"rockchip,output", read_output, true},
    {"fsl,dual-channel", read_dual, true},
    {"dual-channel", read_dual, false},
    {"split-mode", read_dual, true},
    {"data-mirror", read_mirror, true},
    {"dual-lvds-odd-pixels", read_port_mark, true},
    {"dual-lvds-even-pixels", read_port_mark, true},
    {"dual-lvds-left-pixels", read_port_mark, true},
    {"dual-lvds-right-pixels", read_port_mark, true},
    {"data-lanes", read_lanes, false},
};

static const struct known_property *find_known(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(known_properties); i++)
        if (strcmp(name, known_properties[i].name) == 0)
            return &known_properties[i];
    return NULL;
}

static bool has_any(const char *name, const char *const *parts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (strstr(name, parts[i]))
            return true;
    return false;
}

static bool seems_to_set_link(const char *name)
{
    static const char *const signs[] = {
        "lvds",  "mapping", "format", "fmt",  "bpp",     "bpc",    "depth",   "width", "dual",
        "split", "swap",    "mirror", "lane", "channel", "link",   "jeida",   "vesa",  "spwg",
        "msb",   "lsb",     "even",   "odd",  "polarit", "invert", "reverse", "spread"};
    static const char *const harmless[] = {"-supply", "gpio",         "-names",     "-mm",
                                           "-cells",  "tcon-channel", "io-channels"};
    return has_any(name, signs, COUNT_OF(signs)) && !has_any(name, harmless, COUNT_OF(harmless));
}

static int read_node(struct link_reader *reader)
{
    const struct tree *tree = reader->tree;
    for (size_t i = tree->nodes[reader->at.node].first_property; i; i = tree->properties[i].next) {
        reader->name = tree_property_name(&tree->properties[i]);
        reader->value = tree->properties[i].value;
        const char *name = reader->name.text;
        const struct known_property *known = find_known(name);
        if (!reader->value || (!known && reader->at.above))
            continue;
        int understood = known                       ? known->read(reader)
                         : strstr(name, "-delay-ms") ? read_delay(reader)
                                                     : !seems_to_set_link(name);
        if (understood < 0)
            return -1;
        if (!understood)
            list_property(reader->mode, name);
    }
    return 0;
}

/* Linux's table speaks for the panel where its node does not. */
static void claim_from_table(struct link_reader *reader)
{
    const struct stated_link *table = &reader->mode->link;
    struct claim *claims = reader->claims[END_PANEL];
    unsigned bpc = table->has_mapping ? mapping_bpc(table->mapping) : table->bpc;
    if (!claims[BPC].value)
        claims[BPC] = (struct claim){bpc, {"entry in Linux"}};
    if (!claims[ORDER].value && table->has_mapping && bpc > 6)
        claims[ORDER] = (struct claim){mapping_is_vesa(table->mapping) ? ORDER_VESA : ORDER_JEIDA,
                                       {"entry in Linux"}};
}

/* The end that the file is read for wins, and the other fills in. */
static void join_ends(struct link_reader *reader, unsigned values[ASPECT_COUNT])
{
    for (enum aspect aspect = 0; aspect < ASPECT_COUNT; aspect++) {
        const struct claim *panel = &reader->claims[END_PANEL][aspect];
        const struct claim *encoder = &reader->claims[END_ENCODER][aspect];
        bool panel_wins = reader->file->as_panel ? panel->value : !encoder->value;
        values[aspect] = (panel_wins ? panel : encoder)->value;
        bool has_no_order = aspect == ORDER && values[BPC] == 6;
        if (!panel->value || !encoder->value || panel->value == encoder->value || has_no_order)
            continue;
        char first[2 * NAME_SIZE] = "", second[2 * NAME_SIZE] = "";
        string_append(first, sizeof first, "the panel's %s", panel->by.text);
        string_append(second, sizeof second, "the encoder's %s", encoder->by.text);
        contradict(reader, first, second, subjects[aspect]);
    }
}

static bool is_crossed(struct link_reader *reader)
{
    const unsigned *panel = reader->ports_marked[END_PANEL];
    bool panel_marked = panel[0] || panel[1], encoder_marked = reader->ports_marked[END_ENCODER][1];
    if (panel[0] > 1 || panel[1] > 1)
        contradict(reader, "the panel's ports, which are marked alike,", "a dual link",
                   "which pixels they carry");
    if (panel_marked && encoder_marked &&
        reader->crossed[END_PANEL] != reader->crossed[END_ENCODER])
        contradict(reader, "the panel's ports", "the encoder's", "which pixels they carry");
    return reader->crossed[encoder_marked && !reader->file->as_panel ? END_ENCODER : END_PANEL];
}

int tree_read_link(const struct mode_file *file, const struct tree *tree,
                   const struct linked_nodes *linked, struct described_mode *mode)
{
    struct stated_link *link = &mode->link;
    bool table_lvds = link->lvds || link->has_mapping;
    struct link_reader reader = {
        .file = file, .tree = tree, .mode = mode, .edp = link->edp || (linked->edp && !table_lvds)};
    if (linked->overflowed)
        return file_fail(file, mode->line,
                         "the panel and its encoder are past the limit of %d nodes",
                         MOST_LINKED_NODES);
    for (size_t i = 0; i < linked->count; i++) {
        reader.at = linked->items[i];
        if (read_node(&reader) < 0)
            return -1;
    }
    claim_from_table(&reader);
    unsigned values[ASPECT_COUNT];
    join_ends(&reader, values);
    bool lvds_named = reader.lvds_named || values[CHANNELS];
    if (lvds_named && reader.edp)
        contradict(&reader, "its LVDS settings", "its signs of eDP", "the kind of link");
    link->edp = reader.edp && !lvds_named;
    link->lvds = !link->edp && (lvds_named || table_lvds || linked->lvds);
    link->dual |= values[CHANNELS] == 2;
    link->single = values[CHANNELS] == 1;
    link->halves = values[SHARING] == SHARING_HALVES;
    link->crossed = is_crossed(&reader);
    link->lanes = values[LANES];
    link->bpc = values[BPC];
    if (values[ORDER] && !link->bpc) {
        link->bpc = 8;
        notes_add(file->notes, "%s names a mapping and no data-width, so 24 bits are assumed",
                  file->origin);
    }
    link->has_mapping = link->lvds && (values[ORDER] || link->bpc == 6);
    if (link->has_mapping)
        link->mapping = mapping_of_depth(link->bpc, values[ORDER] == ORDER_VESA);
    return 0;
}

void tree_list_strays(const struct tree *tree, const struct linked_nodes *linked,
                      struct described_mode *mode)
{
    for (size_t node = 0; (node = tree_next(tree, node, 0));) {
        bool is_linked = false;
        for (size_t i = 0; i < linked->count; i++)
            is_linked |= linked->items[i].node == node;
        for (size_t i = 0; !is_linked && i < COUNT_OF(known_properties); i++)
            if (known_properties[i].lvds_only && tree_value(tree, node, known_properties[i].name) &&
                tree_enabled(tree, node))
                list_property(mode, known_properties[i].name);
    }
}
