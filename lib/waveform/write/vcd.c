/* Value change dumps (IEEE 1364, clause 18). Text is copied from tables in pieces of a fixed size,
 * and the position then moves on by as much of the piece as counts. */
#include <stdio.h>

#include "waveform/write/hierarchy.h"
#include "waveform/write/writer.h"

enum {
    FIRST_ID = '!',
    FLUSH_SIZE = 256 << 10,
    MAX_STEP_SIZE = 80, /* a timestamp and all the pins, with what their pieces overwrite */
    STEPS_PER_BATCH = 64,
    GROUP_PINS = 4,
    ERA_PS = 1000000, /* timestamps of one era differ only in their last six digits */
};

/* The lines for one group of pins. */
struct pin_lines {
    char text[15];
    uint8_t length;
};

struct vcd {
    struct wave wave;
    int64_t stamped_ps;
    int64_t era_start_ps;
    char era_text[16]; /* "#" and the digits that the era's timestamps share */
    size_t era_length;
    char three_digits[1000][4]; /* with a line end after them */
    /* The index is the pins that changed, times 16, plus their levels. */
    struct pin_lines pin_lines[WAVE_MAX_PINS / GROUP_PINS][256];
    size_t used;
    char text[FLUSH_SIZE + STEPS_PER_BATCH * MAX_STEP_SIZE];
};

static char *put_decimal(char *out, uint64_t number)
{
    char digits[20];
    size_t first = sizeof digits;
    do
        digits[--first] = (char)('0' + number % 10);
    while (number /= 10);
    return mempcpy(out, digits + first, sizeof digits - first);
}

static __attribute__((noinline)) char *put_time_in_new_era(struct vcd *vcd, char *out,
                                                           int64_t time_ps)
{
    /* The first era is never entered: its timestamps have fewer than six digits. */
    if (time_ps >= ERA_PS) {
        vcd->era_start_ps = time_ps - time_ps % ERA_PS;
        vcd->era_length =
            (size_t)(put_decimal(vcd->era_text + 1, (uint64_t)time_ps / ERA_PS) - vcd->era_text);
    }
    *out++ = '#';
    out = put_decimal(out, (uint64_t)time_ps);
    *out++ = '\n';
    return out;
}

static inline char *put_time(struct vcd *vcd, char *out, int64_t time_ps)
{
    uint64_t offset = (uint64_t)time_ps - (uint64_t)vcd->era_start_ps;
    if (offset >= ERA_PS)
        return put_time_in_new_era(vcd, out, time_ps);
    char *digits = out + vcd->era_length;
    memcpy(out, vcd->era_text, sizeof vcd->era_text);
    memcpy(digits, vcd->three_digits[(uint32_t)offset / 1000], 4);
    memcpy(digits + 3, vcd->three_digits[(uint32_t)offset % 1000], 4);
    return digits + 7;
}

static void flush(struct vcd *vcd)
{
    outfile_write(vcd->wave.file, vcd->text, vcd->used);
    vcd->used = 0;
}

static inline void advance(struct vcd *vcd, const char *end)
{
    vcd->used = (size_t)(end - vcd->text);
    if (vcd->used >= FLUSH_SIZE)
        flush(vcd);
}

/* Where the next change goes, after a timestamp if one is due. */
static inline char *begin_change(struct vcd *vcd)
{
    char *out = vcd->text + vcd->used;
    if (vcd->stamped_ps == vcd->wave.now_ps)
        return out;
    vcd->stamped_ps = vcd->wave.now_ps;
    return put_time(vcd, out, vcd->stamped_ps);
}

static inline void put_change(struct wave *wave, unsigned signal, uint64_t value, char x_or_z)
{
    struct vcd *vcd = (struct vcd *)wave;
    unsigned width = wave->widths[signal];
    char *out = begin_change(vcd);
    if (width > 1)
        *out++ = 'b';
    if (x_or_z)
        *out++ = x_or_z;
    else
        out = wave_put_digits(out, value, width);
    if (width > 1)
        *out++ = ' ';
    *out++ = (char)(FIRST_ID + signal);
    *out++ = '\n';
    advance(vcd, out);
}

static void put_value(struct wave *wave, unsigned signal, uint64_t value)
{
    put_change(wave, signal, value, 0);
}

static void put_unknown(struct wave *wave, unsigned signal, char x_or_z)
{
    put_change(wave, signal, 0, x_or_z);
}

static inline char *put_group(const struct vcd *vcd, char *out, unsigned group, uint32_t changed,
                              uint32_t levels)
{
    unsigned shift = group * GROUP_PINS;
    const struct pin_lines *lines =
        &vcd->pin_lines[group][(changed >> shift & 15) << 4 | (levels >> shift & 15)];
    size_t length = lines->length;
    memcpy(out, lines, sizeof *lines);
    return out + length;
}

static inline __attribute__((always_inline)) void
put_batch(struct vcd *vcd, const struct wave_step *steps, size_t count, bool few_pins)
{
    int64_t now_ps = vcd->wave.now_ps, stamped_ps = vcd->stamped_ps;
    uint32_t levels = vcd->wave.pin_levels, mask = vcd->wave.pin_mask;
    char *out = vcd->text + vcd->used;
    for (size_t i = 0; i < count; i++) {
        uint32_t changed = (steps[i].levels ^ levels) & mask;
        levels ^= changed;
        now_ps = MAX(now_ps, steps[i].time_ps);
        if (few_pins) {
            /* With few pins, whether any changed is unpredictable, so this avoids a branch: the
             * timestamp is always written, and kept only if it is due. */
            bool stamp = (changed != 0) & (now_ps != stamped_ps);
            out += (put_time(vcd, out, now_ps) - out) & -(ptrdiff_t)stamp;
            stamped_ps += (now_ps - stamped_ps) & -(int64_t)stamp;
        } else if (changed && now_ps != stamped_ps) {
            out = put_time(vcd, out, now_ps);
            stamped_ps = now_ps;
        }
        out = put_group(vcd, out, 0, changed, levels);
        if (!few_pins)
            out = put_group(vcd, out, 1, changed, levels);
        if (!few_pins && mask >> 2 * GROUP_PINS)
            out = put_group(vcd, out, 2, changed, levels);
    }
    vcd->wave.now_ps = now_ps;
    vcd->wave.pin_levels = levels;
    vcd->stamped_ps = stamped_ps;
    advance(vcd, out);
}

static void put_pins(struct wave *wave, const struct wave_step *steps, size_t count)
{
    for (size_t done = 0; done < count; done += STEPS_PER_BATCH) {
        size_t batch = MIN(count - done, STEPS_PER_BATCH);
        if (wave->pin_count <= GROUP_PINS)
            put_batch((struct vcd *)wave, steps + done, batch, true);
        else
            put_batch((struct vcd *)wave, steps + done, batch, false);
    }
}

static void fill_pin_lines(struct pin_lines *lines, unsigned first_pin, unsigned changed,
                           unsigned levels)
{
    for (unsigned pin = 0; pin < GROUP_PINS; pin++) {
        if (!(changed >> pin & 1))
            continue;
        lines->text[lines->length++] = (char)('0' + (levels >> pin & 1));
        lines->text[lines->length++] = (char)(FIRST_ID + first_pin + pin);
        lines->text[lines->length++] = '\n';
    }
}

static void fill_tables(struct vcd *vcd)
{
    vcd->era_start_ps = -ERA_PS;
    vcd->era_text[0] = '#';
    for (unsigned n = 0; n < 1000; n++) {
        const char digits[] = {'0' + n / 100, '0' + n / 10 % 10, '0' + n % 10, '\n'};
        memcpy(vcd->three_digits[n], digits, sizeof digits);
    }
    for (unsigned group = 0; group < COUNT_OF(vcd->pin_lines); group++)
        for (unsigned index = 0; index < 256; index++)
            fill_pin_lines(&vcd->pin_lines[group][index], group * GROUP_PINS, index >> 4, index);
}

/* Only for the header, which comes before anything in `text`. */
static void put_section(struct wave *wave, const char *keyword, const char *body)
{
    outfile_write(wave->file, keyword, strlen(keyword));
    outfile_write(wave->file, body, strlen(body));
    outfile_write(wave->file, " $end\n", strlen(" $end\n"));
}

static void enter_scope(struct wave *wave, const char *scope)
{
    put_section(wave, "$scope module ", scope);
}

static void leave_scope(struct wave *wave)
{
    put_section(wave, "$upscope", "");
}

static void declare(struct wave *wave, unsigned signal, const char *name)
{
    char start[32];
    snprintf(start, sizeof start, "$var wire %d %c ", wave->widths[signal], FIRST_ID + (int)signal);
    put_section(wave, start, name);
}

static void begin(struct wave *wave, const struct wave_header *header)
{
    static const struct hierarchy_visitor visitor = {enter_scope, leave_scope, declare};
    struct vcd *vcd = (struct vcd *)wave;
    fill_tables(vcd);
    put_section(wave, "$version ", "panelsim");
    if (header->comment)
        put_section(wave, "$comment ", header->comment);
    put_section(wave, "$timescale ", "1ps");
    hierarchy_walk(header->signals, header->count, &visitor, wave);
    put_section(wave, "$enddefinitions", "");
    advance(vcd, stpcpy(vcd->text, "#0\n$dumpvars\n"));
    for (unsigned signal = 0; signal < header->count; signal++)
        put_unknown(wave, signal, 'x');
    advance(vcd, stpcpy(vcd->text + vcd->used, "$end\n"));
}

static void finish(struct wave *wave)
{
    struct vcd *vcd = (struct vcd *)wave;
    advance(vcd, begin_change(vcd));
    flush(vcd);
}

const struct wave_format wave_format_vcd = {
    .size = sizeof(struct vcd),
    .open_file = outfile_open,
    .begin = begin,
    .put_value = put_value,
    .put_unknown = put_unknown,
    .put_pins = put_pins,
    .finish = finish,
};
