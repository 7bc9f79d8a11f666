/* A panel's parallel port: gathers its clocks, measures their rate, and feeds them in batches. */
#pragma once

#include "dpi_port.h"

struct port_input;

/* The caller passes it to free(). */
struct port_input *port_input_new(const struct dpi_port *port, panelsim_panel *panel,
                                  panelsim_error *error);

/* A rising edge. Its word lasts until the next one. */
int port_input_clock(struct port_input *input, int64_t time_ps, const uint32_t *aval,
                     const uint32_t *bval, panelsim_error *error);

/* Feeds the words that have ended by this time, and notices if the clock has stopped. */
int port_input_catch_up(struct port_input *input, int64_t time_ps, panelsim_error *error);

/* Feeds all that is left. */
int port_input_finish(struct port_input *input, panelsim_error *error);
