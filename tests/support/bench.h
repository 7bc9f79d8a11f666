/* A panel on its own, for tests that play the transmitter. */
#pragma once

#include "support/jobs.h"

/* A panel file for 16x6 pixels, with `link` and `extra` as further lines of [link] and the end. */
const char *tiny_panel(const char *link, const char *extra);

panelsim_panel *open_panel(const char *pattern, ...) PRINTF_LIKE(1, 2);
panelsim_source *open_source(const char *pattern, ...) PRINTF_LIKE(1, 2);
void set_pin(panelsim_panel *panel, int64_t time_ps, int pin, int level);

struct aux_style {
    int64_t half_bit_ps;
    int zeros; /* of the preamble */
    bool inverted;
};

/* Sends a request, given as hex bytes, on AUX. Returns the time at which it lets go of the pin. */
int64_t send_aux(panelsim_panel *panel, int64_t time_ps, struct aux_style style,
                 const char *request);

/* Frees the panel. */
const panelsim_report *finish_panel(panelsim_panel *panel);

#define assert_ok(call)                                                                            \
    do {                                                                                           \
        panelsim_error error;                                                                      \
        if ((call) < 0)                                                                            \
            assert_string_equal(error.message, "");                                                \
    } while (0)
