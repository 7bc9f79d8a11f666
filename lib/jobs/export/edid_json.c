/* An EDID for a program to read. */
#include <stdio.h>

#include "jobs/export/export.h"
#include "report/json_values.h"

enum { FORMAT = 1 };

static json_t *json_given(unsigned figure)
{
    return json_figure(figure ? (double)figure : NAN);
}

static json_t *json_timing(const struct edid_timing *timing)
{
    const struct edid_axis *h = &timing->h, *v = &timing->v;
    json_t *object = json_pack(
        "{si si si si si si si si si ss ss sb sb ss}", "width", (int)h->active, "height",
        (int)edid_height(timing), "pixel_clock_khz", (int)(timing->pixel_clock_hz / 1000), "hfront",
        (int)h->front, "hsync", (int)h->sync, "hback", edid_back_porch(h), "vfront", (int)v->front,
        "vsync", (int)v->sync, "vback", edid_back_porch(v), "hpol", h->sync_positive ? "P" : "N",
        "vpol", v->sync_positive ? "P" : "N", "preferred", timing->preferred, "interlaced",
        timing->interlaced, "source", timing->source);
    return json_with(object, "frame_rate_hz",
                     json_figure(round(edid_frame_rate_hz(timing) * 1e6) / 1e6));
}

static json_t *json_ranges(const struct edid_ranges *ranges)
{
    json_t *object = json_object();
    object = json_with(object, "min_frame_rate_hz", json_figure(ranges->min_frame_hz));
    object = json_with(object, "max_frame_rate_hz", json_figure(ranges->max_frame_hz));
    object = json_with(object, "min_line_rate_khz", json_figure(ranges->min_line_hz / 1e3));
    object = json_with(object, "max_line_rate_khz", json_figure(ranges->max_line_hz / 1e3));
    return json_with(object, "max_pixel_clock_khz", json_figure(ranges->max_clock_hz / 1e3));
}

static json_t *with_identity(json_t *root, const struct edid_identity *identity)
{
    json_t *texts = json_array();
    for (size_t i = 0; i < identity->text_count; i++)
        texts = json_with_item(texts, json_text(identity->texts[i]));
    root = json_with(root, "version", json_sprintf("%u.%u", identity->version, identity->revision));
    root = json_with(root, "manufacturer", json_text(identity->manufacturer));
    root = json_with(root, "product", json_integer(identity->product));
    root = json_with(root, "name", json_text(identity->name[0] ? identity->name : NULL));
    root = json_with(root, "serial", json_text(identity->serial[0] ? identity->serial : NULL));
    root = json_with(root, "texts", texts);
    root = json_with(root, "width_mm", json_given(identity->width_mm));
    root = json_with(root, "height_mm", json_given(identity->height_mm));
    root = json_with(root, "interface", json_text(identity->interface));
    root = json_with(root, "bpc", json_given(identity->bpc));
    return json_with(root, "range_limits", json_ranges(&identity->ranges));
}

void export_edid_json(const struct edid_reading *reading, struct buffer *out)
{
    json_t *timings = json_array(), *notes = json_array();
    char hex[2 * EDID_MAX_SIZE + 1] = "";
    for (size_t i = 0; i < reading->edid.timing_count; i++)
        timings = json_with_item(timings, json_timing(&reading->edid.timings[i]));
    for (size_t i = 0; i < reading->notes->count; i++)
        notes = json_with_item(notes, json_text(reading->notes->text[i]));
    for (size_t i = 0; i < reading->size; i++)
        snprintf(hex + 2 * i, 3, "%02x", reading->bytes[i]);

    json_t *root = with_identity(json_pack("{si}", "format", FORMAT), &reading->identity);
    root = json_with(root, "timings", timings);
    root = json_with(root, "notes", notes);
    json_write(json_with(root, "hex", json_text(hex)), out);
}
