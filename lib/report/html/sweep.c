/* A sweep: the legal region with the points on it, and their table. */
#include "report/html/sections.h"
#include "report/html/svg.h"
#include "report/render.h"
#include "util/number.h"

enum { WIDTH = 960, HEIGHT = 460, LEFT = 70, RIGHT = 20, TOP = 12, BOTTOM = 46, TICKS = 8 };

/* Millions of pixels across, and MHz upwards. */
struct chart {
    struct scale x, y;
};

static double frame_megapixels(const struct mode *mode)
{
    return 1e-6 * axis_total(&mode->h) * axis_total(&mode->v);
}

static void widen_to(struct scale *scale, double value)
{
    scale->lowest = fmin(scale->lowest, value);
    scale->highest = fmax(scale->highest, value);
}

static void add_margin(struct scale *scale)
{
    double margin = fmax(0.05 * (scale->highest - scale->lowest), 0.02 * scale->highest);
    scale->lowest -= margin;
    scale->highest += margin;
}

/* A point past a limit may lie far off, and would shrink the region to nothing. */
static struct chart chart_around(const struct sweep *sweep)
{
    struct chart chart = {{INFINITY, 0, LEFT, WIDTH - RIGHT}, {INFINITY, 0, HEIGHT - BOTTOM, TOP}};
    bool any_within = false;
    for (size_t i = 0; i < sweep->count; i++)
        any_within |= sweep->points[i].limit == CHECK_NONE;
    for (size_t i = 0; i < sweep->count; i++) {
        if (any_within && sweep->points[i].limit != CHECK_NONE)
            continue;
        widen_to(&chart.x, frame_megapixels(&sweep->points[i].mode));
        widen_to(&chart.y, (double)sweep->points[i].mode.pixel_clock_hz / 1e6);
    }
    add_margin(&chart.x);
    add_margin(&chart.y);
    return chart;
}

static void draw_ticks(const struct scale *scale, bool across, struct buffer *out)
{
    double rough = (scale->highest - scale->lowest) / TICKS, power = pow(10, floor(log10(rough)));
    double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : 2);
    for (int i = (int)ceil(scale->lowest / step); i * step <= scale->highest; i++) {
        double at = scale_at(scale, i * step);
        if (across) {
            svg_line(out, "grid", at, TOP, at, HEIGHT - BOTTOM);
            svg_text(out, "small middle", at, HEIGHT - BOTTOM + 16, "%s", NUMBER(i * step, 6));
        } else {
            svg_line(out, "grid", LEFT, at, WIDTH - RIGHT, at);
            svg_text(out, "small end", LEFT - 6, at + 4, "%s", NUMBER(i * step, 6));
        }
    }
}

static void draw_region(const struct sweep *sweep, const struct chart *chart, struct buffer *out)
{
    size_t count = sweep->outline_count;
    svg_tone_open(out, "pass");
    buffer_puts(out, "<polygon class=\"tint\" points=\"");
    for (size_t i = 0; i < 2 * count; i++) {
        const struct outline_column *column = &sweep->outline[i < count ? i : 2 * count - 1 - i];
        double hz = i < count ? column->lowest_hz : column->highest_hz;
        buffer_printf(out, "%s,%s ", NUMBER(scale_at(&chart->x, column->frame_pixels / 1e6), 1),
                      NUMBER(scale_at(&chart->y, hz / 1e6), 1));
    }
    buffer_puts(out, "\"/>");
    svg_tone_close(out);
}

static void draw_point(const struct sweep_point *point, const struct chart *chart,
                       struct buffer *out)
{
    double x = scale_at(&chart->x, frame_megapixels(&point->mode));
    double y = scale_at(&chart->y, (double)point->mode.pixel_clock_hz / 1e6);
    svg_tone_open(out, sweep_point_result(point));
    html_element(out, "title", "", "%zu: %s", point->number, point->name);
    if (point->passed) {
        svg_circle(out, "solid", x, y, 3.5);
    } else {
        svg_line(out, "stroke", x - 5, y - 5, x + 5, y + 5);
        svg_line(out, "stroke", x - 5, y + 5, x + 5, y - 5);
    }
    if (!point->as_expected)
        svg_circle(out, "ring", x, y, 10);
    svg_tone_close(out);
}

static void add_chart(const struct sweep *sweep, struct buffer *out)
{
    const struct chart chart = chart_around(sweep);
    section_open(out, "region", "Passing region");
    buffer_puts(out, "<div class=\"wide\">");
    svg_open(out, WIDTH, HEIGHT, "The points, by pixel clock and size of frame");
    draw_ticks(&chart.x, true, out);
    draw_ticks(&chart.y, false, out);
    svg_text(out, "middle", (LEFT + WIDTH - RIGHT) / 2.0, HEIGHT - 8,
             "h_total × v_total, millions of pixels");
    svg_upright_text(out, "", 12, HEIGHT / 2.0 - 80, "whole pixel clock, MHz");
    draw_region(sweep, &chart, out);
    for (int passed = 0; passed <= 1; passed++)
        for (size_t i = 0; i < sweep->count; i++)
            if (sweep->points[i].done && sweep->points[i].passed == passed)
                draw_point(&sweep->points[i], &chart, out);
    svg_close(out);
    buffer_puts(out, "</div>");
    html_element(
        out, "p", "dim",
        "A dot passed, a cross failed, and a ring marks a surprise. Some legal mode has "
        "each clock and size of frame in the shaded area; a cross within it breaks a "
        "limit on one axis alone, such as a porch. Points beyond the drawing are on its edge.");
    section_close(out);
}

static void add_row(const struct sweep_point *point, struct buffer *out)
{
    const struct mode *mode = &point->mode;
    buffer_puts(out, "<tr>");
    html_element(out, "td", "", "%zu", point->number);
    html_element(out, "td", "", "%s", point->name);
    html_element(out, "td", "", "%s", NUMBER((double)mode->pixel_clock_hz / 1e6, 6));
    html_element(out, "td", "", "%ux%u", axis_total(&mode->h), axis_total(&mode->v));
    html_element(out, "td", "", "%s", NUMBER(mode_frame_rate_hz(mode), 3));
    html_element(out, "td", "", "%s", point->should_pass ? "pass" : "fail");
    buffer_puts(out, "<td>");
    html_badge(out, !point->done ? PANELSIM_SKIP : point->passed ? PANELSIM_PASS : PANELSIM_FAIL);
    if (point->done && !point->as_expected) {
        buffer_puts(out, "<b>");
        sweep_point_explain(point, out);
        buffer_puts(out, "</b>");
    } else {
        buffer_add_markup_safe(out, point->failures);
    }
    if (sweep_point_worked_out(point))
        html_element(out, "span", "dim", " (%s)", basis_name(PANELSIM_WORKED_OUT));
    buffer_puts(out, "</td></tr>\n");
}

void html_sweep(const panelsim_report *report, struct buffer *out)
{
    const struct sweep *sweep = report->sweep;
    if (sweep->count == 0)
        return;
    add_chart(sweep, out);
    section_open(out, "points", "Points");
    buffer_puts(out, "<table class=\"list\" style=\"overflow-wrap:normal\"><tr><th>#</th>"
                     "<th>Point</th><th>MHz</th><th>Totals</th><th>Hz</th><th>Expected</th>"
                     "<th>Result</th></tr>\n");
    for (size_t i = 0; i < sweep->count; i++)
        add_row(&sweep->points[i], out);
    buffer_puts(out, "</table>");
    section_close(out);
}
