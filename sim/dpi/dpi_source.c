/* A source that gives all its pins at once, and single pixels of what it sends. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "dpi_pins.h"
#include "dpi_settings.h"
#include "port_output.h"

struct dpi_source {
    panelsim_source *source;
    struct port_output *output; /* NULL for a serial port */
    panelsim_error error;
    struct planes heard, driven;
    panelsim_change next;
    bool running;

    uint8_t *picture;
    int picture_frame, width, height;
};

static void start_source(struct dpi_source *self, const struct dpi_port *port)
{
    if (port->kind != DPI_SERIAL &&
        !(self->output = port_output_new(port, self->source, &self->error)))
        return;
    self->width = (int)panelsim_source_figure(self->source, "h_active");
    self->height = (int)panelsim_source_figure(self->source, "v_active");
    self->picture = calloc((size_t)self->width * self->height, 3);
    self->running = self->picture;
    self->error = self->running ? (panelsim_error){""} : (panelsim_error){DPI_NO_MEMORY};
}

void *panelsim_dpi_source_open(const char *port_name, int width, int depth, const char *name,
                               const char *options, const char *overrides)
{
    struct dpi_source *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->heard = self->driven = PLANES_UNDRIVEN;
    self->next.pin = PANELSIM_PIN_NONE;
    self->picture_frame = -1;
    struct dpi_port port;
    if (port_from_parameters(&port, port_name, width, depth, &self->error) < 0)
        return self;
    panelsim_settings *settings = dpi_settings_new(&port, name, options, overrides, &self->error);
    self->source = settings ? panelsim_source_new(settings, &self->error) : NULL;
    panelsim_settings_free(settings);
    if (self->source)
        start_source(self, &port);
    return self;
}

void *panelsim_dpi_source_new(const char *link, const char *name, const char *options)
{
    return panelsim_dpi_source_open(link, 0, 0, name, options, "");
}

void panelsim_dpi_source_free(void *handle)
{
    struct dpi_source *self = handle;
    if (!self)
        return;
    panelsim_source_free(self->source);
    free(self->output);
    free(self->picture);
    free(self);
}

const char *panelsim_dpi_source_error(void *handle)
{
    const struct dpi_source *self = handle;
    return self ? self->error.message : DPI_NO_MEMORY;
}

void panelsim_dpi_source_hear(void *handle, long long time_ps, long long aval, long long bval)
{
    struct dpi_source *self = handle;
    const struct planes pins = {(uint64_t)aval, (uint64_t)bval};
    for (panelsim_change change;
         self && self->running && planes_follow(&self->heard, pins, &change);)
        self->running = panelsim_source_set_pin(self->source, time_ps, change.pin, change.level,
                                                &self->error) == 0;
}

long long panelsim_dpi_source_step(void *handle, long long time_ps, long long *aval,
                                   long long *bval)
{
    struct dpi_source *self = handle;
    /* The source is asked for a change only once the simulation has reached the one before it. */
    while (self->running && self->next.time_ps <= time_ps) {
        planes_apply(&self->driven, &self->next);
        panelsim_error error;
        int result = self->output ? port_output_step(self->output, time_ps, &self->driven,
                                                     &self->next.time_ps, &error)
                                  : panelsim_source_next_change(self->source, &self->next, &error);
        if (result < 0)
            self->error = error;
        self->running = result == 1;
    }
    *aval = (long long)self->driven.aval;
    *bval = (long long)self->driven.bval;
    return self->running ? self->next.time_ps : -1;
}

void panelsim_dpi_source_word(void *handle, uint32_t *word)
{
    static const uint32_t none[PANELSIM_DPI_WORD_PARTS];
    const struct dpi_source *self = handle;
    memcpy(word, self && self->output ? port_output_word(self->output) : none, sizeof none);
}

double panelsim_dpi_source_figure(void *handle, const char *key)
{
    const struct dpi_source *self = handle;
    return self && self->source ? panelsim_source_figure(self->source, key) : NAN;
}

int panelsim_dpi_source_pixel(void *handle, int frame, int x, int y)
{
    struct dpi_source *self = handle;
    if (!self || !self->picture || frame < 0 || x < 0 || x >= self->width || y < 0 ||
        y >= self->height)
        return -1;
    if (frame != self->picture_frame)
        panelsim_source_picture(self->source, (uint32_t)frame, self->picture);
    self->picture_frame = frame;
    const uint8_t *rgb = self->picture + ((size_t)y * self->width + x) * 3;
    return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}
