/* Which bit of a waveform drives which pin, and its text in the setting "pins". */
#pragma once

#include "jobs/decode/pixel_port.h"
#include "protocol/pins.h"
#include "util/notes.h"
#include "video/link.h"
#include "waveform/read/catalogue.h"

/* By panelsim_pin. A pin with no signal is undriven. */
struct pin_map {
    struct bit bits[PIN_COUNT];
};

/* The pins of parallel pixels go to `port`. */
int pin_map_parse(struct pin_map *map, struct pixel_port *port, const char *text,
                  const struct catalogue *catalogue, panelsim_error *error);

/* Takes the main link's pins from one of our own traces; false if this is not one. */
bool pin_map_find_own(struct pin_map *map, const struct catalogue *catalogue);

/* Adds each slow pin for which just one signal has the pin's own name. */
void pin_map_find_slow(struct pin_map *map, const struct catalogue *catalogue, struct notes *notes);

/* Whether it has AUX, and no pin of the main link. */
bool pin_map_is_aux_alone(const struct pin_map *map);

/* The kind, and the lanes or the channels and the usual mapping for that many pairs. */
struct link pin_map_link(const struct pin_map *map);

/* Appends the map as the setting would give it. */
void pin_map_format(const struct pin_map *map, const struct catalogue *catalogue, char *text,
                    size_t size);

/* Says which pins were found, in as many notes as that takes. */
void pin_map_note(const struct pin_map *map, const struct catalogue *catalogue,
                  struct notes *notes);
