/* The raster: the active area, with the porches and syncs that follow it on each axis. */
#include "report/html/sections.h"
#include "report/html/svg.h"
#include "util/number.h"

enum { WIDTH = 440, HEIGHT = 270, BLANK_ROOM = 96, THINNEST = 18, PARTS = 3 };

struct blanking {
    size_t count;
    struct band {
        const char *name, *tone;
        double value, start, size;
    } bands[PARTS];
};

/* The figures of each axis stand in the same order. */
static enum figure on_axis(enum figure horizontal, bool vertical)
{
    return vertical ? horizontal - FIGURE_H_ACTIVE + FIGURE_V_ACTIVE : horizontal;
}

static struct blanking lay_out(const panelsim_report *report, bool vertical)
{
    static const char *const names[PARTS] = {"front porch", "sync", "back porch"};
    struct blanking blanking = {.count = PARTS};
    double sum = 0, at = (vertical ? HEIGHT : WIDTH) - BLANK_ROOM;
    for (unsigned i = 0; i < PARTS; i++) {
        double value = report_figure(report, on_axis(FIGURE_H_FRONT + i, vertical));
        blanking.bands[i] = (struct band){names[i], i == 1 ? "other" : "skip", value, 0, 0};
        sum += fabs(value);
    }
    if (!(sum > 0)) {
        double blank = report_figure(report, on_axis(FIGURE_H_BLANK, vertical));
        return (struct blanking){1, {{"blanking", "skip", blank, at, BLANK_ROOM}}};
    }
    for (struct band *band = blanking.bands; band < blanking.bands + PARTS; band++) {
        band->start = at;
        band->size = THINNEST + (BLANK_ROOM - PARTS * THINNEST) * fabs(band->value) / sum;
        at += band->size;
    }
    return blanking;
}

static void add_blanking(const panelsim_report *report, bool vertical, struct buffer *out)
{
    const struct blanking blanking = lay_out(report, vertical);
    for (const struct band *band = blanking.bands; band < blanking.bands + blanking.count; band++) {
        char label[64] = "";
        string_append(label, sizeof label, "%s %s", band->name,
                      isnan(band->value) ? "not measured" : NUMBER(band->value, 1));
        double middle = band->start + band->size / 2;
        svg_tone_open(out, band->tone);
        if (vertical) {
            svg_rect(out, "tint", 0, band->start + 1, WIDTH, band->size - 1);
            svg_text(out, "", 10, middle + 4, "%s", label);
        } else {
            svg_rect(out, "tint", band->start + 1, 0, band->size - 1, HEIGHT);
            svg_upright_text(out, "", middle, 10, label);
        }
        svg_tone_close(out);
    }
}

static void add_table(const panelsim_report *report, struct buffer *out)
{
    static const struct {
        const char *name;
        enum figure figure;
    } rows[] = {
        {"Active", FIGURE_H_ACTIVE},   {"Front porch", FIGURE_H_FRONT}, {"Sync", FIGURE_H_SYNC},
        {"Back porch", FIGURE_H_BACK}, {"Blanking", FIGURE_H_BLANK},    {"Total", FIGURE_H_TOTAL},
    };
    buffer_puts(out, "<table class=\"figures\"><tr><th></th><th>Pixels</th><th>Lines</th></tr>");
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        buffer_printf(out, "<tr><td>%s</td>", rows[i].name);
        for (unsigned vertical = 0; vertical < 2; vertical++) {
            enum figure figure = on_axis(rows[i].figure, vertical);
            buffer_puts(out, "<td>");
            if (results_failed(&report->results, figure_check(figure)))
                html_badge(out, PANELSIM_FAIL);
            buffer_printf(out, "%s</td>", NUMBER(report_figure(report, figure), 1));
        }
        buffer_puts(out, "</tr>\n");
    }
    buffer_puts(out, "</table>");
}

void html_raster(const panelsim_report *report, struct buffer *out)
{
    double width = report_figure(report, FIGURE_H_ACTIVE),
           height = report_figure(report, FIGURE_V_ACTIVE);
    if (isnan(width) || isnan(height))
        return;
    section_open(out, "raster", "Raster");
    buffer_puts(out, "<div class=\"columns\">");
    svg_open(out, WIDTH, HEIGHT, "The active area and its blanking");
    svg_rect(out, "tint accent", 0, 0, WIDTH - BLANK_ROOM, HEIGHT - BLANK_ROOM);
    svg_rect(out, "stroke accent", 1, 1, WIDTH - BLANK_ROOM - 2, HEIGHT - BLANK_ROOM - 2);
    svg_text(out, "middle", (WIDTH - BLANK_ROOM) / 2.0, (HEIGHT - BLANK_ROOM) / 2.0 + 4,
             "active %sx%s", NUMBER(width, 0), NUMBER(height, 0));
    add_blanking(report, false, out);
    add_blanking(report, true, out);
    svg_close(out);
    buffer_puts(out, "<div>");
    add_table(report, out);
    html_element(out, "p", "dim", "The blanking is not drawn to scale.%s",
                 link_pixels_per_clock(&report->results.sheet.link) > 1
                     ? " These are whole pixels; the datasheet counts clocks of two pixels each."
                     : "");
    html_basis_remark(out, report->results.worked_out ? "These figures" : "Porches and syncs",
                      report->results.bases[CHECK_H_FRONT]);
    buffer_puts(out, "</div></div>");
    section_close(out);
}
