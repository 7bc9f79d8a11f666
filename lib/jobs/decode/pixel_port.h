/* Which bits of a waveform make up a parallel pixel port. */
#pragma once

#include "waveform/read/catalogue.h"

/* The single pins come before the buses. */
enum port_pin {
    PORT_CLOCK,
    PORT_DE,
    PORT_HS,
    PORT_VS,
    PORT_RGB,
    PORT_R,
    PORT_G,
    PORT_B,
    PORT_PINS
};
enum { PORT_MOST_PIXELS = 4 };

extern const char *const port_pin_names[PORT_PINS];

/* Starts as {0}. */
struct pixel_port {
    struct bus pins[PORT_PINS];
    unsigned pixels, bpc; /* 0 until it is completed, and if it has no pin */
};

/* A bus that is named again grows: the next pixel, or the next higher bits. */
int pixel_port_add(struct pixel_port *port, enum port_pin pin, const char *signal,
                   const struct catalogue *catalogue, panelsim_error *error);

/* Refuses a port that lacks a pin, and works out the pixels and their depth from the widths. */
int pixel_port_complete(struct pixel_port *port, panelsim_error *error);

/* Which pixel of a clock a bit of a bus belongs to, and its place in that pixel's word. */
unsigned pixel_port_place(const struct pixel_port *port, enum port_pin pin, unsigned bit,
                          unsigned *shift);
