/* The use of the link: the share that pixels take on eDP, and one bit's time on LVDS. */
#include "protocol/lvds_word.h"
#include "report/html/sections.h"
#include "report/html/svg.h"
#include "util/number.h"

enum { WIDTH = 440, EDGE = 10, TOP = 24, BAR = 30, HEIGHT = 76 };

static void add_figure(struct buffer *out, const char *name, double value, const char *unit)
{
    if (!isnan(value))
        buffer_printf(out, "<tr><td>%s</td><td>%s %s</td></tr>\n", name, NUMBER(value, 3), unit);
}

static void add_remarks(const struct results *results, struct buffer *out)
{
    html_basis_remark(out, results->worked_out ? "These figures" : "The rates",
                      results->bases[CHECK_PIXEL_CLOCK]);
}

static void add_edp(const panelsim_report *report, struct buffer *out)
{
    double percent = panelsim_report_measured(report, "link_use_percent");
    if (isnan(percent))
        return;
    const struct scale scale = {0, fmax(100, percent), EDGE, WIDTH - EDGE};
    double full = scale_at(&scale, 100), used = scale_at(&scale, percent);
    bool failed = results_failed(&report->results, CHECK_BANDWIDTH);
    section_open(out, "link", "Link use");
    buffer_puts(out, "<div class=\"columns\">");
    svg_open(out, WIDTH, HEIGHT, "The share of the link that the pixels take");
    svg_rect(out, "track", EDGE, TOP, full - EDGE, BAR);
    svg_rect(out, "solid accent", EDGE, TOP, fmin(used, full) - EDGE, BAR);
    svg_rect(out, "solid fail", full, TOP, used - full, BAR);
    svg_line(out, "tick", full, TOP - 4, full, TOP + BAR + 6);
    svg_text(out, "", EDGE, TOP - 9, "Pixels need %s %% of the link%s", NUMBER(percent, 1),
             failed ? ": they do not fit" : "");
    svg_text(out, "small", EDGE, HEIGHT - 4, "0");
    svg_text(out, full > WIDTH / 4.0 ? "small end" : "small", fmax(full, 2 * EDGE), HEIGHT - 4,
             "100 %%");
    svg_close(out);
    buffer_puts(out, "<table class=\"figures\">");
    add_figure(out, "Pixel clock", report_figure(report, FIGURE_PIXEL_CLOCK), "MHz");
    add_figure(out, "Lanes", panelsim_report_measured(report, "lanes"), "");
    add_figure(out, "Rate of each lane", panelsim_report_measured(report, "link_rate_gbps"),
               "Gbit/s");
    add_figure(out, "Bits a colour", panelsim_report_measured(report, "bpc"), "");
    add_figure(out, "Transfer unit", panelsim_report_measured(report, "transfer_unit"), "symbols");
    buffer_puts(out, "</table></div>");
    add_remarks(&report->results, out);
    section_close(out);
}

/* The time for which the data stands still on one side of the sampling point. */
static void add_side(const panelsim_report *report, enum figure figure, double ps,
                     const struct scale *scale, struct buffer *out)
{
    bool before = figure == FIGURE_SETUP,
         failed = results_failed(&report->results, figure_check(figure));
    double sign = before ? -1 : 1, needed = report->results.sheet.limits[figure].min;
    double middle = scale_at(scale, 0), edge = scale_at(scale, sign * fmax(ps, 0));
    svg_tone_open(out, failed ? "fail" : "accent");
    svg_rect(out, "tint", fmin(middle, edge), TOP, fabs(edge - middle), BAR);
    svg_line(out, "stroke", edge, TOP, edge, TOP + BAR);
    svg_tone_close(out);
    svg_text(out, before ? "end" : "", middle + sign * 10, TOP - 9, "%s %s ps%s",
             before ? "setup" : "hold", NUMBER(ps, 0), failed ? ": too short" : "");
    if (isnan(needed))
        return;
    double x = scale_at(scale, sign * needed);
    svg_line(out, "tick dashed", x, TOP, x, TOP + BAR + 6);
    svg_text(out, "small middle", middle + sign * fmin(fmax(fabs(x - middle), 76), middle - 30),
             HEIGHT - 4, "min %s", NUMBER(needed, 0));
}

static void add_window(const panelsim_report *report, double bit_ps, struct buffer *out)
{
    double setup = panelsim_report_measured(report, "setup_ps"),
           hold = panelsim_report_measured(report, "hold_ps");
    if (isnan(setup) || isnan(hold))
        return;
    const struct limit *limits = report->results.sheet.limits;
    double reach = fmax(fmax(bit_ps / 2, fmax(setup, hold)),
                        fmax(limits[FIGURE_SETUP].min, limits[FIGURE_HOLD].min));
    const struct scale scale = {-reach, reach, EDGE, WIDTH - EDGE};
    double left = scale_at(&scale, -bit_ps / 2), middle = WIDTH / 2.0;
    svg_open(out, WIDTH, HEIGHT, "Setup and hold time within one bit");
    svg_rect(out, "stroke skip", left, TOP, WIDTH - 2 * left, BAR);
    add_side(report, FIGURE_SETUP, setup, &scale, out);
    add_side(report, FIGURE_HOLD, hold, &scale, out);
    svg_line(out, "stroke other", middle, TOP - 18, middle, TOP + BAR + 6);
    svg_text(out, "small middle", middle, HEIGHT - 4, "sampling point");
    svg_close(out);
}

static void add_lvds(const panelsim_report *report, struct buffer *out)
{
    const struct link *link = &report->results.sheet.link;
    double mhz = report_figure(report, FIGURE_PIXEL_CLOCK) / link->channels;
    if (!(mhz > 0))
        return;
    double mbps = mhz * LVDS_WORD_BITS;
    section_open(out, "link", "Link use");
    buffer_puts(out, "<div class=\"columns\">");
    add_window(report, 1e6 / mbps, out);
    buffer_puts(out, "<table class=\"figures\">");
    add_figure(out, "Link clock", mhz, "MHz");
    add_figure(out, "Bit rate of each pair", mbps, "Mbit/s");
    add_figure(out, "One bit", round(1e6 / mbps), "ps");
    add_figure(out, "Data pairs of the panel", link->channels * mapping_pairs(link->mapping), "");
    buffer_puts(out, "</table></div>");
    if (!report->results.worked_out)
        html_basis_remark(out, "Setup and hold", report->results.bases[CHECK_SETUP]);
    add_remarks(&report->results, out);
    section_close(out);
}

void html_link_use(const panelsim_report *report, struct buffer *out)
{
    if (report->results.port.kind == PORT_PIXELS)
        return;
    if (report->results.sheet.link.kind == LINK_EDP)
        add_edp(report, out);
    else
        add_lvds(report, out);
}
