#include "report/render.h"

#include <string.h>

#include "util/arithmetic.h"
#include "util/number.h"

const char *basis_name(panelsim_basis basis)
{
    static const char *const names[] = {"measured", "worked out", "assumed", "declared", "given"};
    return names[basis];
}

panelsim_status verdict_status(const panelsim_report *report)
{
    if (!panelsim_report_passed(report))
        return PANELSIM_FAIL;
    return results_checked_anything(&report->results) && !report->results.aux_alone ? PANELSIM_PASS
                                                                                    : PANELSIM_WARN;
}

const char *verdict_heading(const panelsim_report *report)
{
    static const char *const headings[] = {[PANELSIM_PASS] = "PASS",
                                           [PANELSIM_WARN] = "PASS (nothing was checked)",
                                           [PANELSIM_FAIL] = "FAIL"};
    if (report->results.aux_alone && verdict_status(report) == PANELSIM_WARN)
        return "PASS (AUX alone: no video was seen)";
    return report->results.incomplete ? "INCOMPLETE" : headings[verdict_status(report)];
}

void render_link(const panelsim_report *report, struct buffer *out)
{
    const struct results *results = &report->results;
    if (results->port.kind == PORT_PIXELS) {
        buffer_puts(out, results->link);
        if (results->sheet.has_table)
            buffer_printf(out, " (in place of %s)", results->panel_link);
        return;
    }
    buffer_puts(out, results->panel_link);
    if (results->source_link[0] && strcmp(results->source_link, results->panel_link) != 0)
        buffer_printf(out, " (the source was asked for %s)", results->source_link);
}

double render_source_share(const panelsim_report *report)
{
    const struct results *results = &report->results;
    for (size_t i = 0; i < results->diagnosis_count; i++)
        if (results->diagnoses[i].type == &cause_types[CAUSE_CHANNEL_COUNT] &&
            results->diagnoses[i].view.certain)
            return results->sheet.link.channels == 2 ? 0.5 : 2;
    return 1;
}

void render_mode(const panelsim_report *report, struct buffer *out)
{
    const char *const keys[] = {"h_active", "v_active", "h_total", "v_total"};
    struct number_text sizes[COUNT_OF(keys)];
    double share = render_source_share(report);
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        sizes[i] =
            number_format(panelsim_report_measured(report, keys[i]) * (i % 2 ? 1 : share), 0);
    double clock_hz = share * panelsim_report_measured(report, "pixel_clock_hz");
    if (isnan(clock_hz))
        return;

    buffer_printf(out, "%sx%s in %sx%s at %s MHz, %s Hz", sizes[0].text, sizes[1].text,
                  sizes[2].text, sizes[3].text, NUMBER(clock_hz / 1e6, 6),
                  NUMBER(panelsim_report_measured(report, "frame_rate_hz"), 3));
    panelsim_basis basis = report->results.bases[CHECK_PIXEL_CLOCK];
    if (basis != PANELSIM_MEASURED)
        buffer_printf(out, " (%s%s)", basis == PANELSIM_GIVEN ? "rate " : "", basis_name(basis));
}

void render_proposal(const struct proposal *proposal, struct buffer *out)
{
    const struct mode *mode = &proposal->mode;
    if (proposal->found)
        buffer_printf(out, "%ux%u in %ux%u at %s MHz, %s Hz; %s", mode->h.active, mode->v.active,
                      axis_total(&mode->h), axis_total(&mode->v),
                      NUMBER((double)mode->pixel_clock_hz / 1e6, 6),
                      NUMBER(mode_frame_rate_hz(mode), 3), proposal->link);
    else
        buffer_puts(out, "none: no mode meets all the limits of this panel's table and link");
}

void render_counts(const panelsim_report *report, struct buffer *out)
{
    if (report->sweep) {
        sweep_render_counts(report->sweep, out);
        return;
    }
    size_t counts[PANELSIM_FAIL + 1] = {0};
    for (size_t i = 0; i < report->results.check_count; i++)
        counts[report->results.checks[i].view.status]++;
    buffer_printf(out, "%zu passed, %zu failed, %zu warned", counts[PANELSIM_PASS],
                  counts[PANELSIM_FAIL], counts[PANELSIM_WARN]);
    if (report->results.frame_count)
        buffer_printf(out, "; %zu frame%s", report->results.frame_count,
                      report->results.frame_count == 1 ? "" : "s");
}

static void add_separator(struct buffer *out, size_t start, const char *separator)
{
    if (out->length > start)
        buffer_puts(out, separator);
}

void render_place(const struct check *check, struct buffer *out)
{
    const panelsim_check *view = &check->view;
    size_t start = out->length;
    if (view->frame >= 0)
        buffer_printf(out, "frame %lld", (long long)view->frame);
    if (view->line >= 0) {
        add_separator(out, start, ", ");
        buffer_printf(out, "line %lld", (long long)view->line);
    }
    if (view->time_ps >= 0) {
        add_separator(out, start, ", ");
        buffer_printf(out, "at %s ms", NUMBER((double)view->time_ps / PS_PER_MS, 6));
    }
    if (check->findings > 1) {
        add_separator(out, start, "; ");
        buffer_printf(out, "%llu times", (unsigned long long)check->findings);
    }
    if (view->status != PANELSIM_SKIP && view->basis != PANELSIM_MEASURED) {
        add_separator(out, start, "; ");
        buffer_puts(out, basis_name(view->basis));
    }
}

/* The length of the printable character at `text`, or 0. */
static size_t character_length(const unsigned char *text)
{
    if (text[0] < 0x80)
        return text[0] >= ' ' && text[0] != 0x7f;
    size_t length = text[0] >= 0xf8   ? 0
                    : text[0] >= 0xf0 ? 4
                    : text[0] >= 0xe0 ? 3
                    : text[0] >= 0xc0 ? 2
                                      : 0;
    uint32_t code = text[0] & 0x7fu >> length;
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3f);
    }
    static const uint32_t least[] = {0, 0, 0xa0, 0x800, 0x10000};
    bool forbidden = code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) || (code | 1) == 0xffff;
    return code < least[length] || forbidden ? 0 : length;
}

static void add_characters(struct buffer *out, const char *text, const char *escaped)
{
    while (*text) {
        size_t length = character_length((const unsigned char *)text);
        if (strchr(escaped, *text))
            buffer_printf(out, "&#%d;", *text);
        else if (length)
            buffer_add(out, text, length);
        else
            buffer_puts(out, *text == '\t' || *text == '\n' ? " " : "\xef\xbf\xbd");
        text += MAX(length, 1);
    }
}

void buffer_add_clean(struct buffer *out, const char *text)
{
    add_characters(out, text, "");
}

void buffer_add_markup_safe(struct buffer *out, const char *text)
{
    add_characters(out, text, "&<>\"'");
}
