#include "report/html/svg.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#include "report/render.h"
#include "util/number.h"

#define AT(value) NUMBER(value, 1)

void svg_open(struct buffer *out, double width, double height, const char *label)
{
    buffer_printf(out, "<svg viewBox=\"0 0 %s %s\" role=\"img\" aria-label=\"", AT(width),
                  AT(height));
    buffer_add_markup_safe(out, label);
    buffer_puts(out, "\">");
}

void svg_close(struct buffer *out)
{
    buffer_puts(out, "</svg>\n");
}

void svg_tone_open(struct buffer *out, const char *tone)
{
    buffer_printf(out, "<g class=\"%s\">", tone);
}

void svg_tone_close(struct buffer *out)
{
    buffer_puts(out, "</g>");
}

void svg_rect(struct buffer *out, const char *style, double x, double y, double width,
              double height)
{
    buffer_printf(out, "<rect class=\"%s\" x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\"/>", style,
                  AT(x), AT(y), AT(fmax(width, 0)), AT(fmax(height, 0)));
}

void svg_line(struct buffer *out, const char *style, double x1, double y1, double x2, double y2)
{
    buffer_printf(out, "<path class=\"%s\" d=\"M%s %sL%s %s\"/>", style, AT(x1), AT(y1), AT(x2),
                  AT(y2));
}

void svg_circle(struct buffer *out, const char *style, double x, double y, double radius)
{
    buffer_printf(out, "<circle class=\"%s\" cx=\"%s\" cy=\"%s\" r=\"%s\"/>", style, AT(x), AT(y),
                  AT(radius));
}

void svg_text(struct buffer *out, const char *style, double x, double y, const char *pattern, ...)
{
    char text[256];
    va_list arguments;
    va_start(arguments, pattern);
    vsnprintf(text, sizeof text, pattern, arguments);
    va_end(arguments);
    buffer_printf(out, "<text class=\"%s\" x=\"%s\" y=\"%s\">", style, AT(x), AT(y));
    buffer_add_markup_safe(out, text);
    buffer_puts(out, "</text>");
}

void svg_upright_text(struct buffer *out, const char *style, double x, double y, const char *text)
{
    buffer_puts(out, "<g class=\"end\" transform=\"rotate(-90)\">");
    svg_text(out, style, -y, x + 4, "%s", text);
    buffer_puts(out, "</g>");
}

void svg_span(struct buffer *out, double from_x, double to_x, double y)
{
    svg_line(out, "stroke", from_x, y, to_x, y);
    svg_line(out, "stroke", from_x, y - 4, from_x, y + 4);
    svg_line(out, "stroke", to_x, y - 4, to_x, y + 4);
}

double scale_at(const struct scale *scale, double value)
{
    double range = scale->highest - scale->lowest;
    double share = range > 0 ? (value - scale->lowest) / range : 0.5;
    return scale->from + fmin(1, fmax(0, share)) * (scale->to - scale->from);
}
