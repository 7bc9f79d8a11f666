/* The signals of a trace, and the GTKWave layout that shows them. */
#pragma once

#include "report/port.h"
#include "util/buffer.h"
#include "video/link.h"
#include "waveform/write/wave.h"

enum trace_signal {
    TRACE_STATE,
    TRACE_FAILURE,
    TRACE_FRAME,
    TRACE_LINE,
    TRACE_DE,
    TRACE_HS,
    TRACE_VS,
    TRACE_VERTICAL_BLANK,
    TRACE_TRAINING,
    TRACE_SCREEN,
    TRACE_PSR,
    TRACE_SLOW_PIN,                                          /* one for each */
    TRACE_PIN = TRACE_SLOW_PIN + PIN_COUNT - FIRST_SLOW_PIN, /* one for each main-link pin */
    TRACE_PIXEL = TRACE_PIN + 12,                            /* one for each channel or lane */
    TRACE_SYMBOL = TRACE_PIXEL + EDP_MAX_LANES,
    TRACE_BYTE = TRACE_SYMBOL + EDP_MAX_LANES,
    TRACE_SIGNAL_COUNT = TRACE_BYTE + EDP_MAX_LANES
};

enum radix { RADIX_BINARY, RADIX_DECIMAL, RADIX_HEX, RADIX_TEXT };

struct trace_signals {
    int ids[TRACE_SIGNAL_COUNT]; /* in the wave; -1 for those that this link lacks */
    size_t count, pin_count;
    struct wave_signal declared[TRACE_SIGNAL_COUNT];
    struct {
        char path[48];
        const char *group;
        enum radix radix;
        bool idle; /* a slow pin that nothing has driven, and that the layout leaves out */
    } shown[TRACE_SIGNAL_COUNT];
};

void trace_signals_declare(struct trace_signals *signals, const struct link *link,
                           const struct port *port);

/* A save file for GTKWave that opens on the times given. */
void trace_signals_layout(const struct trace_signals *signals, int64_t from_ps, int64_t to_ps,
                          int64_t marker_ps, struct buffer *out);

/* Up to eight characters as a value, for a signal that is shown as text. */
uint64_t trace_text(const char *text);
