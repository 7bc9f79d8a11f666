/* A source's parallel port: its clock, a word for each period, and the slow pins beside them. */
#pragma once

#include "dpi_pins.h"
#include "dpi_port.h"

struct port_output;

/* The caller passes it to free(). */
struct port_output *port_output_new(const struct dpi_port *port, panelsim_source *source,
                                    panelsim_error *error);

/* Brings the clock and the slow pins up to `time_ps`. Returns 1 with the time of the next change,
 * 0 at the end, or -1. */
int port_output_step(struct port_output *output, int64_t time_ps, struct planes *pins,
                     int64_t *next_ps, panelsim_error *error);

const uint32_t *port_output_word(const struct port_output *output);
