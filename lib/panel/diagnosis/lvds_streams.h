/* An excerpt of LVDS as a stream of bits on each pair, and what its shape alone tells: where the
 * clocks are, and which bits move as DE does. Pairs are numbered as panelsim_pin numbers them. */
#pragma once

#include "panel/diagnosis/evidence.h"

enum { LVDS_PINS = LVDS_MAX_CHANNELS * LVDS_CHANNEL_PINS, MOST_SAMPLED_LINES = 128 };

/* How many words a shifted stream may reach before or past the one that is asked for. */
enum { STREAM_MARGIN = 5 };

struct lvds_clock {
    bool found, inverted;
    unsigned pin; /* on which it arrives */
    int boundary; /* the bit at which it says that a word starts */
};

struct lvds_streams {
    const uint64_t *rows[LVDS_MAX_CHANNELS];
    size_t length;
    unsigned channels, pairs;
    double frame_width; /* of the frames that arrived, in words; NaN if none did */
    struct lvds_clock clocks[LVDS_MAX_CHANNELS];
};

/* A bit of the words that is high for equal times, with a long gap now and then. */
struct de_candidate {
    unsigned pin, slot;
    bool inverted;
    uint32_t width, period; /* in words */
    double duty;

    /* Lines from all over one frame, as the word in which each starts. */
    size_t line_count;
    uint32_t starts[MOST_SAMPLED_LINES];
    int32_t numbers[MOST_SAMPLED_LINES]; /* from the frame's top, or below 0 from its bottom */
};

void lvds_streams_open(struct lvds_streams *streams, const struct evidence *evidence);

/* Seven bits from bit `position` on, the first highest. A clock on a data pair is put back. */
static inline unsigned lvds_stream_bits(const struct lvds_streams *streams, unsigned pin,
                                        size_t position)
{
    pin = pin == streams->clocks[0].pin   ? PANELSIM_PIN_ODD_CLK
          : pin == streams->clocks[1].pin ? PANELSIM_PIN_EVEN_CLK
                                          : pin;
    unsigned shift = 8 * (pin % LVDS_CHANNEL_PINS);
    const uint64_t *words = streams->rows[pin / LVDS_CHANNEL_PINS] + position / LVDS_WORD_BITS;
    unsigned both = (words[0] >> shift & 0x7f) << LVDS_WORD_BITS | (words[1] >> shift & 0x7f);
    return both >> (LVDS_WORD_BITS - position % LVDS_WORD_BITS) & 0x7f;
}

static inline unsigned mirror_bits(unsigned bits)
{
    return (bits * UINT64_C(0x0202020202) & UINT64_C(0x010884422010)) % 1023 >> 1;
}

/* The likeliest candidates and their number, or NULL on failure. The caller frees them. */
struct de_candidate *lvds_find_de(const struct lvds_streams *streams, size_t *count,
                                  panelsim_error *error);
