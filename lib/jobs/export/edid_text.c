/* An EDID for a person to read. */
#include "jobs/export/export.h"
#include "util/number.h"

static void add_field(const char *label, const char *text, struct buffer *out)
{
    if (*text)
        buffer_printf(out, "  %-12s %s\n", label, text);
}

static void add_range(const char *label, double min, double max, const char *unit,
                      struct buffer *out)
{
    if (!isnan(min) && !isnan(max))
        buffer_printf(out, "  %-12s %s to %s %s\n", label, NUMBER(min, 3), NUMBER(max, 3), unit);
    else if (!isnan(min) || !isnan(max))
        buffer_printf(out, "  %-12s %s %s %s\n", label, isnan(min) ? "up to" : "from",
                      NUMBER(fmin(min, max), 3), unit);
}

static void add_identity(const struct edid_identity *identity, struct buffer *out)
{
    const struct edid_ranges *ranges = &identity->ranges;
    add_field("name", identity->name, out);
    for (size_t i = 0; i < identity->text_count; i++)
        add_field("text", identity->texts[i], out);
    add_field("serial", identity->serial, out);
    if (identity->width_mm)
        buffer_printf(out, "  %-12s %u x %u mm\n", "size", identity->width_mm, identity->height_mm);
    add_field("interface", identity->interface ? identity->interface : "not given", out);
    if (identity->bpc)
        buffer_printf(out, "  %-12s %u bits a colour\n", "depth", identity->bpc);
    else
        add_field("depth", "not given", out);
    add_range("frame rate", ranges->min_frame_hz, ranges->max_frame_hz, "Hz", out);
    add_range("line rate", ranges->min_line_hz / 1e3, ranges->max_line_hz / 1e3, "kHz", out);
    add_range("pixel clock", NAN, ranges->max_clock_hz / 1e6, "MHz", out);
}

static void add_axis(const char *name, const struct edid_axis *axis, struct buffer *out)
{
    buffer_printf(out, "  %-12s front %3u  sync %3u  back %3d  total %4u  %s sync\n", name,
                  axis->front, axis->sync, edid_back_porch(axis), axis->active + axis->blank,
                  axis->sync_positive ? "positive" : "negative");
}

void export_edid_text(const struct edid_reading *reading, struct buffer *out)
{
    const struct edid_identity *identity = &reading->identity;
    buffer_printf(out, "%s: EDID %u.%u, %zu bytes\n", identity->id, identity->version,
                  identity->revision, reading->size);
    add_identity(identity, out);
    for (size_t i = 0; i < reading->edid.timing_count; i++) {
        const struct edid_timing *timing = &reading->edid.timings[i];
        buffer_printf(out, "\nedid:%zu  %ux%u%s at %s Hz, %s MHz (%s%s)\n", i + 1, timing->h.active,
                      edid_height(timing), timing->interlaced ? " interlaced" : "",
                      NUMBER(edid_frame_rate_hz(timing), 3),
                      NUMBER((double)timing->pixel_clock_hz / 1e6, 3), timing->source,
                      timing->preferred ? ", preferred" : "");
        add_axis("horizontal", &timing->h, out);
        add_axis("vertical", &timing->v, out);
    }
    for (size_t i = 0; i < reading->notes->count; i++)
        buffer_printf(out, "%sNote: %s\n", i ? "" : "\n", reading->notes->text[i]);
}
