/* What wave.c shares with the writer of each format. */
#pragma once

#include <endian.h>
#include <string.h>

#include "util/output/outfile.h"
#include "waveform/write/wave.h"

/* `count` is the number of signals, and `comment` may be NULL. */
struct wave_header {
    const struct wave_signal *signals;
    size_t count;
    const char *comment;
};

/* Every change happens at `wave->now_ps`, and differs from the value before it. */
struct wave_format {
    size_t size; /* of the writer's struct, which begins with a struct wave */
    struct outfile *(*open_file)(const char *path, panelsim_error *error);
    void (*begin)(struct wave *wave, const struct wave_header *header);
    void (*put_value)(struct wave *wave, unsigned signal, uint64_t value);
    void (*put_unknown)(struct wave *wave, unsigned signal, char x_or_z);
    /* An optional short cut for pins that are all known. It updates `now_ps` and `pin_levels`. */
    void (*put_pins)(struct wave *wave, const struct wave_step *steps, size_t count);
    /* Marks the end, hands over what is held back, and releases the rest. */
    void (*finish)(struct wave *wave);
    /* Optional: releases without finishing. */
    void (*abandon)(struct wave *wave);
};

extern const struct wave_format wave_format_vcd, wave_format_fst;

struct wave {
    const struct wave_format *format;
    struct outfile *file;
    char *path;
    bool out_of_memory;
    int64_t now_ps;
    unsigned pin_count;
    uint32_t pin_mask, pin_levels, unknown_pins;
    uint8_t widths[WAVE_MAX_SIGNALS];
    char unknown[WAVE_MAX_SIGNALS];    /* 'x', 'z', or 0 while the signal has a value */
    uint64_t values[WAVE_MAX_SIGNALS]; /* of the signals that are not pins */
};

/* Writes `width` binary digits, the highest first, and may overwrite up to seven bytes more. */
static inline char *wave_put_digits(char *out, uint64_t value, unsigned width)
{
    value <<= 64 - width;
    for (unsigned done = 0; done < width; done += 8, value <<= 8) {
        /* The product has bit 7 - n of the byte at the top of its byte n. */
        uint64_t digits = (value >> 56) * 0x8040201008040201u >> 7 & 0x0101010101010101u;
        digits = htole64(digits | 0x3030303030303030u);
        memcpy(out + done, &digits, sizeof digits);
    }
    return out + width;
}
