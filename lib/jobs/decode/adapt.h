/* Fits the settings of a panel to the capture that will drive it. */
#pragma once

#include "datasheet/datasheet.h"
#include "waveform/read/input.h"

/* `sheet` is that of the named panel, or NULL for a generic one. */
struct adaptation {
    panelsim_settings *settings;
    const struct datasheet *sheet;
    struct notes *notes;
};

/* The link_kind that the panel or the options call for, or UNSET. */
int64_t adapt_wanted_kind(const struct adaptation *adaptation);

/* Gives a generic panel the link that was seen, where the options leave that open. `own_comment`
 * is that of one of our traces, or empty. */
int adapt_link(const struct adaptation *adaptation, const struct link *seen,
               const char *own_comment, panelsim_error *error);

/* The rate of a capture that has no times. `stated_mbps` is its own word on that, or 0. */
unsigned adapt_symbol_rate(const struct adaptation *adaptation, unsigned stated_mbps);

/* The pixel clock to take in place of a capture's own, or 0 to measure it. `doubt` says why the
 * capture cannot give one, and is NULL if it can. */
int adapt_pixel_clock(const struct adaptation *adaptation, const char *doubt, double *hz,
                      panelsim_error *error);

/* Keeps the panel's own trace from replacing the capture. */
int adapt_outputs(const struct adaptation *adaptation, const struct input *input,
                  panelsim_error *error);
