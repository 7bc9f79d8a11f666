/* [dpcd]: the registers of an eDP panel, typed in or pasted. */
#include "datasheet/section.h"

#include <stdlib.h>
#include <string.h>

#include "datasheet/dpcd_line.h"

enum { EXTENDED = 0x2200 };

struct reading {
    struct reader *reader;
    uint8_t given[DPCD_ADDRESSES / 8];
    struct dpcd_line previous;
    size_t repeat_line; /* of a '*' that waits for the next offset */
    bool has_base_line, state_noted;
};

static bool is_given(const struct reading *reading, uint32_t address)
{
    return reading->given[address / 8] >> address % 8 & 1;
}

static int store(struct reading *reading, uint32_t address, uint8_t value)
{
    struct reader *reader = reading->reader;
    struct dpcd_image *image = &reader->sheet->dpcd;
    if (dpcd_is_state(address)) {
        if (value && !reading->state_noted)
            notes_add(reader->notes,
                      "%s:%zu: registers of configuration and status, such as %03x, are not taken "
                      "from [dpcd]: the panel starts from reset",
                      reader->origin, reader->line, address);
        reading->state_noted |= value != 0;
        return 0;
    }
    if (is_given(reading, address) && dpcd_image_read(image, address) != value)
        return error_set(reader->error, "register %03x is given twice: as %02x, and here as %02x",
                         address, dpcd_image_read(image, address), value);
    reading->given[address / 8] |= (uint8_t)(1 << address % 8);
    if (!dpcd_image_write(image, address, value))
        return error_set(reader->error,
                         "past the limit of %d registers that are not zero; keep 000 to 7ff and "
                         "2200 to 22ff",
                         DPCD_IMAGE_MOST);
    return 0;
}

static int refuse_repeat(struct reading *reading)
{
    reading->reader->line = reading->repeat_line;
    return error_set(reading->reader->error,
                     "a '*' needs a dump's row before it and a later offset after it");
}

static int take_line(struct reading *reading, struct dpcd_line *line)
{
    const struct dpcd_line *previous = &reading->previous;
    if (line->kind == DPCD_LINE_REPEAT) {
        reading->repeat_line = reading->reader->line;
        return 0;
    }
    if (reading->repeat_line) {
        if (previous->kind != DPCD_LINE_DUMP || line->kind != DPCD_LINE_DUMP || !previous->size ||
            line->address <= previous->address)
            return refuse_repeat(reading);
        for (uint32_t i = 0; i < line->address - previous->address; i++)
            if (store(reading, previous->address + i, previous->bytes[i % previous->size]) < 0)
                return -1;
        reading->repeat_line = 0;
    }
    /* Linux logs the base capabilities first, and only if the extended ones differ. */
    reading->has_base_line |= line->kind == DPCD_LINE_LOG_BASE;
    if (line->kind == DPCD_LINE_LOG_USED && reading->has_base_line)
        line->address = EXTENDED;
    for (uint32_t i = 0; i < line->size; i++)
        if (store(reading, line->address + i, line->bytes[i]) < 0)
            return -1;
    reading->previous = *line;
    return 0;
}

/* A copy at 2200 that is announced and not given is the same as the base. */
static int complete(struct reading *reading)
{
    struct reader *reader = reading->reader;
    const struct dpcd_image *image = &reader->sheet->dpcd;
    bool has_base = false;
    for (uint32_t i = 0; i < DPCD_BASE_BYTES; i++)
        has_base |= is_given(reading, i) || dpcd_image_read(image, EXTENDED + i);
    if (!has_base)
        return 0;
    if (!dpcd_image_read(image, DPCD_REVISION))
        return error_set(reader->error, "[dpcd] gives capabilities, but no revision in 000");
    bool announced = dpcd_image_read(image, DPCD_STATUS_WAIT) & 0x80;
    for (uint32_t i = 0; announced && i < DPCD_BASE_BYTES; i++)
        if (!is_given(reading, EXTENDED + i) &&
            store(reading, EXTENDED + i, dpcd_image_read(image, i)) < 0)
            return -1;
    unsigned lanes = dpcd_lanes(image);
    if (lanes != 1 && lanes != 2 && lanes != 4)
        return error_set(reader->error, "[dpcd] gives %u lanes in %s, not 1, 2 or 4", lanes,
                         dpcd_has_extended_capabilities(image) ? "2202" : "002");
    return 0;
}

static int read_all(struct reading *reading, const struct entry *lines, size_t count)
{
    struct reader *reader = reading->reader;
    size_t section_line = reader->line;
    int radix = 0;
    for (size_t i = 1; i < count && !radix; i++)
        radix = dpcd_offset_radix(lines[i - 1].value, lines[i].value);
    for (size_t i = 0; i < count; i++) {
        struct dpcd_line line;
        reader->line = lines[i].line;
        if (dpcd_line_parse(lines[i].value, radix, &line, reader->error) < 0 ||
            take_line(reading, &line) < 0)
            return -1;
    }
    if (reading->repeat_line)
        return refuse_repeat(reading);
    reader->line = section_line;
    return complete(reading);
}

static int read_lines(struct reader *reader, const struct entry *lines, size_t count)
{
    if (!count)
        return error_set(reader->error, "[dpcd] needs a line such as '000 = 11 0a 82 41'");
    struct reading *reading = allocate(1, sizeof *reading, reader->error);
    if (!reading)
        return -1;
    reading->reader = reader;
    reader->dpcd_line = reader->line;
    int result = read_all(reading, lines, count);
    free(reading);
    return result;
}

const struct section dpcd_section = {.name = "dpcd", .read_lines = read_lines};
