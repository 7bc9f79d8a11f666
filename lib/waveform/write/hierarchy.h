/* Turns dotted signal paths into nested scopes. */
#pragma once

#include "waveform/write/wave.h"

enum { WAVE_MAX_PATH = 255 };

struct hierarchy_visitor {
    void (*enter)(struct wave *wave, const char *scope);
    void (*leave)(struct wave *wave);
    /* The name of a vector ends in its range: "count [15:0]". */
    void (*declare)(struct wave *wave, unsigned signal, const char *name);
};

/* Refuses paths that repeat, or that a waveform file cannot hold. */
int hierarchy_check(const struct wave_signal *signals, size_t count, panelsim_error *error);

/* Enters each scope once. Scopes and signals come in the order of their first mention. */
void hierarchy_walk(const struct wave_signal *signals, size_t count,
                    const struct hierarchy_visitor *visitor, struct wave *wave);
