#include "datasheet/edid/identity.h"

#include <math.h>
#include <stdio.h>

#include "datasheet/edid/extension.h"
#include "util/number.h"
#include "util/text/ascii.h"

enum { MANUFACTURER = 8, PRODUCT = 10, REVISION = 19, INPUT = 20, WIDTH_CM = 21, HEIGHT_CM = 22 };
enum { TAG_NAME = 0xfc, TAG_RANGES = 0xfd, TAG_TEXT = 0xfe, TAG_SERIAL = 0xff };
enum { DISPLAYID_1_RANGES = 0x09, DISPLAYID_2_RANGES = 0x25 };

/* The manufacturer's PNP id is three letters of five bits, with 1 for 'A'. */
static void read_product(const uint8_t *base, struct edid_identity *identity)
{
    unsigned letters = (unsigned)base[MANUFACTURER] << 8 | base[MANUFACTURER + 1];
    for (size_t i = 0; i < 3; i++) {
        char letter = (char)('@' + (letters >> (10 - 5 * i) & 31));
        identity->manufacturer[i] = (char)(ascii_is_letter(letter) ? letter : '_');
    }
    identity->product = little_endian(base + PRODUCT, 2);
    snprintf(identity->id, sizeof identity->id, "%c%c%c%04X", identity->manufacturer[0],
             identity->manufacturer[1], identity->manufacturer[2], identity->product & 0xffff);
    identity->version = base[EDID_VERSION];
    identity->revision = base[REVISION];
}

/* Bit 7 marks a digital input. Only from EDID 1.4 on does the rest give depth and interface. */
static void read_input(uint8_t input, struct edid_identity *identity)
{
    static const char *const interfaces[16] = {NULL,     "DVI",  "HDMI-a",
                                               "HDMI-b", "MDDI", "DisplayPort"};
    static const unsigned depths[8] = {0, 6, 8, 10, 12, 14, 16, 0};
    if (!(input & 0x80)) {
        identity->interface = "analogue";
    } else if (identity->revision >= 4) {
        identity->interface = interfaces[input & 15];
        identity->bpc = depths[input >> 4 & 7];
    }
}

/* The first timing gives the size in millimetres, but some makers put the aspect ratio there. So it
 * is used only if it agrees with the base block's centimetres. */
static void read_size(const uint8_t *base, struct edid_identity *identity)
{
    if (!base[WIDTH_CM] || !base[HEIGHT_CM])
        return;
    const uint8_t *timing = base + EDID_FIRST_DESCRIPTOR;
    int width = timing[12] | (timing[14] >> 4) << 8, height = timing[13] | (timing[14] & 15) << 8;
    bool agrees = (timing[0] || timing[1]) && fabs(width / 10.0 - base[WIDTH_CM]) < 1 &&
                  fabs(height / 10.0 - base[HEIGHT_CM]) < 1;
    identity->width_mm = agrees ? (unsigned)width : 10u * base[WIDTH_CM];
    identity->height_mm = agrees ? (unsigned)height : 10u * base[HEIGHT_CM];
}

static void read_text(const uint8_t *descriptor, char text[EDID_TEXT_SIZE], struct notes *notes)
{
    char plain[EDID_TEXT_SIZE] = "";
    const uint8_t *bytes = descriptor + 5;
    for (size_t i = 0; i < EDID_TEXT_SIZE - 1 && bytes[i] != '\n'; i++) {
        bool printable = bytes[i] >= ' ' && bytes[i] <= '~';
        plain[i] = (char)(printable ? bytes[i] : ' ');
        if (!printable)
            notes_add(notes, "the EDID's text has unprintable bytes, which are shown as spaces");
    }
    snprintf(text, EDID_TEXT_SIZE, "%s", trim(plain));
}

static double given(double figure)
{
    return figure > 0 ? figure : NAN;
}

/* A DisplayID extension may state ranges too, with wider fields. The union is taken. */
static void add_ranges(struct edid_ranges *ranges, unsigned min_hz, unsigned max_hz,
                       double max_clock_hz)
{
    ranges->min_frame_hz = fmin(ranges->min_frame_hz, given(min_hz));
    ranges->max_frame_hz = fmax(ranges->max_frame_hz, given(max_hz));
    ranges->max_clock_hz = fmax(ranges->max_clock_hz, given(max_clock_hz));
}

/* The range limits descriptor. In EDID 1.4, flags in byte 4 add 255 to a rate. The clock counts
 * 10 MHz, and with CVT support byte 12 takes steps of 0.25 MHz off it. */
static void read_ranges(const uint8_t *descriptor, struct edid_identity *identity)
{
    enum { CVT = 4 };
    struct edid_ranges *ranges = &identity->ranges;
    unsigned offsets = identity->revision >= 4 ? descriptor[4] : 0;
    double trim_hz = descriptor[10] == CVT ? (descriptor[12] >> 2) * 250e3 : 0;
    add_ranges(ranges, descriptor[5] + 255 * ((offsets & 3) == 3),
               descriptor[6] + 255 * (offsets >> 1 & 1), descriptor[9] * 10e6 - trim_hz);
    ranges->min_line_hz = given(1e3 * (descriptor[7] + 255 * ((offsets & 12) == 12)));
    ranges->max_line_hz = given(1e3 * (descriptor[8] + 255 * (offsets >> 3 & 1)));
}

static void read_displayid_ranges(const uint8_t *extension, struct edid_ranges *ranges)
{
    for (struct data_block block = {0}; extension_next(extension, &block, NULL);) {
        const uint8_t *bytes = block.payload;
        if (block.tag == DISPLAYID_1_RANGES && block.size >= 15)
            add_ranges(ranges, bytes[10], bytes[11], (little_endian(bytes + 3, 3) + 1) * 1e4);
        if (block.tag == DISPLAYID_2_RANGES && block.size >= 9)
            add_ranges(ranges, bytes[6], bytes[7] | (block.revision & 7 ? bytes[8] & 3 : 0) << 8,
                       (little_endian(bytes + 3, 3) + 1) * 1e3);
    }
}

void edid_identify(const uint8_t *bytes, size_t size, struct edid_identity *identity,
                   struct notes *notes)
{
    *identity = (struct edid_identity){.ranges = {NAN, NAN, NAN, NAN, NAN}};
    read_product(bytes, identity);
    read_input(bytes[INPUT], identity);
    read_size(bytes, identity);
    for (size_t i = 0; i < EDID_BASE_DESCRIPTORS; i++) {
        const uint8_t *descriptor = bytes + EDID_FIRST_DESCRIPTOR + i * EDID_DESCRIPTOR_SIZE;
        uint8_t tag = descriptor[0] || descriptor[1] ? 0 : descriptor[3];
        if (tag == TAG_NAME || tag == TAG_SERIAL)
            read_text(descriptor, tag == TAG_NAME ? identity->name : identity->serial, notes);
        if (tag == TAG_RANGES)
            read_ranges(descriptor, identity);
        if (tag == TAG_TEXT) {
            read_text(descriptor, identity->texts[identity->text_count], notes);
            identity->text_count += identity->texts[identity->text_count][0] != '\0';
        }
    }
    for (size_t at = EDID_BLOCK_SIZE; at < size; at += EDID_BLOCK_SIZE)
        if (bytes[at] == EXTENSION_DISPLAYID)
            read_displayid_ranges(bytes + at, &identity->ranges);
}

void edid_widen_ranges(const struct edid *edid, struct edid_ranges *ranges, struct notes *notes)
{
    const struct edid_ranges stated = *ranges;
    for (size_t i = 0; i < edid->timing_count; i++) {
        double hz = edid_frame_rate_hz(&edid->timings[i]);
        double clock_hz = (double)edid->timings[i].pixel_clock_hz;
        if (edid->timings[i].interlaced || !isfinite(hz))
            continue;
        if (round(hz) < stated.min_frame_hz || round(hz) > stated.max_frame_hz ||
            clock_hz > stated.max_clock_hz)
            notes_add(notes,
                      "the EDID's timing %zu (%s Hz, %s MHz) is outside its own range limits; as a "
                      "panel's table, they are widened to admit it",
                      i + 1, NUMBER(hz, 3), NUMBER(clock_hz / 1e6, 3));
        if (hz < ranges->min_frame_hz)
            ranges->min_frame_hz = floor(hz * 100) / 100;
        if (hz > ranges->max_frame_hz)
            ranges->max_frame_hz = ceil(hz * 100) / 100;
        if (clock_hz > ranges->max_clock_hz)
            ranges->max_clock_hz = clock_hz;
    }
}
