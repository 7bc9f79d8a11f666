/* A panel file to start from. */
#include "datasheet/figure.h"
#include "jobs/export/export.h"
#include "util/number.h"
#include "util/text/ascii.h"

enum { COMMENT_WIDTH = 96, BYTES_PER_ROW = 16 };

static void add_comment(const char *text, struct buffer *out)
{
    for (const char *margin = "# - "; *text; margin = "#   ") {
        size_t length = (size_t)utf8_fit(text, MIN(strcspn(text, "\r\n"), COMMENT_WIDTH));
        for (size_t end = length; text[length] && end > 0; end--) {
            if (text[end] == ' ') {
                length = end;
                break;
            }
        }
        buffer_printf(out, "%s%.*s\n", margin, (int)length, text);
        text = skip_spaces(text + MAX(length, 1));
    }
}

/* What would start a comment is left out. */
static void add_text(const char *key, const char *text, struct buffer *out)
{
    if (!text[strspn(text, "#; ")])
        return;
    buffer_printf(out, "%s = ", key);
    for (; *text; text++)
        buffer_add(out, text, !strchr("#;", *text));
    buffer_puts(out, "\n");
}

static void add_panel(const struct datasheet *sheet, struct buffer *out)
{
    buffer_puts(out, "\n[panel]\nformat = 1\n");
    add_text("name", sheet->name, out);
    add_text("part", sheet->part, out);
    if (sheet->width_mm > 0 && sheet->height_mm > 0)
        buffer_printf(out, "active_area = %s x %s mm\n", NUMBER(sheet->width_mm, 3),
                      NUMBER(sheet->height_mm, 3));
}

static const char *yes_or_no(bool value)
{
    return value ? "yes" : "no";
}

static void add_link(const struct datasheet *sheet, struct buffer *out)
{
    const struct link *link = &sheet->link;
    if (link->kind == LINK_LVDS) {
        buffer_printf(out, "\n[link]\ntype = lvds\nchannels = %u\nmapping = %s\n", link->channels,
                      mapping_name(link->mapping));
        if (link->channels == 2)
            buffer_printf(out, "even_controls = %s\n", yes_or_no(link->even_controls));
    } else {
        buffer_printf(out, "\n[link]\ntype = edp\nlanes = %u\nbpc = %u\nrates = ", link->lanes,
                      link->bpc);
        for (unsigned i = 0; i < EDP_RATE_COUNT; i++)
            if (sheet->rate_mask >> i & 1)
                buffer_printf(out, "%s%s", edp_rate_name(edp_rates_mbps[i]),
                              sheet->rate_mask >> (i + 1) ? ", " : "\n");
        buffer_printf(out, "enhanced_framing = %s\nassr = %s\n", yes_or_no(link->enhanced_framing),
                      yes_or_no(link->assr));
    }
    buffer_printf(out, "uses_syncs = %s\n", yes_or_no(sheet->uses_syncs));
    buffer_printf(out, "hsync = %s\n", sheet->h_polarity > 0 ? "positive" : "negative");
    buffer_printf(out, "vsync = %s\n", sheet->v_polarity > 0 ? "positive" : "negative");
}

/* Rows of up to 16 registers. What is left out is zero, but at 2200 it is a copy of 000. */
static void add_dpcd(const struct dpcd_image *image, struct buffer *out)
{
    if (image->count)
        buffer_puts(out, "\n[dpcd]\n");
    for (size_t i = 0; i < image->count;) {
        uint32_t first = image->registers[i].address / BYTES_PER_ROW * BYTES_PER_ROW, last = first;
        for (; i < image->count && image->registers[i].address < first + BYTES_PER_ROW; i++)
            last = image->registers[i].address;
        buffer_printf(out, "%03x =", first);
        for (uint32_t address = first; address <= (first == 0x2200 ? 0x220f : last); address++)
            buffer_printf(out, " %02x", dpcd_image_read(image, address));
        buffer_puts(out, "\n");
    }
}

static void add_timing(const struct datasheet *sheet, struct buffer *out)
{
    unsigned per_clock = link_pixels_per_clock(&sheet->link);
    buffer_puts(out, "\n[timing]\n# Rows are min / typ / max. Put the datasheet's limits in place "
                     "of each '-'.\n");
    if (per_clock > 1)
        buffer_puts(out, "# The clock is that of one channel: half the pixel rate.\n");
    for (enum figure figure = 0; figure < FIGURE_COUNT; figure++) {
        const struct limit *row = &sheet->limits[figure];
        bool horizontal = figure_is_horizontal(figure);
        double scale = horizontal ? per_clock : 1;
        if (!limit_exists(row) && (isnan(row->typ) || figure_is_sync_back(figure)))
            continue;
        buffer_printf(out, "%-11s = ", figure_id(figure));
        if (figure == FIGURE_H_ACTIVE || figure == FIGURE_V_ACTIVE)
            buffer_puts(out, NUMBER(row->typ * scale, 0));
        else
            buffer_printf(out, "%s%s / %s / %s%s", row->min_excluded ? ">" : "",
                          NUMBER(row->min * scale, 7), NUMBER(row->typ * scale, 7),
                          row->max_excluded ? "<" : "", NUMBER(row->max * scale, 7));
        buffer_printf(out, " %s\n", horizontal ? "pixels" : figure_unit(figure));
    }
}

static void add_rules(const struct sequence *sequence, struct buffer *out)
{
    for (size_t i = 0; i < sequence->rule_count; i++) {
        const struct rule *rule = &sequence->rules[i];
        buffer_printf(out, "%s%s = %s -> %s: %s / - / %s ms, inferred\n", i ? "" : "\n[sequence]\n",
                      rule->symbol, event_names[rule->from], event_names[rule->to],
                      NUMBER(rule->limit.min, 3), NUMBER(rule->limit.max, 3));
    }
}

static void add_edid(const struct datasheet *sheet, struct buffer *out)
{
    for (size_t i = 0; i < sheet->edid_size; i++)
        buffer_printf(out, "%s%02x%s",
                      i == 0              ? "\n[edid]\nhex = "
                      : i % BYTES_PER_ROW ? " "
                                          : "      ",
                      sheet->edid[i], (i + 1) % BYTES_PER_ROW ? "" : "\n");
}

int export_panel_file(struct plan *plan, struct buffer *out, panelsim_error *error)
{
    struct datasheet *sheet = &plan->sheet;
    if (!sheet->has_table && sheet->link.kind == LINK_EDP)
        sheet->rate_mask = edp_rates_up_to(plan->link.rate_mbps);
    if (sheet->has_table && !sheet->from_edid && !sheet->described.from_code)
        notes_add(&plan->notes,
                  "only the link, its registers, the timing table and the EDID are written; any "
                  "sequence, backlight, behaviour and connector are left out");
    if (datasheet_set_typical(sheet, &plan->mode, error) < 0)
        return -1;
    buffer_printf(out, "# %ux%u at %s Hz. Check this file against the panel's datasheet.\n",
                  plan->mode.h.active, plan->mode.v.active,
                  NUMBER(mode_frame_rate_hz(&plan->mode), 3));
    for (size_t i = 0; i < plan->notes.count; i++)
        add_comment(plan->notes.text[i], out);
    add_panel(sheet, out);
    add_link(sheet, out);
    add_dpcd(&sheet->dpcd, out);
    add_timing(sheet, out);
    if (sheet->described.from_code)
        add_rules(&sheet->sequence, out);
    add_edid(sheet, out);
    return 0;
}
