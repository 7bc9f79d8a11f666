#include "panel/monitor/comparison.h"

#include <math.h>

void comparison_mark(struct comparison *comparison, int64_t from_ps, uint32_t number)
{
    size_t at = comparison->mark_count++ % COMPARISON_MARKS;
    comparison->marks[at].from_ps = from_ps;
    comparison->marks[at].number = number;
}

uint32_t comparison_number_at(const struct comparison *comparison, int64_t time_ps)
{
    for (size_t back = 1; back <= MIN(comparison->mark_count, COMPARISON_MARKS); back++) {
        size_t at = (comparison->mark_count - back) % COMPARISON_MARKS;
        if (comparison->marks[at].from_ps <= time_ps)
            return comparison->marks[at].number;
    }
    return 0;
}

static void count_wrong(struct comparison *comparison, struct results *results, uint64_t pixels)
{
    const struct limit none = {.min = NAN, .typ = NAN, .max = 0};
    comparison->wrong_pixels += pixels;
    results_limit(results, CHECK_PICTURE, &none)->view.measured = (double)comparison->wrong_pixels;
}

void comparison_check_line(struct comparison *comparison, struct results *results,
                           const pixel_t *pixels, uint32_t width, unsigned bpc, struct place place,
                           double line_ps)
{
    if (place.line == 0) {
        comparison->picture = comparison->next_picture;
        comparison->index = (uint32_t)place.frame;
        comparison->number = comparison->mark_count
                                 ? comparison_number_at(comparison, place.time_ps)
                                 : (uint32_t)place.frame;
    }
    if (!comparison->picture)
        return;
    uint32_t expected_width = picture_width(comparison->picture);
    if (place.line >= picture_height(comparison->picture)) {
        count_wrong(comparison, results, width);
        results_flag(results, CHECK_PICTURE, PANELSIM_FAIL, place,
                     "the frame has more than the picture's %u lines",
                     picture_height(comparison->picture));
        return;
    }

    pixel_t *row = comparison->row;
    picture_row(comparison->picture, comparison->number, (uint32_t)place.line, row);
    bpc = comparison->compared_bpc = MIN(bpc, comparison->bpc);
    pixel_t mask = pixel_mask(bpc);
    uint32_t shared = MIN(width, expected_width);
    size_t different = pixels_count_different(pixels, row, shared, mask);
    if (different == 0 && width == expected_width)
        return;

    count_wrong(comparison, results, different + MAX(width, expected_width) - shared);
    if (different == 0) {
        results_flag(results, CHECK_PICTURE, PANELSIM_FAIL, place,
                     "a line has %u pixels, and the picture %u", width, expected_width);
        return;
    }
    uint32_t x = 0;
    while (!((pixels[x] ^ row[x]) & mask))
        x++;
    place.time_ps += (int64_t)(line_ps * x / width);
    unsigned got[3], wanted[3];
    for (unsigned component = 0; component < 3; component++) {
        got[component] = pixel_sample10(pixels[x], component) >> (10 - bpc);
        wanted[component] = pixel_sample10(row[x], component) >> (10 - bpc);
    }
    results_flag(results, CHECK_PICTURE, PANELSIM_FAIL, place,
                 "pixel %u is (%u, %u, %u) where (%u, %u, %u) was meant, at %u bits a colour", x,
                 got[0], got[1], got[2], wanted[0], wanted[1], wanted[2], bpc);
}

void comparison_check_frame(struct comparison *comparison, struct results *results, uint32_t height,
                            struct place place)
{
    if (!comparison->picture)
        return;
    uint32_t expected = picture_height(comparison->picture);
    uint64_t missing = height < expected ? expected - height : 0;
    count_wrong(comparison, results, missing * picture_width(comparison->picture));
    if (missing)
        results_flag(results, CHECK_PICTURE, PANELSIM_FAIL, place,
                     "the frame has %u lines, and the picture %u", height, expected);
    else
        results_flag(results, CHECK_PICTURE, PANELSIM_PASS, place,
                     "every pixel is as it was meant");
}
