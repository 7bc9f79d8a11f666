#include "datasheet/edid/edid.h"

#include <math.h>
#include <string.h>

#include "datasheet/edid/extension.h"
#include "util/text/ascii.h"
#include "util/text/quantity.h"

/* DisplayID's kinds of detailed timing. CTA-861 has type VII too, under the same tag. */
enum { TYPE_I = 0x03, TYPE_II = 0x04, TYPE_VI = 0x13, TYPE_VII = 0x22, TYPE_I_SIZE = 20 };

/* The last byte of a detailed timing. */
enum {
    FLAG_H_POSITIVE = 0x02,
    FLAG_V_POSITIVE = 0x04,
    FLAG_SEPARATE_SYNC = 0x08,
    FLAG_DIGITAL_SYNC = 0x10,
    FLAG_INTERLACED = 0x80,
};

static bool has_flags(uint8_t flags, uint8_t wanted)
{
    return (flags & wanted) == wanted;
}

/* A detailed timing descriptor (E-EDID 1.4). The clock counts 10 kHz. Bytes 4, 7 and 11 hold the
 * high bits of the other figures. The borders, in bytes 15 and 16, are not read. */
static struct edid_timing read_timing(const uint8_t bytes[EDID_DESCRIPTOR_SIZE], const char *source)
{
    /* The polarity bits mean other things with analogue or composite sync. */
    uint8_t flags = bytes[17];
    return (struct edid_timing){
        .pixel_clock_hz = (bytes[0] | bytes[1] << 8) * UINT64_C(10000),
        .h.active = bytes[2] | (bytes[4] >> 4) << 8,
        .h.blank = bytes[3] | (bytes[4] & 15) << 8,
        .h.front = bytes[8] | (bytes[11] >> 6) << 8,
        .h.sync = bytes[9] | (bytes[11] >> 4 & 3) << 8,
        .h.sync_positive = has_flags(flags, FLAG_DIGITAL_SYNC | FLAG_H_POSITIVE),
        .v.active = bytes[5] | (bytes[7] >> 4) << 8,
        .v.blank = bytes[6] | (bytes[7] & 15) << 8,
        .v.front = bytes[10] >> 4 | (bytes[11] >> 2 & 3) << 4,
        .v.sync = (bytes[10] & 15) | (bytes[11] & 3) << 4,
        .v.sync_positive =
            has_flags(flags, FLAG_DIGITAL_SYNC | FLAG_SEPARATE_SYNC | FLAG_V_POSITIVE),
        .interlaced = has_flags(flags, FLAG_INTERLACED),
        .source = source,
    };
}

/* A display descriptor (a name, range limits) has 0 where a timing has its clock. Some makers fill
 * an unused one with a single value, or with data of their own that gives no size. */
static bool is_timing(const uint8_t bytes[EDID_DESCRIPTOR_SIZE])
{
    struct edid_timing timing = read_timing(bytes, NULL);
    return timing.pixel_clock_hz && timing.h.active && timing.v.active &&
           memcmp(bytes, bytes + 1, EDID_DESCRIPTOR_SIZE - 1) != 0;
}

const uint8_t edid_header[EDID_HEADER_SIZE] = {0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00};

bool edid_has_header(const uint8_t *bytes, size_t size)
{
    return size >= EDID_HEADER_SIZE && memcmp(bytes, edid_header, EDID_HEADER_SIZE) == 0;
}

static uint8_t expected_checksum(const uint8_t block[EDID_BLOCK_SIZE])
{
    uint8_t needed = 0;
    for (size_t i = 0; i < EDID_BLOCK_SIZE - 1; i++)
        needed -= block[i];
    return needed;
}

bool edid_checksum_is_right(const uint8_t block[EDID_BLOCK_SIZE])
{
    return block[EDID_BLOCK_SIZE - 1] == expected_checksum(block);
}

static void note_wrong_checksum(const uint8_t block[EDID_BLOCK_SIZE], size_t index,
                                struct notes *notes)
{
    char place[32] = "";
    if (index)
        string_append(place, sizeof place, " in extension %zu", index);
    if (!edid_checksum_is_right(block))
        notes_add(notes, "the EDID's checksum%s is 0x%02x where its bytes need 0x%02x", place,
                  block[EDID_BLOCK_SIZE - 1], expected_checksum(block));
}

static void add_timing(struct edid *edid, struct edid_timing timing)
{
    _Static_assert(EDID_MAX_TIMINGS >= EDID_BASE_DESCRIPTORS + 7 * 6, "six fit an extension");
    edid->timings[edid->timing_count++] = timing;
}

/* DisplayID stores each figure less one. */
static struct edid_axis read_displayid_axis(const uint8_t bytes[8], unsigned fields)
{
    return (struct edid_axis){
        .active = (little_endian(bytes, 2) + 1) / fields,
        .blank = (little_endian(bytes + 2, 2) + 1) / fields,
        .front = ((little_endian(bytes + 4, 2) & 0x7fff) + 1) / fields,
        .sync = (little_endian(bytes + 6, 2) + 1) / fields,
        .sync_positive = bytes[5] >> 7,
    };
}

static void read_displayid_timings(const struct data_block *block, bool in_cta, struct edid *edid)
{
    bool type_vii = block->tag == TYPE_VII;
    size_t size = TYPE_I_SIZE + (type_vii ? block->revision >> 4 & 7 : 0);
    for (size_t at = 0; at + size <= block->size; at += size) {
        const uint8_t *bytes = block->payload + at;
        bool interlaced = bytes[3] & 0x10;
        add_timing(edid,
                   (struct edid_timing){
                       .pixel_clock_hz =
                           (little_endian(bytes, 3) + UINT64_C(1)) * (type_vii ? 1000 : 10000),
                       .h = read_displayid_axis(bytes + 4, 1),
                       .v = read_displayid_axis(bytes + 12, 1 + interlaced),
                       .interlaced = interlaced,
                       /* From the block's revision 2 on, this bit means YCbCr 4:2:0 instead. */
                       .preferred = bytes[3] >> 7 && (block->revision & 7) < 2,
                       .source = in_cta ? "CTA-861" : "DisplayID",
                   });
    }
}

/* In a CTA-861 extension, byte 2 is the offset of the detailed timings, which follow the data
 * blocks; 0 means that there are neither. */
static void read_extension(const uint8_t extension[EDID_BLOCK_SIZE], struct edid *edid,
                           struct notes *notes)
{
    bool cta = extension[0] == EXTENSION_CTA;
    for (struct data_block block = {0}; extension_next(extension, &block, notes);) {
        if (block.tag == TYPE_VII || (!cta && block.tag == TYPE_I))
            read_displayid_timings(&block, cta, edid);
        else if (!cta && (block.tag == TYPE_II || block.tag == TYPE_VI))
            notes_add(notes, "the EDID's DisplayID timings of type II or VI are not read");
    }
    for (size_t at = extension[2]; cta && at >= 4 && at + EDID_DESCRIPTOR_SIZE < EDID_BLOCK_SIZE;
         at += EDID_DESCRIPTOR_SIZE)
        if (is_timing(extension + at))
            add_timing(edid, read_timing(extension + at, "CTA-861"));
}

double edid_frame_rate_hz(const struct edid_timing *timing)
{
    double lines = timing->v.active + timing->v.blank + (timing->interlaced ? 0.5 : 0);
    double pixels = lines * (timing->h.active + timing->h.blank);
    return pixels > 0 ? (double)timing->pixel_clock_hz / pixels : NAN;
}

int edid_parse(const uint8_t *bytes, size_t size, struct edid *edid, struct notes *notes,
               panelsim_error *error)
{
    if (size == 0 || size % EDID_BLOCK_SIZE)
        return error_set(error, "an EDID is whole blocks of %d bytes, but this has %zu",
                         EDID_BLOCK_SIZE, size);
    if (!edid_has_header(bytes, size))
        return error_set(error, "an EDID starts with 00 ff ff ff ff ff ff 00, but this does not");
    if (size > EDID_MAX_SIZE)
        return error_set(error, "the EDID is longer than the limit of %d bytes", EDID_MAX_SIZE);
    note_wrong_checksum(bytes, 0, notes);
    size_t declared = edid_declared_size(bytes);
    if (size != declared)
        notes_add(notes, "the EDID declares %zu bytes but has %zu%s", declared, size,
                  size < declared ? ", so timings may be missing" : "");

    *edid = (struct edid){0};
    for (size_t i = 0; i < EDID_BASE_DESCRIPTORS; i++) {
        const uint8_t *descriptor = bytes + EDID_FIRST_DESCRIPTOR + i * EDID_DESCRIPTOR_SIZE;
        if (is_timing(descriptor))
            add_timing(edid, read_timing(descriptor, "base"));
    }
    edid->timings[0].preferred = edid->timing_count > 0;
    for (size_t at = EDID_BLOCK_SIZE; at < size; at += EDID_BLOCK_SIZE) {
        if (at < declared || bytes[at] == EXTENSION_CTA || bytes[at] == EXTENSION_DISPLAYID)
            note_wrong_checksum(bytes + at, at / EDID_BLOCK_SIZE, notes);
        read_extension(bytes + at, edid, notes);
    }
    return 0;
}

static struct axis repair_axis(const struct edid_axis *given, const char *name, uint32_t step,
                               struct notes *notes)
{
    int back = edid_back_porch(given);
    struct axis axis = {given->active, given->front, given->sync, back < 0 ? step : (uint32_t)back,
                        given->sync_positive};
    axis_set_blank(&axis, given->blank, step);
    if (back < 0)
        notes_add(notes,
                  "the EDID's %s back porch is %d; using front porch %u, sync %u and back porch "
                  "%u, which keeps the total",
                  name, back, axis.front, axis.sync, axis.back);
    return axis;
}

int edid_timing_mode(const struct edid_timing *timing, uint32_t step, struct mode *mode,
                     struct notes *notes, panelsim_error *error)
{
    if (timing->interlaced)
        return error_set(error, "the EDID's timing is interlaced, which is not supported");
    mode->pixel_clock_hz = timing->pixel_clock_hz;
    mode->h = repair_axis(&timing->h, "horizontal", step, notes);
    mode->v = repair_axis(&timing->v, "vertical", 1, notes);
    return mode_validate(mode, error);
}

int edid_mode(const uint8_t *bytes, size_t size, const char *owner, const char *number,
              uint32_t step, struct mode *mode, struct notes *notes, panelsim_error *error)
{
    struct edid edid;
    int64_t index;
    if (!size)
        return error_set(error, "%s has no EDID to take a mode from", owner);
    if (edid_parse(bytes, size, &edid, notes, error) < 0)
        return -1;
    if (!edid.timing_count)
        return error_set(error, "the EDID of %s has no detailed timing", owner);
    if (parse_integer(number, 1, (int64_t)edid.timing_count, &index, NULL) < 0)
        return error_set(error,
                         "no mode 'edid:%.*s': the EDID of %s has %zu detailed timing%s, "
                         "counted from 1",
                         EXCERPT(number), owner, edid.timing_count,
                         edid.timing_count == 1 ? "" : "s");
    return edid_timing_mode(&edid.timings[index - 1], step, mode, notes, error);
}
