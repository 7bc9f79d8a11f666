/* Finds the fewest faults that turn what was meant into what arrived on each LVDS pair. */
#pragma once

#include "panel/diagnosis/lvds_streams.h"

enum pair_state { PAIR_ABSENT, PAIR_CARRIES, PAIR_STUCK, PAIR_UNEXPLAINED };

/* What one of the panel's pairs receives. */
struct pair_fit {
    enum pair_state state;
    unsigned source; /* the source's pair */
    bool inverted;
    int skew; /* bits late */
};

struct lvds_fit {
    unsigned cost;
    enum lvds_mapping mapping; /* the source's */
    unsigned channels;
    uint32_t frame;
    bool by_picture;     /* the colour bits were compared too */
    bool ignores_a_pair; /* one that moves, and that such a source would not drive */
    bool swapped_channels, mirrored, inverted_de;
    int offset; /* bits by which the data is late for the clock */
    int origin; /* a word starts at this bit of the odd channel's stream, give or take words */
    struct pair_fit pairs[LVDS_PINS];
};

/* The source's pair that a pin of the panel would get with no pairs crossed. */
static inline unsigned lvds_fit_nominal(const struct lvds_fit *fit, unsigned pin)
{
    return fit->swapped_channels ? (pin + LVDS_CHANNEL_PINS) % LVDS_PINS : pin;
}

/* The bits of the source's word that `pin` brings, for the word that the origin puts at `word`. */
unsigned lvds_fit_bits(const struct lvds_fit *fit, const struct lvds_streams *streams, unsigned pin,
                       size_t word);

/* Gives the best fit, and another that is as good if there is one. Returns how many, or -1. */
int lvds_fit_search(const struct evidence *evidence, const struct lvds_streams *streams,
                    struct lvds_fit fits[2], panelsim_error *error);
