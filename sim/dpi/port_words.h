/* Takes the words of a panel's parallel port apart, into what the library is fed. */
#pragma once

#include "dpi_port.h"

enum { PORT_BATCH_CLOCKS = 1024 };

struct port_clock {
    uint32_t aval[PANELSIM_DPI_WORD_PARTS], bval[PANELSIM_DPI_WORD_PARTS];
};

struct port_words {
    struct dpi_port port;
    panelsim_panel *panel;
    struct port_clock clocks[PORT_BATCH_CLOCKS + 1];

    unsigned lanes;        /* that have carried something since the clock last started */
    unsigned driven_flags; /* of DE, HS and VS, those that have been anything but z */

    uint64_t values[PORT_BATCH_CLOCKS * PORT_MOST_SAMPLES];
    uint16_t shorts[PORT_BATCH_CLOCKS * PORT_MOST_SAMPLES * PORT_MOST_LANES];
};

/* Feeds `count` of the clocks from `first` on, evenly spaced. */
int port_words_feed(struct port_words *words, size_t first, size_t count, int64_t start_ps,
                    double period_ps, panelsim_error *error);

/* The clock stopped after the last word that was fed, which ended over a period before this time.
 */
int port_words_stop(struct port_words *words, int64_t time_ps, double period_ps,
                    panelsim_error *error);
