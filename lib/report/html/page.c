#include "report/html/page.h"

#include <stdarg.h>
#include <stdio.h>

#include "report/html/stylesheet.h"
#include "report/render.h"
#include "video/picture/image.h"

enum { LONGEST_TEXT = 1024 };

void page_open(struct buffer *out, const char *title)
{
    buffer_puts(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                     "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                     "<meta http-equiv=\"Content-Security-Policy\" "
                     "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n");
    html_element(out, "title", "", "%s", title);
    buffer_puts(out, "\n<style>\n");
    for (const char *const *rule = page_stylesheet; *rule; rule++)
        buffer_printf(out, "%s\n", *rule);
    buffer_puts(out, "</style>\n</head>\n<body>\n<main>\n");
}

void page_close(struct buffer *out)
{
    html_element(out, "footer", "", "panelsim %s", panelsim_version());
    buffer_puts(out, "\n</main>\n</body>\n</html>\n");
}

void section_open(struct buffer *out, const char *id, const char *heading)
{
    buffer_printf(out, "<section id=\"%s\">", id);
    html_element(out, "h2", "", "%s", heading);
    buffer_puts(out, "\n");
}

void section_close(struct buffer *out)
{
    buffer_puts(out, "</section>\n");
}

void html_element(struct buffer *out, const char *tag, const char *style, const char *pattern, ...)
{
    char text[LONGEST_TEXT];
    va_list arguments;
    va_start(arguments, pattern);
    vsnprintf(text, sizeof text, pattern, arguments);
    va_end(arguments);
    if (style[0])
        buffer_printf(out, "<%s class=\"%s\">", tag, style);
    else
        buffer_printf(out, "<%s>", tag);
    buffer_add_markup_safe(out, text);
    buffer_printf(out, "</%s>", tag);
}

void html_open_explained(struct buffer *out, const char *tag, const char *style,
                         const char *meaning, const char *unit)
{
    buffer_printf(out, "<%s class=\"%s\" title=\"", tag, style);
    buffer_add_markup_safe(out, meaning);
    if (unit[0])
        buffer_printf(out, " (%s)", unit);
    buffer_puts(out, "\">");
}

const char *status_sign(panelsim_status status)
{
    static const char *const signs[] = {"–", "✓", "!", "✗"};
    return signs[status];
}

void html_badge(struct buffer *out, panelsim_status status)
{
    buffer_printf(out, "<span class=\"badge %s\">%s %s</span>", status_name(status),
                  status_sign(status), status_name(status));
}

void html_basis_remark(struct buffer *out, const char *figures, panelsim_basis basis)
{
    static const char *const sources[] = {[PANELSIM_WORKED_OUT] = "from the mode",
                                          [PANELSIM_ASSUMED] = "for ideal edges",
                                          [PANELSIM_DECLARED] = "by the MSA",
                                          [PANELSIM_GIVEN] = "with the input"};
    if (basis != PANELSIM_MEASURED)
        html_element(out, "p", "dim", "%s are %s %s, not measured.", figures, basis_name(basis),
                     sources[basis]);
}

static void add_base64(struct buffer *out, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    char text[1024];
    size_t length = 0;
    for (size_t at = 0; at < size; at += 3) {
        size_t count = MIN(3, size - at);
        uint32_t bits = 0;
        for (size_t i = 0; i < count; i++)
            bits |= (uint32_t)bytes[at + i] << (16 - 8 * i);
        for (size_t i = 0; i < 4; i++)
            text[length++] = (char)(i <= count ? digits[bits >> (18 - 6 * i) & 63] : '=');
        if (length == sizeof text || at + count == size) {
            buffer_add(out, text, length);
            length = 0;
        }
    }
}

void html_png_address(struct buffer *out, const uint8_t *rgb, uint32_t width, uint32_t height)
{
    struct buffer png = {0};
    buffer_puts(out, "data:image/png;base64,");
    if (image_encode(IMAGE_PNG, rgb, width, height, &png, NULL) == 0)
        add_base64(out, (const uint8_t *)png.text, png.length);
    else
        out->failed = true;
    buffer_free(&png);
}
