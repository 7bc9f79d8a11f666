/* [link]: what the panel's input is able to take. */
#include "datasheet/section.h"

#include "util/text/ascii.h"
#include "util/text/choice.h"
#include "util/text/quantity.h"

enum {
    KEY_TYPE,
    KEY_CHANNELS, /* LVDS alone, from here */
    KEY_MAPPING,
    KEY_EVEN_CONTROLS,
    KEY_LANES, /* eDP alone, from here */
    KEY_RATES,
    KEY_ENHANCED_FRAMING,
    KEY_ASSR,
    KEY_BPC, /* either, from here */
    KEY_USES_SYNCS,
    KEY_HSYNC,
    KEY_VSYNC,
    KEY_COUNT
};

static const char *const keys[KEY_COUNT] = {
    "type", "channels", "mapping",    "even_controls", "lanes", "rates", "enhanced_framing",
    "assr", "bpc",      "uses_syncs", "hsync",         "vsync",
};

/* Bit n of `allowed` allows the value n. */
static int read_count(const char *value, unsigned allowed, const char *choices, unsigned *count,
                      panelsim_error *error)
{
    int64_t number;
    if (parse_integer(value, 0, 31, &number, NULL) < 0 || !(allowed >> number & 1))
        return error_set(error, "expected %s, not '%.*s'", choices, EXCERPT(value));
    *count = (unsigned)number;
    return 0;
}

static int add_rate(struct datasheet *sheet, const char *text, panelsim_error *error)
{
    unsigned mbps;
    if (link_parse_rate(text, &mbps, error) < 0)
        return -1;
    for (size_t i = 0; i < EDP_RATE_COUNT; i++)
        sheet->rate_mask |= (unsigned)(edp_rates_mbps[i] == mbps) << i;
    sheet->link.rate_mbps = MAX(sheet->link.rate_mbps, mbps);
    return 0;
}

/* "rbr, hbr", "RBR / HBR" or "1.62 Gbit/s, 2.7 Gbit/s" */
static int read_rates(struct datasheet *sheet, char *value, panelsim_error *error)
{
    for (char *item; (item = strsep(&value, ","));) {
        item = trim(item);
        if (add_rate(sheet, item, NULL) == 0)
            continue;
        for (const char *word; (word = strsep(&item, " \t/|"));)
            if (*word && add_rate(sheet, word, error) < 0)
                return -1;
    }
    return sheet->rate_mask ? 0 : error_set(error, "no rate is named");
}

static int read_polarity(const char *value, int *polarity, panelsim_error *error)
{
    static const char *const names[] = {"negative", "positive"};
    int index = choice_parse("polarity", value, names, COUNT_OF(names), error);
    *polarity = index ? 1 : -1;
    return MIN(index, 0);
}

static int read_key(struct reader *reader, size_t key, char *value)
{
    struct link *link = &reader->sheet->link;
    panelsim_error *error = reader->error;
    bool for_edp = key >= KEY_LANES;
    if (key != KEY_TYPE && key < KEY_BPC && reader->key_lines[KEY_TYPE] &&
        for_edp != (link->kind == LINK_EDP))
        return error_set(error, "only an %s panel has this", for_edp ? "eDP" : "LVDS");

    switch (key) {
    case KEY_TYPE:
        return link_parse_kind(value, &link->kind, error);
    case KEY_CHANNELS:
        return read_count(value, 1 << 1 | 1 << 2, "1 or 2", &link->channels, error);
    case KEY_MAPPING:
        return link_parse_mapping(value, &link->mapping, error);
    case KEY_EVEN_CONTROLS:
        return parse_boolean(value, &link->even_controls, error);
    case KEY_LANES:
        return read_count(value, 1 << 1 | 1 << 2 | 1 << 4, "1, 2 or 4", &link->lanes, error);
    case KEY_RATES:
        reader->sheet->rate_mask = 0;
        return read_rates(reader->sheet, value, error);
    case KEY_ENHANCED_FRAMING:
        return parse_boolean(value, &link->enhanced_framing, error);
    case KEY_ASSR:
        return parse_boolean(value, &link->assr, error);
    case KEY_BPC:
        return read_count(value, 1 << 6 | 1 << 8 | 1 << 10, "6, 8 or 10", &link->bpc, error);
    case KEY_HSYNC:
        return read_polarity(value, &reader->sheet->h_polarity, error);
    case KEY_VSYNC:
        return read_polarity(value, &reader->sheet->v_polarity, error);
    default:
        return parse_boolean(value, &reader->sheet->uses_syncs, error);
    }
}

static int finish_lvds(struct reader *reader)
{
    struct link *link = &reader->sheet->link;
    if (reader_require(reader, &link_section, KEY_CHANNELS, "1") < 0 ||
        reader_require(reader, &link_section, KEY_MAPPING, "jeida-18") < 0)
        return -1;
    if (reader->key_lines[KEY_BPC] && link->bpc != mapping_bpc(link->mapping)) {
        reader->line = reader->key_lines[KEY_BPC];
        return error_set(reader->error, "bpc: %s carries %u bits per colour, not %u",
                         mapping_name(link->mapping), mapping_bpc(link->mapping), link->bpc);
    }
    link->bpc = mapping_bpc(link->mapping);
    link->even_controls |= !reader->key_lines[KEY_EVEN_CONTROLS];
    reader->sheet->rate_mask = 0;
    return 0;
}

/* A value that [link] states must be the one that the registers give. */
static int agree(struct reader *reader, size_t key, bool same, const char *offered)
{
    if (same || !reader->key_lines[key])
        return 0;
    reader->line = reader->key_lines[key];
    return error_set(reader->error, "%s: [dpcd] on line %zu gives %s; leave this line out",
                     keys[key], reader->dpcd_line, offered);
}

/* A log's line may lack the rate table of a panel that has nothing else. [link] then gives it. */
static int fill_rate_table(struct reader *reader)
{
    struct datasheet *sheet = reader->sheet;
    if (!reader->key_lines[KEY_RATES] || dpcd_image_read(&sheet->dpcd, DPCD_RATE_TABLE + 1))
        return error_set(reader->error,
                         "[dpcd] gives no rate of eDP in 001 or in the table at 010; give that "
                         "table, or a line such as 'rates = rbr, hbr' here");
    uint32_t address = DPCD_RATE_TABLE;
    for (unsigned i = 0; i < EDP_RATE_COUNT; i++) {
        unsigned entry = edp_rates_mbps[i] * RATE_TABLE_PER_MBPS;
        for (unsigned byte = 0; byte < 2 && sheet->rate_mask >> i & 1; byte++)
            if (!dpcd_image_write(&sheet->dpcd, address++, (uint8_t)(entry >> 8 * byte)))
                return error_set(reader->error, "[dpcd] has no room left for the rate table");
    }
    return 0;
}

static int follow_dpcd(struct reader *reader)
{
    struct datasheet *sheet = reader->sheet;
    if (!dpcd_rate_mask(&sheet->dpcd) && fill_rate_table(reader) < 0)
        return -1;
    struct link stated = sheet->link, *link = &sheet->link;
    unsigned stated_mask = sheet->rate_mask;
    sheet->rate_mask = dpcd_rate_mask(&sheet->dpcd);
    link->lanes = dpcd_lanes(&sheet->dpcd);
    link->enhanced_framing = dpcd_has_enhanced_framing(&sheet->dpcd);
    link->assr = dpcd_has_assr(&sheet->dpcd);
    char rates[128] = "", lanes[] = {(char)('0' + link->lanes), '\0'};
    for (unsigned i = 0; i < EDP_RATE_COUNT; i++) {
        if (sheet->rate_mask >> i & 1) {
            link->rate_mbps = edp_rates_mbps[i];
            string_append(rates, sizeof rates, "%s%s", *rates ? ", " : "",
                          edp_rate_name(link->rate_mbps));
        }
    }
    if (agree(reader, KEY_LANES, stated.lanes == link->lanes, lanes) < 0 ||
        agree(reader, KEY_RATES,
              stated.rate_mbps == link->rate_mbps && !(stated_mask & ~sheet->rate_mask),
              rates) < 0 ||
        agree(reader, KEY_ENHANCED_FRAMING, stated.enhanced_framing == link->enhanced_framing,
              link->enhanced_framing ? "yes" : "no") < 0)
        return -1;
    return agree(reader, KEY_ASSR, stated.assr == link->assr, link->assr ? "yes" : "no");
}

static int finish(struct reader *reader)
{
    if (reader_require(reader, &link_section, KEY_TYPE, "lvds") < 0)
        return -1;
    if (reader->sheet->link.kind == LINK_LVDS && reader->dpcd_line) {
        reader->line = reader->dpcd_line;
        return error_set(reader->error, "only an eDP panel has [dpcd]");
    }
    if (reader->sheet->link.kind == LINK_LVDS)
        return finish_lvds(reader);
    if (dpcd_image_read(&reader->sheet->dpcd, DPCD_REVISION)) {
        if (follow_dpcd(reader) < 0)
            return -1;
    } else if (reader_require(reader, &link_section, KEY_LANES, "2") < 0 ||
               reader_require(reader, &link_section, KEY_RATES, "rbr, hbr") < 0) {
        return -1;
    }
    return reader_require(reader, &link_section, KEY_BPC, "6");
}

const struct section link_section = {
    .name = "link",
    .keys = keys,
    .key_count = KEY_COUNT,
    .required = true,
    .read = read_key,
    .finish = finish,
};
