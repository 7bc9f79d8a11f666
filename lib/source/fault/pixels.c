#include "source/fault/pixels.h"

#include <string.h>

#include "util/arithmetic.h"

static int64_t amount_by(const struct faults *faults, enum fault_kind kind, int64_t line)
{
    const struct fault *fault = faults_begun_by(faults, kind, line);
    return fault ? fault->amount : 0;
}

static pixel_t pixel_or_black(const pixel_t *row, int64_t width, int64_t x)
{
    return x >= 0 && x < width ? row[x] : 0;
}

/* The column whose pixel is sent in column `x`. Channels or lanes take `ways` columns in turn. */
static int64_t column_sent(const struct fault *fault, int64_t x, int64_t width, unsigned ways)
{
    switch (fault->kind) {
    case FAULT_FLIP:
        return fault->amount & FLIP_HORIZONTAL ? width - 1 - x : x;
    case FAULT_CHANNEL_DELAY:
        return x % ways == fault->parts[0] ? x - fault->amount * ways : x;
    case FAULT_CHANNEL_COPY:
        return x % ways == fault->parts[1] ? x - fault->parts[1] + fault->parts[0] : x;
    case FAULT_SPLIT_HALVES:
        return x % ways * (int64_t)divide_up((uint64_t)width, ways) + x / ways;
    default:
        return x - fault->amount;
    }
}

static void move_pixels(const struct fault *fault, unsigned ways, pixel_t *row, uint32_t width)
{
    unsigned colour = fault->parts[0];
    pixel_t moved = fault->kind == FAULT_COLOUR_DELAY
                        ? pixel_from_rgb10(colour == 0 ? 0x3ff : 0, colour == 1 ? 0x3ff : 0,
                                           colour == 2 ? 0x3ff : 0)
                        : pixel_mask(10);
    pixel_t before[LIMIT_ACTIVE];
    memcpy(before, row, width * sizeof *row);
    for (uint32_t x = 0; x < width; x++)
        row[x] = (before[x] & ~moved) |
                 (pixel_or_black(before, width, column_sent(fault, x, width, ways)) & moved);
}

static unsigned reversed(unsigned sample, unsigned bpc)
{
    unsigned result = 0;
    for (unsigned bit = 0; bit < bpc; bit++)
        result = result << 1 | (sample >> bit & 1);
    return result;
}

/* What is sent for one colour of a pixel, in the low `bpc` bits. */
static unsigned sample_sent(const struct fault *fault, pixel_t pixel, unsigned colour, unsigned bpc)
{
    unsigned from = fault->kind == FAULT_SWAP_COLOURS ? fault->parts[colour] : colour;
    unsigned sample = pixel_sample10(pixel, from) >> (10 - bpc);
    switch (fault->kind) {
    case FAULT_BIT_ORDER:
        return reversed(sample, bpc);
    case FAULT_BIT_ALIGNMENT:
        return fault->amount > 0 ? sample >> fault->amount : sample << -fault->amount;
    case FAULT_NEGATIVE:
        return ~sample;
    case FAULT_NO_PIXELS:
        return fault->amount ? ~0u : 0;
    case FAULT_STUCK_BIT:
        if (colour != fault->parts[0])
            return sample;
        return (sample & ~(1u << fault->parts[1])) | (unsigned)fault->amount << fault->parts[1];
    default:
        return sample;
    }
}

static void change_samples(const struct fault *fault, unsigned bpc, pixel_t *row, uint32_t width)
{
    for (uint32_t x = 0; x < width; x++) {
        unsigned sent[3];
        for (unsigned colour = 0; colour < 3; colour++)
            sent[colour] = sample_sent(fault, row[x], colour, bpc) << (10 - bpc) & 0x3ff;
        row[x] = pixel_from_rgb10(sent[0], sent[1], sent[2]);
    }
}

/* Each colour and channel has its own delay, and each bit can stick on its own. */
static bool same_subject(const struct fault *a, const struct fault *b)
{
    bool several = a->kind == FAULT_COLOUR_DELAY || a->kind == FAULT_STUCK_BIT ||
                   a->kind == FAULT_CHANNEL_DELAY || a->kind == FAULT_CHANNEL_COPY;
    return a->kind == b->kind && (!several || !memcmp(a->parts, b->parts, sizeof a->parts));
}

static bool applies(const struct faults *faults, const struct fault *fault, int64_t line)
{
    for (const struct fault *later = fault + 1; later < faults->items + faults->count; later++)
        if (later->start <= line && same_subject(fault, later))
            return false;
    return fault->start <= line;
}

void spoilt_row(const struct faults *faults, int64_t line, const struct picture *picture,
                uint32_t frame, uint32_t y, pixel_t *row)
{
    uint32_t width = picture_width(picture), height = picture_height(picture);
    int64_t from_frame = frame - amount_by(faults, FAULT_FRAME_LATE, line);
    int64_t from_y = (amount_by(faults, FAULT_FLIP, line) & FLIP_VERTICAL ? height - 1 - y : y) -
                     amount_by(faults, FAULT_LINE_SHIFT, line);
    if (from_frame >= 0 && from_y >= 0 && from_y < height)
        picture_row(picture, (uint32_t)from_frame, (uint32_t)from_y, row);
    else
        memset(row, 0, width * sizeof *row);

    for (const struct fault *fault = faults->items; fault < faults->items + faults->count;
         fault++) {
        if (FAULT_BIT(fault->kind) & COLUMN_FAULTS && applies(faults, fault, line))
            move_pixels(fault, faults_ways(faults), row, width);
        if (FAULT_BIT(fault->kind) & SAMPLE_FAULTS && applies(faults, fault, line))
            change_samples(fault, faults->sent.bpc, row, width);
    }
}
