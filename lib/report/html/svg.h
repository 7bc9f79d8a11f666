/* Inline SVG. A style is a literal list of the stylesheet's classes; texts may hold anything. */
#pragma once

#include "util/buffer.h"

/* It fills the width of its container. `label` describes it to those who cannot see it. */
void svg_open(struct buffer *out, double width, double height, const char *label);
void svg_close(struct buffer *out);

/* What is drawn in between takes its colour from the tone: a status's name, "accent" or "other". */
void svg_tone_open(struct buffer *out, const char *tone);
void svg_tone_close(struct buffer *out);

void svg_rect(struct buffer *out, const char *style, double x, double y, double width,
              double height);
void svg_line(struct buffer *out, const char *style, double x1, double y1, double x2, double y2);
void svg_circle(struct buffer *out, const char *style, double x, double y, double radius);
void svg_text(struct buffer *out, const char *style, double x, double y, const char *pattern, ...)
    PRINTF_LIKE(5, 6);

/* Text that reads upwards, and ends at the point. */
void svg_upright_text(struct buffer *out, const char *style, double x, double y, const char *text);

/* A horizontal line with a bar at each end. */
void svg_span(struct buffer *out, double from_x, double to_x, double y);

/* Maps values onto a stretch of a drawing. */
struct scale {
    double lowest, highest, from, to;
};

/* Values past either end stay at that end. */
double scale_at(const struct scale *scale, double value);
