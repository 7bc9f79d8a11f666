#include "report/render.h"

static void open_case(const panelsim_report *report, const char *name, struct buffer *out)
{
    buffer_puts(out, "    <testcase classname=\"");
    buffer_add_markup_safe(out, report->results.sheet.name);
    buffer_puts(out, "\" name=\"");
    buffer_add_markup_safe(out, name);
    buffer_puts(out, "\">");
}

static void add_basis(panelsim_basis basis, struct buffer *out)
{
    if (basis != PANELSIM_MEASURED)
        buffer_printf(out, "<system-out>%s, not measured</system-out>", basis_name(basis));
}

static void add_case(const panelsim_report *report, const struct check *check, struct buffer *out)
{
    open_case(report, check->id, out);
    if (check->view.status == PANELSIM_WARN) {
        buffer_puts(out, "<system-out>warning: ");
        buffer_add_markup_safe(out, check->message);
        if (check->view.basis != PANELSIM_MEASURED)
            buffer_printf(out, " (%s)", basis_name(check->view.basis));
        buffer_puts(out, "</system-out>");
    } else if (check->view.status == PANELSIM_PASS) {
        add_basis(check->view.basis, out);
    } else {
        const char *element = check->view.status == PANELSIM_FAIL ? "failure" : "skipped";
        buffer_printf(out, "<%s message=\"", element);
        buffer_add_markup_safe(out, check->message);
        buffer_puts(out, "\">");
        render_place(check, out);
        buffer_printf(out, "</%s>", element);
    }
    buffer_puts(out, "</testcase>\n");
}

static panelsim_status point_status(const struct sweep_point *point)
{
    return !point->done ? PANELSIM_SKIP : point->as_expected ? PANELSIM_PASS : PANELSIM_FAIL;
}

static void add_point(const panelsim_report *report, const struct sweep_point *point,
                      struct buffer *out)
{
    open_case(report, point->name, out);
    if (point_status(point) == PANELSIM_SKIP) {
        buffer_puts(out, "<skipped message=\"not run\"/>");
    } else if (point_status(point) == PANELSIM_FAIL) {
        buffer_puts(out, "<failure message=\"");
        sweep_point_explain(point, out);
        buffer_printf(out, "\">%s</failure>", modeline_figures(&point->mode).text);
    }
    if (sweep_point_worked_out(point))
        add_basis(PANELSIM_WORKED_OUT, out);
    buffer_puts(out, "</testcase>\n");
}

void render_junit(const panelsim_report *report, struct buffer *out)
{
    size_t counts[PANELSIM_FAIL + 1] = {0}, errors = report->results.incomplete;
    /* A sweep has a case for each point, in place of its one check. */
    size_t points = report->sweep ? report->sweep->count : 0;
    size_t checks = points ? 0 : report->results.check_count;
    for (size_t i = 0; i < points; i++)
        counts[point_status(&report->sweep->points[i])]++;
    for (size_t i = 0; i < checks; i++)
        counts[report->results.checks[i].view.status]++;
    size_t tests = points + checks + errors;

    buffer_puts(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    buffer_printf(out,
                  "<testsuites name=\"panelsim\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\">\n",
                  tests, counts[PANELSIM_FAIL], errors);
    buffer_puts(out, "  <testsuite name=\"");
    buffer_add_markup_safe(out, report->results.sheet.name);
    buffer_printf(out, "\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\">\n", tests,
                  counts[PANELSIM_FAIL], errors, counts[PANELSIM_SKIP]);
    for (size_t i = 0; i < points; i++)
        add_point(report, &report->sweep->points[i], out);
    for (size_t i = 0; i < checks; i++)
        add_case(report, &report->results.checks[i], out);
    if (report->results.incomplete) {
        open_case(report, "complete", out);
        buffer_puts(out, "<error message=\"the run was stopped early\"/></testcase>\n");
    }
    buffer_puts(out, "  </testsuite>\n</testsuites>\n");
}
