#include "waveform/write/wave.h"

#include <stdlib.h>

#include "util/buffer.h"
#include "waveform/write/hierarchy.h"
#include "waveform/write/writer.h"

static int check_signals(const struct wave_signal *signals, size_t count, size_t pin_count,
                         panelsim_error *error)
{
    if (count < 1 || count > WAVE_MAX_SIGNALS)
        return error_set(error, "a trace holds 1 to %d signals, not %zu", WAVE_MAX_SIGNALS, count);
    if (pin_count > MIN(count, WAVE_MAX_PINS))
        return error_set(error, "%zu pins are more than the limit of %zu", pin_count,
                         MIN(count, WAVE_MAX_PINS));
    for (size_t i = 0; i < count; i++)
        if (signals[i].width < 1 || signals[i].width > (i < pin_count ? 1 : 64))
            return error_set(error, "signal '%s' cannot be %u bits wide", signals[i].path,
                             signals[i].width);
    return hierarchy_check(signals, count, error);
}

/* One line without "$end". FST needs that too, since its readers turn it into VCD. */
static char *harmless_comment(const char *comment, panelsim_error *error)
{
    struct buffer text = {0};
    for (const char *c = comment; *c; c++) {
        buffer_add(&text, (unsigned char)*c < ' ' ? " " : c, 1);
        if (!strncmp(c, "$end", 4))
            buffer_puts(&text, " ");
    }
    return buffer_take(&text, error);
}

static int begin(struct wave *wave, const char *path, struct wave_header header,
                 panelsim_error *error)
{
    wave->path = strdup(path);
    if (!wave->path)
        return error_memory(error);
    wave->file = wave->format->open_file(path, error);
    if (!wave->file)
        return -1;
    char *comment = header.comment ? harmless_comment(header.comment, error) : NULL;
    if (header.comment && !comment)
        return -1;
    header.comment = comment;
    wave->format->begin(wave, &header);
    free(comment);
    return wave_status(wave, error);
}

struct wave *wave_open(const char *path, const struct wave_signal *signals, size_t count,
                       size_t pin_count, const char *comment, panelsim_error *error)
{
    if (check_signals(signals, count, pin_count, error)) {
        error_add_context(error, "%s", path);
        return NULL;
    }
    const struct wave_format *format =
        path_ends_with(path, ".fst") ? &wave_format_fst : &wave_format_vcd;
    struct wave *wave = allocate(1, format->size, error);
    if (!wave)
        return NULL;
    wave->format = format;
    wave->pin_count = (unsigned)pin_count;
    wave->pin_mask = wave->unknown_pins = (1u << pin_count) - 1;
    for (size_t i = 0; i < count; i++) {
        wave->widths[i] = (uint8_t)signals[i].width;
        wave->unknown[i] = 'x';
    }
    if (!begin(wave, path, (struct wave_header){signals, count, comment}, error))
        return wave;
    wave_discard(wave);
    return NULL;
}

void wave_set(struct wave *wave, int64_t time_ps, unsigned signal, uint64_t value)
{
    wave->now_ps = MAX(wave->now_ps, time_ps);
    value &= UINT64_MAX >> (64 - wave->widths[signal]);
    uint64_t before;
    if (signal < wave->pin_count) {
        before = wave->pin_levels >> signal & 1;
        wave->pin_levels ^= (uint32_t)(before ^ value) << signal;
        wave->unknown_pins &= ~(1u << signal);
    } else {
        before = wave->values[signal];
        wave->values[signal] = value;
    }
    if (value == before && !wave->unknown[signal])
        return;
    wave->unknown[signal] = 0;
    wave->format->put_value(wave, signal, value);
}

void wave_set_unknown(struct wave *wave, int64_t time_ps, unsigned signal, char x_or_z)
{
    wave->now_ps = MAX(wave->now_ps, time_ps);
    char state = x_or_z == 'z' || x_or_z == 'Z' ? 'z' : 'x';
    if (wave->unknown[signal] == state)
        return;
    wave->unknown[signal] = state;
    if (signal < wave->pin_count)
        wave->unknown_pins |= 1u << signal;
    wave->format->put_unknown(wave, signal, state);
}

static void set_pins_singly(struct wave *wave, struct wave_step step)
{
    wave->now_ps = MAX(wave->now_ps, step.time_ps);
    uint32_t due = ((step.levels ^ wave->pin_levels) & wave->pin_mask) | wave->unknown_pins;
    for (; due; due &= due - 1) {
        unsigned pin = (unsigned)__builtin_ctz(due);
        wave_set(wave, step.time_ps, pin, step.levels >> pin);
    }
}

void wave_set_pins(struct wave *wave, const struct wave_step *steps, size_t count)
{
    for (; count && (wave->unknown_pins || !wave->format->put_pins); count--)
        set_pins_singly(wave, *steps++);
    if (count)
        wave->format->put_pins(wave, steps, count);
}

int wave_status(const struct wave *wave, panelsim_error *error)
{
    if (outfile_status(wave->file, error))
        return -1;
    if (wave->out_of_memory)
        return error_set(error, "%s: cannot write: out of memory", wave->path);
    return 0;
}

int wave_close(struct wave *wave, int64_t end_ps, panelsim_error *error)
{
    wave->now_ps = MAX(wave->now_ps, end_ps);
    wave->format->finish(wave);
    int status = wave_status(wave, error);
    if (!status) {
        status = outfile_commit(wave->file, error);
        wave->file = NULL;
    }
    wave_discard(wave);
    return status;
}

void wave_discard(struct wave *wave)
{
    if (!wave)
        return;
    if (wave->format->abandon)
        wave->format->abandon(wave);
    outfile_discard(wave->file);
    free(wave->path);
    free(wave);
}
