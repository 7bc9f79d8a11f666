#include "panel/monitor/port_pins.h"

#include <math.h>

#include "protocol/pixel_port.h"

enum { NO_SYNCS = PANELSIM_NO_HS | PANELSIM_NO_VS };

static const struct {
    const char *name;
    unsigned unknown, mask, when; /* it counts if the controls of `mask` are as in `when` */
    bool is_sync;
} signals[PORT_SIGNALS] = {
    {"DE", PANELSIM_X_DE, 0, 0, false},
    {"HS", PANELSIM_X_HS, PANELSIM_NO_HS, 0, true},
    {"VS", PANELSIM_X_VS, PANELSIM_NO_VS, 0, true},
    {"a bit of RGB", PANELSIM_X_RGB, PANELSIM_DE, PANELSIM_DE, false},
};

void port_pins_begin_block(struct port_pins *pins, const struct block *block)
{
    const uint64_t *kept = block_row(block, PORT_ROW);
    unsigned ever = 0, always = pins->any_clock ? pins->lacking : NO_SYNCS;
    for (size_t i = 0; i < block_row_length(block); i++) {
        ever |= port_controls(kept[i]);
        always &= port_controls(kept[i]);
    }
    pins->lacking = always;
    pins->any_clock = true;
    pins->block =
        ever & (PANELSIM_X_DE | PANELSIM_X_HS | PANELSIM_X_VS | PANELSIM_X_RGB) ? block : NULL;
    pins->read = 0;
}

/* A pixel is timed by its middle, which no rounding moves into another line. */
static void read_until(struct port_pins *pins, int64_t until_ps)
{
    const struct block *block = pins->block;
    for (; block && pins->read < block_row_length(block); pins->read++) {
        int64_t time_ps = bit_time(&block->times, ((double)pins->read + 0.5) * LVDS_WORD_BITS);
        if (time_ps >= until_ps)
            return;
        unsigned controls = port_controls(block_row(block, PORT_ROW)[pins->read]);
        for (size_t i = 0; i < PORT_SIGNALS; i++) {
            if (!(controls & signals[i].unknown) || (controls & signals[i].mask) != signals[i].when)
                continue;
            if (!pins->unknown[i].seen)
                pins->unknown[i].first_ps = time_ps;
            pins->unknown[i].seen = true;
            pins->unknown[i].last_ps = time_ps;
        }
    }
}

void port_pins_end_block(struct port_pins *pins)
{
    read_until(pins, INT64_MAX);
    pins->block = NULL;
}

static void check_levels(struct port_pins *pins, struct video *video, int64_t end_ps, bool counts)
{
    struct results *results = video->results;
    read_until(pins, end_ps);
    for (size_t i = 0; i < PORT_SIGNALS; i++) {
        if (!pins->unknown[i].seen || pins->unknown[i].first_ps >= end_ps)
            continue;
        if (counts && pins->unknown[i].last_ps >= video->line_start_ps &&
            (!signals[i].is_sync || results->sheet.uses_syncs))
            results_flag(results, CHECK_PIN_LEVELS, PANELSIM_FAIL,
                         video_place(video, MAX(pins->unknown[i].first_ps, video->line_start_ps)),
                         "%s is x or z when it is sampled", signals[i].name);
        pins->unknown[i].seen = pins->unknown[i].last_ps >= end_ps;
        pins->unknown[i].first_ps = end_ps;
    }
}

void port_pins_end_line(struct port_pins *pins, struct video *video, const struct video_line *line,
                        bool counts)
{
    struct results *results = video->results;
    check_levels(pins, video, line->end_ps, counts);
    if (counts && results->sheet.has_table && link_pixels_per_clock(&results->sheet.link) == 2 &&
        fmod(line->h.total, 2) == 1)
        results_flag(results, CHECK_RASTER, PANELSIM_FAIL, video_place(video, video->line_start_ps),
                     "a line lasts %.0f pixels, and the panel's two channels need an even number",
                     line->h.total);
}

const char *port_pins_silence(const struct port_pins *pins)
{
    return pins->unknown[0].seen ? "the clock runs, but DE was x or z, and never rose" : NULL;
}

void port_pins_finish(const struct port_pins *pins, struct results *results)
{
    if (results->frame_count == 0)
        return;
    results_flag(results, CHECK_PIN_LEVELS, PANELSIM_PASS, NOWHERE, "no x or z was sampled");
    const char *names = pins->lacking == NO_SYNCS         ? "HS and VS are"
                        : pins->lacking == PANELSIM_NO_HS ? "HS is"
                                                          : "VS is";
    if (pins->lacking && results->sheet.uses_syncs)
        results_flag(results, CHECK_SYNCS, PANELSIM_WARN, NOWHERE,
                     "%s not connected, so the syncs that time this panel are not checked", names);
}
