/* Writes waveforms at 1 ps as VCD, gzipped VCD or FST. It knows nothing of panels. */
#pragma once

#include "protocol/pins.h"

enum { WAVE_MAX_SIGNALS = 90, WAVE_MAX_PINS = 12 };

struct wave_signal {
    const char *path; /* "panelsim.lvds.odd.clk"; signals of one scope need not be neighbours */
    unsigned width;   /* 1 to 64 */
};

struct wave;

/* The format follows the ending: .fst, .vcd.gz, else VCD. A signal's id is its index, and it starts
 * as x. The first `pin_count` are one bit wide. `comment` may be NULL. */
struct wave *wave_open(const char *path, const struct wave_signal *signals, size_t count,
                       size_t pin_count, const char *comment, panelsim_error *error);

/* A time before the latest counts as the latest. A value that is already there writes nothing. */
void wave_set(struct wave *wave, int64_t time_ps, unsigned signal, uint64_t value);
void wave_set_unknown(struct wave *wave, int64_t time_ps, unsigned signal, char x_or_z);

/* The fast way to set all the pins, many times over. */
void wave_set_pins(struct wave *wave, const struct wave_step *steps, size_t count);

/* -1 with the error set once a write has failed. */
int wave_status(const struct wave *wave, panelsim_error *error);

/* Both free `wave`. Discarding NULL does nothing. */
int wave_close(struct wave *wave, int64_t end_ps, panelsim_error *error);
void wave_discard(struct wave *wave);
