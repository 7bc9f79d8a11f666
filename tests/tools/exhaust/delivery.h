/* Gives a stream to a panel in each of the ways that a user can. */
#pragma once

#include "tools/exhaust/stream.h"

enum way { BY_PINS, BY_WORDS, BY_CAPTURE, WAY_COUNT };

/* The part of a stream that is given, and a pin that stays at one level for some of its clocks. */
struct input {
    const struct stream *stream;
    size_t first_clock, end_clock;
    unsigned more_bits; /* of the clock at the end; words have none */
    size_t held_from, held_until;
    unsigned held_pin;
    panelsim_level held_level;
};

struct delivery {
    enum way way;
    panelsim_settings *settings;
    bool stops_at_failure, has_failed;
    int capture_file;
};

/* The delivery must not move once it is open. */
void delivery_open(struct delivery *delivery, const struct stream *stream, enum way way);
void delivery_close(struct delivery *delivery);

/* The caller frees the report. */
panelsim_report *deliver(struct delivery *delivery, const struct input *input);
