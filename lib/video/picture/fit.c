#include "video/picture/fit.h"

#include "video/picture/image.h"

struct span {
    uint32_t first, end;
};

/* The source pixels behind one of `count`: several when shrinking, else one. */
static struct span span_behind(int index, int count, uint32_t source_count)
{
    uint32_t first = (uint32_t)index * source_count / (uint32_t)count;
    uint32_t end = (uint32_t)(index + 1) * source_count / (uint32_t)count;
    return (struct span){first, MAX(end, first + 1)};
}

static pixel_t average(const struct image *image, struct span across, struct span down)
{
    uint64_t count = (uint64_t)(across.end - across.first) * (down.end - down.first);
    if (count <= 1)
        return image->pixels[(size_t)down.first * image->width + across.first];
    uint64_t sums[3] = {count / 2, count / 2, count / 2};
    for (size_t y = down.first; y < down.end; y++)
        for (size_t x = across.first; x < across.end; x++)
            for (unsigned component = 0; component < 3; component++)
                sums[component] += pixel_sample10(image->pixels[y * image->width + x], component);
    return pixel_from_rgb10(sums[0] / count, sums[1] / count, sums[2] / count);
}

/* `side` times `numerator` over `denominator`, rounded, and between 1 and `limit`. */
static int scaled_side(uint32_t side, int numerator, uint32_t denominator, int limit)
{
    int scaled = (int)((side * (uint32_t)numerator + denominator / 2) / denominator);
    return MAX(1, MIN(scaled, limit));
}

void fit_paint(struct brush *brush, const void *source)
{
    const struct image *image = source;
    int width = scaled_side(image->width, brush->height, image->height, brush->width);
    int height = scaled_side(image->height, brush->width, image->width, brush->height);
    int left = (brush->width - width) / 2, top = (brush->height - height) / 2;
    brush_fill(brush, brush_whole(brush), BLACK);
    if (!brush_meets(brush, (struct box){left, top, left + width, top + height}))
        return;
    struct span down = span_behind(brush->y - top, height, image->height);
    for (int x = 0; x < width; x++)
        brush->row[left + x] = average(image, span_behind(x, width, image->width), down);
    brush->next_y = top + (int)((down.end * (uint32_t)height + image->height - 1) / image->height);
}
