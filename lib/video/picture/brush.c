#include "video/picture/brush.h"

#include <string.h>

#include "video/picture/font.h"

bool brush_meets(struct brush *brush, struct box box)
{
    if (brush->y >= box.bottom || box.left >= box.right)
        return false;
    bool inside = brush->y >= box.top;
    brush->next_y = MIN(brush->next_y, inside ? box.bottom : box.top);
    return inside;
}

void brush_fill(struct brush *brush, struct box box, pixel_t colour)
{
    if (!brush_meets(brush, box))
        return;
    pixel_t *row = brush->row;
    for (int x = box.left; x < box.right; x++)
        row[x] = colour;
}

void brush_ramp(struct brush *brush, struct box box, unsigned first, unsigned last, pixel_t mask)
{
    if (!brush_meets(brush, box))
        return;
    /* Steps are equally wide where there is room for all; both ends are reached in any case. */
    unsigned width = (unsigned)(box.right - box.left), levels = last - first + 1;
    for (unsigned x = 0; x < width; x++) {
        unsigned level =
            first + (width >= levels ? x * levels / width : x * (levels - 1) / MAX(width - 1, 1));
        brush->row[box.left + (int)x] = pixel_from_rgb10(level, level, level) & mask;
    }
}

int text_width(size_t length, int scale)
{
    return ((int)length * FONT_PITCH - (FONT_PITCH - FONT_WIDTH)) * scale;
}

int text_scale(struct box box, size_t length)
{
    int across = (box.right - box.left) / text_width(length, 1);
    return MAX(0, MIN(across, (box.bottom - box.top) / FONT_HEIGHT));
}

void brush_text(struct brush *brush, struct box box, const char *text, int scale, pixel_t colour)
{
    int width = text_width(strlen(text), scale), height = FONT_HEIGHT * scale;
    int left = (box.left + box.right - width) / 2, top = (box.top + box.bottom - height) / 2;
    if (scale < 1 || !brush_meets(brush, (struct box){left, top, left + width, top + height}))
        return;
    int line = (brush->y - top) / scale;
    top += line * scale;
    brush->next_y = MIN(brush->next_y, top + scale);
    for (; *text; text++, left += FONT_PITCH * scale) {
        const char *dots = font_line(*text, line);
        for (int dot = 0, x = left; dot < FONT_WIDTH; dot++, x += scale)
            if (dots[dot] == '#')
                brush_fill(brush, (struct box){x, top, x + scale, top + scale}, colour);
    }
}
