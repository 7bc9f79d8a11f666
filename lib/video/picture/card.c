/* From the top: title and frame number; a patch for each colour; its ramps; fine detail; and random
 * columns, in which every bit has a signature of its own that shows where a wire has taken it. */
#include "video/picture/card.h"

#include <stdio.h>
#include <string.h>

#include "video/picture/font.h"
#include "video/picture/noise.h"

enum band { TITLE, PATCHES, RAMPS, DETAIL, RANDOM, BAND_COUNT };

enum {
    /* Below this size there is no room for a layout, and the card is its random part alone. */
    MIN_WIDTH = 32,
    MIN_HEIGHT = 32,
    COLUMNS = 4,
    RANDOM_ROWS = 4,
    MIN_DIGITS = 4,
    /* A quarter of the range, where one step of six bits is wide enough to see. */
    CLOSE_UP_FIRST = 256,
    CLOSE_UP_LAST = 511,
};

enum { BACKGROUND = 0x281c14, CAPTION = 0xb8a494, ACCENT = 0x40c0fc };

struct layout {
    int margin, gap;
    int caption_scale; /* 0 when there is no room for captions */
    struct box bands[BAND_COUNT];
};

static bool has_layout(const struct brush *brush)
{
    return brush->width >= MIN_WIDTH && brush->height >= MIN_HEIGHT;
}

static struct layout lay_out(const struct brush *brush)
{
    /* In thirtieths: the smallest card has that many rows inside its border. */
    static const int edges[BAND_COUNT + 1] = {0, 8, 15, 24, 27, 30};
    static const int smallest_edges[BAND_COUNT + 1] = {0, 9, 18, 22, 26, 30};
    int size = MIN(brush->width * 9 / 16, brush->height);
    struct layout layout = {.margin = MAX(1, size / 18), .gap = size / 64};
    layout.caption_scale = (size + 100) / 270;
    int left = layout.margin + layout.caption_scale * 8 * FONT_PITCH;
    int height = brush->height - 2 * layout.margin + layout.gap;
    const int *edge = height < 60 ? smallest_edges : edges;
    for (int band = 0; band < BAND_COUNT; band++)
        layout.bands[band] = (struct box){
            left, layout.margin + height * edge[band] / 30, brush->width - layout.margin,
            layout.margin + height * edge[band + 1] / 30 - layout.gap};
    return layout;
}

static struct box column_of(struct box box, int first, int end, int gap)
{
    int width = box.right - box.left + gap;
    return (struct box){box.left + width * first / COLUMNS, box.top,
                        box.left + width * end / COLUMNS - gap, box.bottom};
}

static struct box strip_of(struct box box, int index, int count)
{
    int height = box.bottom - box.top;
    return (struct box){box.left, box.top + height * index / count, box.right,
                        box.top + height * (index + 1) / count};
}

static void paint_from_left(struct brush *brush, struct box box, const char *text, int scale,
                            pixel_t colour)
{
    scale = MIN(scale, text_scale(box, strlen(text)));
    box.right = box.left + text_width(strlen(text), scale);
    brush_text(brush, box, text, scale, colour);
}

static void paint_caption(struct brush *brush, const struct layout *layout, struct box beside,
                          const char *text)
{
    struct box box = {layout->margin, beside.top, beside.left, beside.bottom};
    paint_from_left(brush, box, text, layout->caption_scale, CAPTION);
}

static void paint_title(struct brush *brush, const struct layout *layout)
{
    if (!layout->caption_scale)
        return;
    paint_caption(brush, layout, layout->bands[TITLE], "FRAME");
    struct box box = column_of(layout->bands[TITLE], 2, COLUMNS, layout->gap);
    box.left += (box.right - box.left) / 5;
    char size[32];
    snprintf(size, sizeof size, "%d x %d", brush->width, brush->height);
    int scale = text_scale(strip_of(box, 0, 2), strlen("PANELSIM"));
    box.left = box.right - text_width(strlen("PANELSIM"), scale);
    int top = (box.top + box.bottom) / 2 - FONT_HEIGHT * scale;
    struct box name = {box.left, top, box.right, top + (FONT_HEIGHT + 2) * scale};
    struct box below = {box.left, name.bottom, box.right, top + 2 * FONT_HEIGHT * scale};
    paint_from_left(brush, name, "PANELSIM", scale, ACCENT);
    paint_from_left(brush, below, size, MAX(1, scale / 2), CAPTION);
}

static void paint_colours(struct brush *brush, const struct layout *layout)
{
    static const struct {
        const char *letter;
        pixel_t colour, ink;
    } colours[COLUMNS] = {
        {"R", RED, WHITE}, {"G", GREEN, BLACK}, {"B", BLUE, WHITE}, {"W", WHITE, BLACK}};
    static const struct {
        const char *caption;
        unsigned bpc, first, last;
    } ramps[] = {
        {"FULL", 10, 0, 1023},
        {"6 BIT", 6, CLOSE_UP_FIRST, CLOSE_UP_LAST},
        {"8 BIT", 8, CLOSE_UP_FIRST, CLOSE_UP_LAST},
        {"10 BIT", 10, CLOSE_UP_FIRST, CLOSE_UP_LAST},
    };
    for (int column = 0; column < COLUMNS; column++) {
        struct box patch = column_of(layout->bands[PATCHES], column, column + 1, layout->gap);
        brush_fill(brush, patch, colours[column].colour);
        brush_text(brush, patch, colours[column].letter, (text_scale(patch, 1) + 1) / 2,
                   colours[column].ink);
    }
    for (size_t i = 0; i < COUNT_OF(ramps); i++) {
        struct box strip = strip_of(layout->bands[RAMPS], (int)i, COUNT_OF(ramps));
        strip.bottom -= i + 1 < COUNT_OF(ramps) ? layout->gap / 4 : 0;
        paint_caption(brush, layout, strip, ramps[i].caption);
        for (int column = 0; column < COLUMNS; column++)
            brush_ramp(brush, column_of(strip, column, column + 1, layout->gap), ramps[i].first,
                       ramps[i].last, colours[column].colour & pixel_mask(ramps[i].bpc));
    }
}

/* Exchanged odd and even pixels shift the lines, reorder the colours and break the diagonals. */
static pixel_t detail_pixel(int column, int x, int y)
{
    static const pixel_t sequence[] = {RED, GREEN, BLUE, BLACK};
    switch (column) {
    case 0:
        return x % 2 ? BLACK : WHITE;
    case 1:
        return sequence[x % 4];
    case 2:
        return y % 2 ? BLACK : WHITE;
    default:
        return (x + y) % 8 ? BLACK : WHITE;
    }
}

static void paint_detail(struct brush *brush, const struct layout *layout)
{
    paint_caption(brush, layout, layout->bands[DETAIL], "PIXELS");
    if (!brush_meets(brush, layout->bands[DETAIL]))
        return;
    brush->next_y = brush->y + 1;
    for (int column = 0; column < COLUMNS; column++) {
        struct box box = column_of(layout->bands[DETAIL], column, column + 1, layout->gap);
        for (int x = box.left; x < box.right; x++)
            brush->row[x] = detail_pixel(column, x, brush->y);
    }
}

static void paint_random(struct brush *brush, struct box box, int rows)
{
    for (int i = 0; i < rows; i++)
        if (brush_meets(brush, strip_of(box, i, rows)))
            noise_row(0, 0, (uint32_t)i, brush->row + box.left, (size_t)(box.right - box.left));
}

static void paint_edges(struct brush *brush, const struct layout *layout)
{
    int width = brush->width, height = brush->height;
    brush_fill(brush, (struct box){0, 0, width, 1}, WHITE);
    brush_fill(brush, (struct box){0, height - 1, width, height}, WHITE);
    brush_fill(brush, (struct box){0, 0, 1, height}, WHITE);
    brush_fill(brush, (struct box){width - 1, 0, width, height}, WHITE);

    static const pixel_t corners[] = {RED, GREEN, BLUE, RED | GREEN};
    int arm = layout->margin + 2, thickness = (layout->margin + 3) / 4;
    for (int corner = 0; corner < 4; corner++) {
        for (int upright = 0; upright < 2; upright++) {
            int across = upright ? thickness : arm, down = upright ? arm : thickness;
            int left = corner & 1 ? width - across : 0, top = corner & 2 ? height - down : 0;
            brush_fill(brush, (struct box){left, top, left + across, top + down}, corners[corner]);
        }
    }
}

void card_paint(struct brush *brush, const void *unused)
{
    (void)unused;
    if (!has_layout(brush)) {
        paint_random(brush, brush_whole(brush), MIN(brush->height, MIN_HEIGHT));
        return;
    }
    struct layout layout = lay_out(brush);
    brush_fill(brush, brush_whole(brush), BACKGROUND);
    paint_title(brush, &layout);
    paint_colours(brush, &layout);
    paint_detail(brush, &layout);
    paint_caption(brush, &layout, layout.bands[RANDOM], "BITS");
    paint_random(brush, layout.bands[RANDOM], RANDOM_ROWS);
    paint_edges(brush, &layout);
}

/* Where there is no room for digits, the first pixel counts in bits that every link carries. */
static pixel_t counting_pixel(uint32_t frame)
{
    return pixel_from_rgb10((frame & 63) << 4, (frame >> 6 & 63) << 4, (frame >> 12 & 63) << 4);
}

void card_paint_frame_number(struct brush *brush, uint32_t frame)
{
    if (!has_layout(brush)) {
        brush_fill(brush, (struct box){0, 0, 1, 1}, counting_pixel(frame));
        return;
    }
    if (brush->y > brush->height / 3)
        return;
    struct layout layout = lay_out(brush);
    struct box box = layout.bands[TITLE];
    if (layout.caption_scale)
        box = column_of(box, 0, 2, layout.gap);
    box.top += layout.gap;
    box.bottom -= layout.gap;

    char digits[16];
    snprintf(digits, sizeof digits, "%0*u", MIN_DIGITS, frame);
    const char *shown = digits;
    while (shown[1] && !text_scale(box, strlen(shown)))
        shown++;
    if (layout.caption_scale)
        paint_from_left(brush, box, shown, brush->height, WHITE);
    else
        brush_text(brush, box, shown, text_scale(box, strlen(shown)), WHITE);
}
