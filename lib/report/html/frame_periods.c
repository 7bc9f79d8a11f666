/* How long each frame lasted, where they differ. */
#include "report/html/sections.h"
#include "report/html/svg.h"
#include "util/arithmetic.h"
#include "util/number.h"

enum { WIDTH = 880, HEIGHT = 200, LEFT = 70, RIGHT = 130, TOP = 16, BOTTOM = 24 };
enum { MOST_BARS = 170, MOST_LABELLED_BARS = 12 };

/* Periods that are closer than this differ only by rounding. */
static const double SAME_PERIOD = 1.0005;

struct periods {
    double shortest, longest; /* in ms; NAN if none was timed */
};

static struct periods periods_of(const struct results *results, size_t from, size_t to)
{
    struct periods periods = {NAN, NAN};
    for (size_t i = from; i < MIN(to, results->frame_count); i++) {
        if (results->frames[i].period_ps <= 0)
            continue;
        double ms = (double)results->frames[i].period_ps / PS_PER_MS;
        periods = (struct periods){fmin(periods.shortest, ms), fmax(periods.longest, ms)};
    }
    return periods;
}

static void add_limit(struct buffer *out, const struct scale *scale, const char *name, double hz,
                      double text_dy)
{
    if (!(1e3 / hz <= scale->highest))
        return;
    double y = scale_at(scale, 1e3 / hz);
    svg_line(out, "tick dashed", LEFT, y, WIDTH - RIGHT + 4, y);
    svg_text(out, "small", WIDTH - RIGHT + 8, y + text_dy, "%s %s Hz", name, NUMBER(hz, 3));
}

/* A bar that stands for several frames is solid up to the shortest. */
static void add_bars(const struct results *results, const struct check *check,
                     const struct scale *scale, struct buffer *out)
{
    size_t group = results->frame_count / MOST_BARS + 1;
    size_t bars = divide_up(results->frame_count, group);
    double pitch = (double)(WIDTH - LEFT - RIGHT) / (double)bars, width = fmin(0.7 * pitch, 56);
    for (size_t bar = 0; bar < bars; bar++) {
        struct periods periods = periods_of(results, bar * group, (bar + 1) * group);
        double x = LEFT + ((double)bar + 0.5) * pitch;
        if (bar % (bars / (MOST_LABELLED_BARS + 1) + 1) == 0)
            svg_text(out, "small middle", x, HEIGHT - 8, "%zu", bar * group);
        if (isnan(periods.longest))
            continue;
        double top = scale_at(scale, periods.longest), solid = scale_at(scale, periods.shortest);
        bool fails = check->view.status == PANELSIM_FAIL &&
                     (limit_broken(&check->limit, 1e3 / periods.longest, 0) ||
                      limit_broken(&check->limit, 1e3 / periods.shortest, 0));
        svg_tone_open(out, fails ? "fail" : "accent");
        if (top < solid)
            svg_rect(out, "tint", x - width / 2, top, width, solid - top);
        svg_rect(out, "solid", x - width / 2, solid, width, scale->from - solid);
        if (bars <= MOST_LABELLED_BARS)
            svg_text(out, "toned middle", x, top - 4, "%s Hz", NUMBER(1e3 / periods.longest, 2));
        svg_tone_close(out);
    }
}

void html_frame_periods(const panelsim_report *report, struct buffer *out)
{
    const struct results *results = &report->results;
    const struct check *check = results_find(results, CHECK_FRAME_RATE);
    const struct periods all = periods_of(results, 0, results->frame_count);
    if (!check || !(all.longest > all.shortest * SAME_PERIOD))
        return;
    double highest = fmax(all.longest, fmin(1e3 / check->limit.min, 2 * all.longest));
    const struct scale scale = {0, highest, HEIGHT - BOTTOM, TOP};
    section_open(out, "periods", "Frame periods");
    html_element(out, "p", "", "From %s to %s ms, or %s to %s Hz.", NUMBER(all.shortest, 3),
                 NUMBER(all.longest, 3), NUMBER(1e3 / all.shortest, 3),
                 NUMBER(1e3 / all.longest, 3));
    buffer_puts(out, "<div class=\"wide\">");
    svg_open(out, WIDTH, HEIGHT, "The period of each frame");
    for (int half = 0; half <= 2; half++) {
        double ms = highest * half / 2, y = scale_at(&scale, ms);
        svg_line(out, "grid", LEFT, y, WIDTH - RIGHT, y);
        svg_text(out, "small end", LEFT - 6, y + 4, "%s ms", NUMBER(ms, highest < 1 ? 3 : 1));
    }
    svg_text(out, "small end", LEFT - 6, HEIGHT - 8, "frame");
    add_limit(out, &scale, "min", check->limit.min, -1);
    add_limit(out, &scale, "max", check->limit.max, 10);
    add_bars(results, check, &scale, out);
    svg_close(out);
    buffer_puts(out, "</div>");
    html_basis_remark(out, "The periods", results->bases[CHECK_FRAME_RATE]);
    section_close(out);
}
