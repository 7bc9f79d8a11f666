/* Every check: a figure on its min-typ-max bar, and the others in a list. */
#include "report/html/sections.h"
#include "report/html/svg.h"
#include "report/render.h"
#include "util/number.h"

/* The limits stand at the same places on every bar, so that a column of them reads at a glance. */
enum { WIDTH = 340, HEIGHT = 34, EDGE = 8, MIN_X = 60, MAX_X = 280, BAR_Y = 11 };
enum { LABEL_ROOM = 66, LEADER_GAP = 14 };

static bool has_bar(const struct check *check)
{
    return !isnan(check->view.measured) &&
           (limit_exists(&check->limit) || !isnan(check->limit.typ));
}

/* A side without a limit reaches well past the typical and the measured value. With no typical
 * value it spans the limit's own size, so that 98 % of a maximum looks near to it. */
static struct scale scale_for(const struct check *check)
{
    const struct limit *limit = &check->limit;
    double value = check->view.measured, low = limit->min, high = limit->max;
    double anchor = !isnan(low) ? low : !isnan(high) ? high : limit->typ;
    double reach = 2 * fmax(fabs(value - anchor), fabs(limit->typ - anchor));
    if (isnan(limit->typ))
        reach = high > 0 ? high : fmax(reach, fabs(anchor));
    reach = reach > 0 ? reach : 1;
    if (low == high || !limit_exists(limit)) {
        low = anchor - reach;
        high = anchor + reach;
    } else if (isnan(low)) {
        low = high - reach;
    } else if (isnan(high)) {
        high = low + reach;
    }
    double beyond = (high - low) * (MIN_X - EDGE) / (MAX_X - MIN_X);
    return (struct scale){low - beyond, high + beyond, EDGE, WIDTH - EDGE};
}

static void add_tick(struct buffer *out, double x, double label_x, const char *name, double value)
{
    if (isnan(value))
        return;
    svg_line(out, "tick", x, BAR_Y - 7, x, BAR_Y + 8);
    if (fabs(label_x - x) > LEADER_GAP)
        svg_line(out, "tick", x, BAR_Y + 8, label_x - copysign(LEADER_GAP, label_x - x),
                 BAR_Y + 10);
    svg_text(out, "small middle", label_x, HEIGHT - 3, "%s %s", name, NUMBER(value, 3));
}

static void add_limits(const struct limit *limit, const struct scale *scale, struct buffer *out)
{
    double left = isnan(limit->min) ? EDGE : scale_at(scale, limit->min);
    double right = isnan(limit->max) ? WIDTH - EDGE : scale_at(scale, limit->max);
    double typical = scale_at(scale, limit->typ);
    svg_rect(out, "track", EDGE, BAR_Y - 1, WIDTH - 2 * EDGE, 2);
    if (limit->min == limit->max) {
        add_tick(out, left, left, "exactly", limit->min);
        return;
    }
    if (limit_exists(limit))
        svg_rect(out, "tint pass", left, BAR_Y - 5, right - left, 10);
    add_tick(out, left, left, limit->min_excluded ? "above" : "min", limit->min);
    add_tick(out, typical, fmin(fmax(typical, left + LABEL_ROOM), right - LABEL_ROOM), "typ",
             limit->typ);
    add_tick(out, right, right, limit->max_excluded ? "below" : "max", limit->max);
}

static void add_bar(const struct check *check, struct buffer *out)
{
    const struct limit *limit = &check->limit;
    const struct scale scale = scale_for(check);
    char label[160] = "";
    string_append(label, sizeof label, "min %s, typ %s, max %s", NUMBER(limit->min, 3),
                  NUMBER(limit->typ, 3), NUMBER(limit->max, 3));
    svg_open(out, WIDTH, HEIGHT, label);
    add_limits(limit, &scale, out);
    svg_tone_open(out, status_name(check->view.status));
    if (check->highest > check->lowest && !check->has_derived)
        svg_span(out, scale_at(&scale, check->lowest), scale_at(&scale, check->highest), BAR_Y);
    svg_circle(out, "solid", scale_at(&scale, check->view.measured), BAR_Y, 5);
    svg_tone_close(out);
    svg_close(out);
}

static void add_basis(const struct check *check, struct buffer *out)
{
    if (check->view.basis != PANELSIM_MEASURED)
        html_element(out, "span", "dim", " (%s)", basis_name(check->view.basis));
}

static void add_with_bar(const struct check *check, struct buffer *out)
{
    html_open_explained(out, "div", "row", check->type->meaning, check->type->unit);
    html_badge(out, check->view.status);
    buffer_puts(out, "<div>");
    html_element(out, "code", "", "%s", check->id);
    if (check->subject[0])
        html_element(out, "span", "dim", " %s", check->subject);
    add_basis(check, out);
    buffer_puts(out, "</div><div class=\"value\">");
    html_element(out, "span", "", "%s", NUMBER(check->view.measured, 3));
    html_element(out, "span", "dim", " %s", check->view.unit);
    buffer_puts(out, "</div>");
    add_bar(check, out);
    buffer_puts(out, "</div>\n");
}

static void add_listed(const struct check *check, struct buffer *out)
{
    html_open_explained(out, "tr", "check", check->type->meaning, check->type->unit);
    buffer_puts(out, "<td>");
    html_badge(out, check->view.status);
    buffer_puts(out, "</td><td>");
    html_element(out, "code", "", "%s", check->id);
    if (check->view.status != PANELSIM_SKIP || !isnan(check->view.measured))
        add_basis(check, out);
    buffer_puts(out, "</td>");
    if (check->message[0])
        html_element(out, "td", "", "%s", check->message);
    else if (isnan(check->view.measured))
        html_element(out, "td", "", "not measured");
    else
        html_element(out, "td", "", "%s %s; the datasheet gives no limit",
                     NUMBER(check->view.measured, 3), check->view.unit);
    buffer_puts(out, "</tr>\n");
}

static void add_list(const panelsim_report *report, bool skipped, const char *opening,
                     const char *closing, struct buffer *out)
{
    size_t shown = 0;
    for (size_t i = 0; i < report->results.check_count; i++) {
        const struct check *check = &report->results.checks[i];
        if (has_bar(check) || (check->view.status == PANELSIM_SKIP) != skipped)
            continue;
        if (shown++ == 0)
            buffer_printf(out, "%s<table class=\"list\">", opening);
        add_listed(check, out);
    }
    if (shown)
        buffer_printf(out, "</table>%s\n", closing);
}

void html_checks(const panelsim_report *report, struct buffer *out)
{
    if (report->results.check_count == 0)
        return;
    section_open(out, "checks", "Against the datasheet");
    for (size_t i = 0; i < report->results.check_count; i++)
        if (has_bar(&report->results.checks[i]))
            add_with_bar(&report->results.checks[i], out);
    add_list(report, false, "<h3>Other checks</h3>", "", out);
    add_list(report, true, "<details><summary>Skipped checks</summary>", "</details>", out);
    section_close(out);
}
