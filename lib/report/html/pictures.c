/* The sent, received, difference and mended pictures, whole and enlarged. */
#include "report/html/sections.h"
#include "report/html/svg.h"

static const char *const names[THUMBNAIL_COUNT] = {"Sent", "Received", "Difference", "Once mended"};

static void add_image(struct buffer *out, const struct bitmap *bitmap, uint32_t width,
                      uint32_t height)
{
    buffer_printf(out, "<image%s width=\"%u\" height=\"%u\" preserveAspectRatio=\"none\" href=\"",
                  bitmap->width == width ? " class=\"pixels\"" : "", width, height);
    html_png_address(out, bitmap->rgb, bitmap->width, bitmap->height);
    buffer_puts(out, "\"/>");
}

static void add_whole(const struct gallery *gallery, enum thumbnail_kind kind, struct buffer *out)
{
    const struct thumbnail *thumbnail = &gallery->thumbnails[kind];
    buffer_printf(out, "<figure><figcaption>%s ", names[kind]);
    if (kind == THUMBNAIL_DIFFERENCE)
        html_element(out, "span", "dim", gallery->differs ? "bright where wrong" : "none");
    else
        html_element(out, "span", "dim", "%ux%u", thumbnail->width, thumbnail->height);
    buffer_puts(out, "</figcaption>");
    /* A frame that is far taller than wide must not push the rest of the page away. */
    uint32_t width = MAX(thumbnail->width, thumbnail->height / 2);
    svg_open(out, width, thumbnail->height, names[kind]);
    add_image(out, &thumbnail->whole, thumbnail->width, thumbnail->height);
    if (kind == THUMBNAIL_DIFFERENCE && gallery->differs)
        svg_circle(out, "ring", gallery->wrong_x + 0.5, gallery->wrong_y + 0.5, width / 30.0);
    svg_close(out);
    buffer_puts(out, "</figure>");
}

static void add_crop(const struct gallery *gallery, enum thumbnail_kind kind, struct buffer *out)
{
    const struct bitmap *crop = &gallery->thumbnails[kind].crop;
    buffer_puts(out, "<figure>");
    html_element(out, "figcaption", "dim", "%s, enlarged", names[kind]);
    svg_open(out, CROP_WIDTH, CROP_HEIGHT, "The pixels around the first wrong one");
    if (crop->rgb)
        add_image(out, crop, crop->width, crop->height);
    svg_rect(out, "ring", gallery->wrong_x - gallery->crop_x, gallery->wrong_y - gallery->crop_y, 1,
             1);
    svg_close(out);
    buffer_puts(out, "</figure>");
}

static void add_row(const struct gallery *gallery,
                    void (*add)(const struct gallery *, enum thumbnail_kind, struct buffer *),
                    struct buffer *out)
{
    buffer_puts(out, "<div class=\"pictures\">");
    for (enum thumbnail_kind kind = 0; kind < THUMBNAIL_COUNT; kind++)
        if (gallery->thumbnails[kind].whole.rgb)
            add(gallery, kind, out);
    buffer_puts(out, "</div>\n");
}

static const char *remark_on_frame(const panelsim_report *report)
{
    if (report->gallery.differs)
        return ", the first whole one that differs from what was meant.";
    if (!report->gallery.thumbnails[THUMBNAIL_SENT].whole.rgb)
        return ". The picture that was meant is not known.";
    return results_failed(&report->results, CHECK_PICTURE)
               ? " is as it was meant. The wrong pixels are in a frame that did not arrive whole."
               : " is as it was meant.";
}

void html_pictures(const panelsim_report *report, struct buffer *out)
{
    const struct gallery *gallery = &report->gallery;
    bool any = false;
    for (size_t i = 0; i < THUMBNAIL_COUNT; i++)
        any |= gallery->thumbnails[i].whole.rgb != NULL;
    if (!any)
        return;
    section_open(out, "pictures", "Pictures");
    if (gallery->thumbnails[THUMBNAIL_RECEIVED].whole.rgb)
        html_element(out, "p", "", "Frame %u%s", gallery->frame, remark_on_frame(report));
    else
        html_element(out, "p", "", "No whole frame arrived.");
    add_row(gallery, add_whole, out);
    if (gallery->differs) {
        html_element(out, "p", "", "The first wrong pixel, outlined, is pixel %u of line %u.",
                     gallery->wrong_x, gallery->wrong_y);
        add_row(gallery, add_crop, out);
    }
    section_close(out);
}
