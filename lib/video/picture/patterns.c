#include "video/picture/patterns.h"

#include "util/text/choice.h"
#include "video/picture/card.h"
#include "video/picture/picture.h"

enum { GRID_PITCH = 32, MID_GREY = 0x2a808080 /* 128 widened to ten bits */ };

static void paint_plain(struct brush *brush, const void *pattern)
{
    brush_fill(brush, brush_whole(brush), ((const struct pattern *)pattern)->colour);
}

static void paint_bars(struct brush *brush, const void *unused)
{
    (void)unused;
    static const pixel_t bars[] = {WHITE,      RED | GREEN, GREEN | BLUE, GREEN,
                                   RED | BLUE, RED,         BLUE,         BLACK};
    for (int x = 0; x < brush->width; x++)
        brush->row[x] = bars[x * (int)COUNT_OF(bars) / brush->width];
}

static void paint_ramps(struct brush *brush, const void *unused)
{
    (void)unused;
    static const pixel_t colours[] = {WHITE, RED, GREEN, BLUE};
    for (int i = 0; i < 4; i++) {
        struct box band = {0, (brush->height * i + 3) / 4, brush->width,
                           (brush->height * (i + 1) + 3) / 4};
        brush_ramp(brush, band, 0, 1023, colours[i]);
    }
}

static void paint_checker(struct brush *brush, const void *unused)
{
    (void)unused;
    for (int x = 0; x < brush->width; x++)
        brush->row[x] = (x + brush->y) % 2 ? BLACK : WHITE;
    brush->next_y = brush->y + 1;
}

static void paint_grid(struct brush *brush, const void *unused)
{
    (void)unused;
    int last = brush->height - 1;
    bool on_line = brush->y % GRID_PITCH == 0 || brush->y == last;
    for (int x = 0; x < brush->width; x++)
        brush->row[x] = on_line || x % GRID_PITCH == 0 || x == brush->width - 1 ? WHITE : BLACK;
    brush->next_y = on_line ? brush->y + 1 : MIN(last, (brush->y / GRID_PITCH + 1) * GRID_PITCH);
}

static const struct pattern patterns[] = {
    {"card", .paint = card_paint, .paint_frame = card_paint_frame_number},
    {"noise", .paint = NULL},
    {"bars", .paint = paint_bars},
    {"ramp", .paint = paint_ramps},
    {"checker", .paint = paint_checker},
    {"grid", .paint = paint_grid},
    {"white", .paint = paint_plain, .colour = WHITE},
    {"black", .paint = paint_plain, .colour = BLACK},
    {"red", .paint = paint_plain, .colour = RED},
    {"green", .paint = paint_plain, .colour = GREEN},
    {"blue", .paint = paint_plain, .colour = BLUE},
    {"grey", .paint = paint_plain, .colour = MID_GREY},
};

const char *pattern_name(size_t index)
{
    return index < COUNT_OF(patterns) ? patterns[index].name : NULL;
}

const struct pattern *pattern_find(const char *name, panelsim_error *error)
{
    const char *names[COUNT_OF(patterns)];
    for (size_t i = 0; i < COUNT_OF(patterns); i++)
        names[i] = patterns[i].name;
    int index = choice_parse("pattern", name, names, COUNT_OF(names), error);
    return index < 0 ? NULL : &patterns[index];
}
