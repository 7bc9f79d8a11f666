/* The layouts are those of VESA E-EDID 1.4 and DisplayID 1.3. */
#include "datasheet/edid/compose.h"

#include <math.h>
#include <string.h>

#include "datasheet/edid/extension.h"
#include "util/number.h"

/* What a detailed timing holds. Readers take a slower clock as a sign of a damaged EDID. */
enum { CLOCK_STEP_HZ = 10000, LEAST_CLOCK_HZ = 10000000, MOST_CLOCK_HZ = 655350000 };
enum { MOST_SIDE = 4095, MOST_H_PORCH = 1023, MOST_V_PORCH = 63 };
enum { DISPLAYID_MOST_BLANK = 65536, DISPLAYID_MOST_PORCH = 32768 };

#define MANUFACTURER "XXX"
#define PRODUCT_NAME "panelsim"
enum { MODEL_YEAR = 2020, WEEK_OF_MODEL_YEAR = 0xff, GAMMA_2_2 = 120 };

static uint8_t *put(uint8_t *at, uint64_t value, size_t size)
{
    for (size_t i = 0; i < size; i++)
        *at++ = (uint8_t)(value >> 8 * i);
    return at;
}

static uint8_t *put_bytes(uint8_t *at, const void *bytes, size_t size)
{
    return (uint8_t *)memcpy(at, bytes, size) + size;
}

#define PUT(at, ...) put_bytes(at, (uint8_t[]){__VA_ARGS__}, sizeof(uint8_t[]){__VA_ARGS__})

static void seal(uint8_t *bytes, size_t size)
{
    bytes[size - 1] = 0;
    for (size_t i = 0; i < size - 1; i++)
        bytes[size - 1] -= bytes[i];
}

static uint64_t clock_steps(const struct mode *mode)
{
    return MAX((mode->pixel_clock_hz + CLOCK_STEP_HZ / 2) / CLOCK_STEP_HZ, 1);
}

/* No part of the blanking may be empty. The total stays if it can. */
static struct axis fit_axis(struct axis axis, uint32_t most_porch, uint32_t most_blank)
{
    uint32_t blank = MIN(MAX(axis_blank(&axis), 3), most_blank);
    axis.front = MIN(MAX(axis.front, 1), most_porch);
    axis.sync = MIN(MAX(axis.sync, 1), most_porch);
    axis.back = MAX(axis.back, 1);
    axis_set_blank(&axis, blank, 1);
    return axis;
}

static struct mode fit_base_block(struct mode mode)
{
    while (MAX(mode.h.active, mode.v.active) > MOST_SIDE) {
        mode.h.active = MAX(mode.h.active / 2, 1);
        mode.v.active = MAX(mode.v.active / 2, 1);
        mode.pixel_clock_hz /= 4;
    }
    mode.pixel_clock_hz = MIN(MAX(mode.pixel_clock_hz, LEAST_CLOCK_HZ), MOST_CLOCK_HZ);
    mode.h = fit_axis(mode.h, MOST_H_PORCH, MOST_SIDE);
    mode.v = fit_axis(mode.v, MOST_V_PORCH, MOST_SIDE);
    return mode;
}

static bool same_axis(const struct axis *a, const struct axis *b)
{
    return a->active == b->active && a->front == b->front && a->sync == b->sync &&
           a->back == b->back;
}

static bool same_mode(const struct mode *a, const struct mode *b)
{
    return clock_steps(a) == clock_steps(b) && same_axis(&a->h, &b->h) && same_axis(&a->v, &b->v);
}

struct size_mm {
    unsigned width, height;
};

/* The base block counts centimetres in a byte, and takes a single 0 as an aspect ratio. */
static struct size_mm stated_size(const struct datasheet *sheet)
{
    bool fits = fmin(sheet->width_mm, sheet->height_mm) >= 10 &&
                fmax(sheet->width_mm, sheet->height_mm) <= 2550;
    return fits ? (struct size_mm){lround(sheet->width_mm), lround(sheet->height_mm)}
                : (struct size_mm){0};
}

static uint8_t *put_timing(uint8_t *at, const struct mode *mode, struct size_mm size)
{
    enum { DIGITAL_SEPARATE_SYNC = 0x18 };
    const struct axis *h = &mode->h, *v = &mode->v;
    at = put(at, clock_steps(mode), 2);
    at = PUT(at, h->active, axis_blank(h), h->active >> 8 << 4 | axis_blank(h) >> 8);
    at = PUT(at, v->active, axis_blank(v), v->active >> 8 << 4 | axis_blank(v) >> 8);
    at = PUT(at, h->front, h->sync, v->front << 4 | (v->sync & 15),
             h->front >> 8 << 6 | h->sync >> 8 << 4 | v->front >> 4 << 2 | v->sync >> 4);
    at = PUT(at, size.width, size.height, size.width >> 8 << 4 | size.height >> 8);
    return PUT(at, 0, 0, DIGITAL_SEPARATE_SYNC | v->sync_positive << 2 | h->sync_positive << 1);
}

static void put_base_block(uint8_t *block, const struct link *link, const struct mode *mode,
                           struct size_mm size, bool extended)
{
    enum { DIGITAL = 0x80, DISPLAYPORT = 5, SRGB = 0x04, FIRST_IS_NATIVE = 0x02 };
    enum { TAG_NAME = 0xfc, TAG_UNUSED = 0x10, ESTABLISHED_SIZE = 3, STANDARD_SIZE = 16 };
    unsigned letters =
        (MANUFACTURER[0] - '@') << 10 | (MANUFACTURER[1] - '@') << 5 | (MANUFACTURER[2] - '@');
    uint8_t *at = put_bytes(block, edid_header, EDID_HEADER_SIZE);
    at = put(PUT(at, letters >> 8, letters & 0xff), 0, 6); /* no product code or serial number */
    at = PUT(at, WEEK_OF_MODEL_YEAR, MODEL_YEAR - 1990, 1, 4);
    at = PUT(at, DIGITAL | (link->bpc - 4) / 2 << 4 | (link->kind == LINK_EDP ? DISPLAYPORT : 0));
    at = PUT(at, (size.width + 5) / 10, (size.height + 5) / 10, GAMMA_2_2, SRGB | FIRST_IS_NATIVE);
    at = PUT(at, 0xee, 0x91, 0xa3, 0x54, 0x4c, 0x99, 0x26, 0x0f, 0x50, 0x54); /* sRGB's primaries */
    memset(at + ESTABLISHED_SIZE, 1, STANDARD_SIZE);                          /* none of either */

    at = put_timing(block + EDID_FIRST_DESCRIPTOR, mode, size);
    at = put_bytes(PUT(at, 0, 0, 0, TAG_NAME, 0), PRODUCT_NAME "\n    ", 13);
    at[3] = at[EDID_DESCRIPTOR_SIZE + 3] = TAG_UNUSED;
    block[EDID_EXTENSION_COUNT] = extended;
    seal(block, EDID_BLOCK_SIZE);
}

/* DisplayID stores each figure less one. */
static uint8_t *put_displayid_axis(uint8_t *at, const struct axis *axis)
{
    at = put(put(at, axis->active - 1, 2), axis_blank(axis) - 1, 2);
    return put(put(at, (axis->front - 1) | axis->sync_positive << 15, 2), axis->sync - 1, 2);
}

/* Each data block starts with tag, revision and length. */
static void put_displayid(uint8_t *block, const struct link *link, const struct mode *mode,
                          struct size_mm size)
{
    enum { VERSION_1_3 = 0x13, PANEL = 2, PRODUCT = 0, PARAMETERS = 1, TYPE_I = 3, INTERFACE = 15 };
    enum { PREFERRED = 0x80, NO_ASPECT_RATIO = 8, LVDS = 0x10, DISPLAYPORT = 0xa0 };
    uint8_t *first = PUT(block, EXTENSION_DISPLAYID, VERSION_1_3, 0, PANEL, 0);
    uint8_t *at = put(put_bytes(PUT(first, PRODUCT, 0, 12), MANUFACTURER, 3), 0, 6);
    at = PUT(at, WEEK_OF_MODEL_YEAR, MODEL_YEAR - 2000, 0);

    const uint32_t width = mode->h.active, height = mode->v.active;
    at = put(put(PUT(at, PARAMETERS, 0, 12), size.width * UINT64_C(10), 2),
             size.height * UINT64_C(10), 2);
    at = put(put(at, width, 2), height, 2);
    at = PUT(at, 0, GAMMA_2_2, MIN(100 * MAX(width, height) / MIN(width, height) - 100, 255),
             (link->bpc - 1) * 0x11);

    at =
        PUT(at, INTERFACE, 0, 10, link->kind == LINK_EDP ? DISPLAYPORT | 1 : LVDS | link->channels);
    at = put(PUT(at, 0, 1 << (link->bpc - 6) / 2), 0, 7); /* RGB at one depth, and nothing more */

    at = put(PUT(at, TYPE_I, 1, 20), clock_steps(mode) - 1, 3);
    at = put_displayid_axis(PUT(at, PREFERRED | NO_ASPECT_RATIO), &mode->h);
    at = put_displayid_axis(at, &mode->v);
    block[2] = (uint8_t)(at - first);
    seal(block + 1, (size_t)(at - block));
    seal(block, EDID_BLOCK_SIZE);
}

void edid_compose(struct datasheet *sheet, const struct mode *mode, struct notes *notes)
{
    struct mode whole = *mode;
    whole.h = fit_axis(mode->h, DISPLAYID_MOST_PORCH, DISPLAYID_MOST_BLANK);
    whole.v = fit_axis(mode->v, DISPLAYID_MOST_PORCH, DISPLAYID_MOST_BLANK);
    const struct mode base = fit_base_block(whole);
    bool extended = !same_mode(&base, &whole);

    memset(sheet->edid, 0, sizeof sheet->edid);
    sheet->edid_made = true;
    sheet->edid_size = extended ? 2 * EDID_BLOCK_SIZE : EDID_BLOCK_SIZE;
    put_base_block(sheet->edid, &sheet->link, &base, stated_size(sheet), extended);
    if (!same_mode(&whole, mode))
        notes_add(notes,
                  "an EDID cannot hold every porch and sync of that mode, so it has %u, %u and %u "
                  "pixels, and %u, %u and %u lines",
                  whole.h.front, whole.h.sync, whole.h.back, whole.v.front, whole.v.sync,
                  whole.v.back);
    if (!extended)
        return;
    put_displayid(sheet->edid + EDID_BLOCK_SIZE, &sheet->link, &whole, stated_size(sheet));
    notes_add(notes,
              "that mode does not fit an EDID's base block, so it is in a DisplayID extension; the "
              "base block has %ux%u in %ux%u at %s MHz",
              base.h.active, base.v.active, axis_total(&base.h), axis_total(&base.v),
              NUMBER((double)clock_steps(&base) / 100, 2));
}
