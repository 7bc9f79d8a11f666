#include "jobs/decode/pixel_feed.h"

#include <stdlib.h>
#include <string.h>

#include "jobs/attach/attach.h"
#include "jobs/decode/activity.h"
#include "util/arithmetic.h"

enum {
    RUN_CLOCKS = 512,
    MOST_PROBES = PORT_RGB + WIDEST_BUS + PIN_COUNT,
    LONGEST_STILLNESS = 1 << 24, /* in samples; more than any frame */
};

/* No pixel clock is outside these periods. */
#define SHORTEST_PERIOD_PS 1000.0
#define LONGEST_PERIOD_PS (100.0 * PS_PER_US)

/* A period that differs from those before it by more is no part of their run. */
#define PERIOD_STEP 1.5

struct sample {
    uint64_t rgb[PORT_MOST_PIXELS], unknown[PORT_MOST_PIXELS];
    uint16_t controls;
};

struct target {
    enum { TARGET_CLOCK, TARGET_CONTROL, TARGET_COLOUR, TARGET_SLOW } kind;
    unsigned index; /* of the pixel, or the panelsim_pin */
    uint64_t high, unknown;
};

struct feed {
    const struct pixel_port *port;
    const struct pixel_timing *timing;
    panelsim_panel *panel;
    struct bit bits[MOST_PROBES];
    struct target targets[MOST_PROBES + 1]; /* by probe */
    size_t probe_count;

    /* A flip-flop takes what stood before the time step of its clock's edge. */
    struct sample now, before;
    int64_t step_ps;
    uint32_t clock, clock_before;

    /* Clocks at one rate, not yet sent. The period is 0 until there have been two. */
    uint16_t controls[RUN_CLOCKS];
    uint64_t rgb[RUN_CLOCKS * PORT_MOST_PIXELS];
    size_t count;
    int64_t first_ps, last_ps;
    double period_ps;
};

int pixel_timing_study(struct recording *recording, const struct pixel_port *port,
                       struct pixel_timing *timing, panelsim_error *error)
{
    bool clocked = port->pins[PORT_CLOCK].width > 0;
    const char *name = recording->input->name;
    if (!clocked && recording->format != &vcd_format)
        return error_set(error, "%s: pclk is missing, which only a VCD file can do without", name);
    if (recording_probe(recording, port->pins[PORT_CLOCK].bits, clocked, error) < 0 ||
        recording_mark(recording, error) < 0)
        return -1;
    struct activity clock = {0};
    recording->finds_grid = !clocked;
    for (int more = 1; more && !activity_is_steady(&clock);) {
        if ((more = recording_read(recording, error)) < 0)
            return -1;
        for (size_t i = 0; i < recording->change_count; i++)
            activity_add(&clock, recording->changes[i].time_ps,
                         (panelsim_level)recording->changes[i].level);
    }
    recording->finds_grid = false;
    recording_rewind(recording);
    if (!clocked) {
        *timing = (struct pixel_timing){MAX(recording->grid_ps, 1), "has no pixel clock", 0};
        return 0;
    }
    if (!activity_is_steady(&clock))
        return error_set(error,
                         "%s: pclk never runs steadily; if there is one sample a clock, as from an "
                         "FPGA's logic analyser, leave it out of --pins",
                         name);
    double period_ps = activity_period(&clock);
    bool real = period_ps > SHORTEST_PERIOD_PS && period_ps < LONGEST_PERIOD_PS;
    timing->doubt = real && !recording->timescale_assumed ? NULL : "has no real time base";
    return 0;
}

static void add_probe(struct feed *feed, struct bit bit, struct target target)
{
    feed->bits[feed->probe_count++] = bit;
    feed->targets[feed->probe_count] = target;
    if (target.kind == TARGET_CONTROL)
        feed->now.controls |= (uint16_t)target.unknown;
    else if (target.kind == TARGET_COLOUR)
        feed->now.unknown[target.index] |= target.high;
}

static void list_probes(struct feed *feed, const struct pin_map *map)
{
    static const struct target singles[PORT_RGB] = {
        [PORT_CLOCK] = {TARGET_CLOCK, 0, 0, 0},
        [PORT_DE] = {TARGET_CONTROL, 0, PANELSIM_DE, PANELSIM_X_DE},
        [PORT_HS] = {TARGET_CONTROL, 0, PANELSIM_HS, PANELSIM_X_HS},
        [PORT_VS] = {TARGET_CONTROL, 0, PANELSIM_VS, PANELSIM_X_VS},
    };
    const struct bus *pins = feed->port->pins;
    feed->now.controls =
        (pins[PORT_HS].width ? 0 : PANELSIM_NO_HS) | (pins[PORT_VS].width ? 0 : PANELSIM_NO_VS);
    for (enum port_pin pin = 0; pin < PORT_PINS; pin++) {
        for (unsigned i = 0, shift; i < pins[pin].width; i++) {
            struct target target = {.kind = TARGET_COLOUR};
            if (pin < PORT_RGB) {
                target = singles[pin];
            } else {
                target.index = pixel_port_place(feed->port, pin, i, &shift);
                target.high = UINT64_C(1) << shift;
            }
            add_probe(feed, pins[pin].bits[i], target);
        }
    }
    for (unsigned pin = FIRST_SLOW_PIN; pin < PIN_COUNT; pin++)
        if (map->bits[pin].signal)
            add_probe(feed, map->bits[pin], (struct target){TARGET_SLOW, pin, 0, 0});
}

/* Sends the first `count` clocks, which is all of them or all but the last. */
static int send(struct feed *feed, size_t count, double period_ps, panelsim_error *error)
{
    double given_hz = feed->timing->given_hz;
    size_t pixels = feed->port->pixels;
    if (count > 0 && (given_hz > 0 || period_ps > 0) &&
        panelsim_panel_feed_pixels(feed->panel, given_hz > 0 ? PANELSIM_FOLLOW_ON : feed->first_ps,
                                   given_hz > 0 ? given_hz : PS_PER_S / period_ps,
                                   feed->port->pixels, feed->port->bpc, feed->controls, feed->rgb,
                                   count, error) < 0)
        return -1;
    feed->count -= count;
    memmove(feed->controls, feed->controls + count, feed->count * sizeof *feed->controls);
    memmove(feed->rgb, feed->rgb + count * pixels, feed->count * pixels * sizeof *feed->rgb);
    feed->first_ps = feed->last_ps;
    return 0;
}

static int end_run_if_stopped(struct feed *feed, int64_t time_ps, panelsim_error *error)
{
    double period_ps = feed->period_ps;
    if (period_ps == 0 || (double)(time_ps - feed->last_ps) <= PERIOD_STEP * period_ps)
        return 0;
    feed->period_ps = 0;
    return send(feed, feed->count, period_ps, error);
}

/* A run goes at its mean rate, so that the next starts where it ends. */
static int time_edge(struct feed *feed, int64_t time_ps, panelsim_error *error)
{
    if (end_run_if_stopped(feed, time_ps, error) < 0)
        return -1;
    double latest_ps = (double)(time_ps - feed->last_ps);
    if (feed->count > 1 && PERIOD_STEP * latest_ps < feed->period_ps &&
        send(feed, feed->count - 1, feed->count == 2 ? latest_ps : feed->period_ps, error) < 0)
        return -1;
    if (feed->count > 0)
        feed->period_ps = (double)(time_ps - feed->first_ps) / (double)feed->count;
    return 0;
}

static int add_clock(struct feed *feed, const struct sample *sample, int64_t time_ps,
                     panelsim_error *error)
{
    if ((feed->timing->given_hz == 0 && time_edge(feed, time_ps, error) < 0) ||
        (feed->count == RUN_CLOCKS && send(feed, RUN_CLOCKS, feed->period_ps, error) < 0))
        return -1;
    uint64_t unknown = 0;
    for (size_t i = 0; i < feed->port->pixels; i++) {
        feed->rgb[feed->count * feed->port->pixels + i] = sample->rgb[i];
        unknown |= sample->unknown[i];
    }
    feed->first_ps = feed->count ? feed->first_ps : time_ps;
    feed->last_ps = time_ps;
    feed->controls[feed->count++] = sample->controls | (unknown ? PANELSIM_X_RGB : 0);
    return 0;
}

/* All changes at `step_ps` are in, and nothing changes until `next_ps`. */
static int end_step(struct feed *feed, int64_t next_ps, panelsim_error *error)
{
    int64_t sample_ps = feed->timing->sample_ps;
    int64_t samples = sample_ps && feed->step_ps >= 0 ? (next_ps - feed->step_ps) / sample_ps : 0;
    if (samples > LONGEST_STILLNESS)
        return error_set(error,
                         "nothing changes for %lld steps of %lld ps, so these are not one "
                         "sample a clock; name pclk in --pins",
                         (long long)samples, (long long)sample_ps);
    for (; samples > 0; samples--)
        if (add_clock(feed, &feed->now, 0, error) < 0)
            return -1;
    if (feed->clock == PANELSIM_HIGH && feed->clock_before == PANELSIM_LOW &&
        add_clock(feed, &feed->before, feed->step_ps, error) < 0)
        return -1;
    feed->before = feed->now;
    feed->clock_before = feed->clock;
    feed->step_ps = next_ps;
    return 0;
}

static int take_slow_pin(struct feed *feed, const struct bit_change *change, panelsim_pin pin,
                         panelsim_error *error)
{
    if (end_run_if_stopped(feed, change->time_ps, error) < 0 ||
        (feed->count > 1 && send(feed, feed->count - 1, feed->period_ps, error) < 0))
        return -1;
    return panelsim_panel_set_pin(feed->panel, change->time_ps, pin, (panelsim_level)change->level,
                                  error);
}

static int take_change(struct feed *feed, const struct bit_change *change, panelsim_error *error)
{
    if (change->time_ps != feed->step_ps && end_step(feed, change->time_ps, error) < 0)
        return -1;
    const struct target *target = &feed->targets[change->probe];
    uint64_t high = change->level == PANELSIM_HIGH ? target->high : 0;
    bool known = change->level <= PANELSIM_HIGH;
    struct sample *now = &feed->now;
    switch (target->kind) {
    case TARGET_CLOCK:
        feed->clock = change->level;
        return 0;
    case TARGET_CONTROL:
        now->controls &= (uint16_t) ~(target->high | target->unknown);
        now->controls |= (uint16_t)(known ? high : target->unknown);
        return 0;
    case TARGET_COLOUR:
        now->rgb[target->index] = (now->rgb[target->index] & ~target->high) | high;
        now->unknown[target->index] &= ~target->high;
        now->unknown[target->index] |= known ? 0 : target->high;
        return 0;
    default:
        return take_slow_pin(feed, change, (panelsim_pin)target->index, error);
    }
}

static int run_feed(struct feed *feed, struct recording *recording, panelsim_error *error)
{
    if (recording_probe(recording, feed->bits, feed->probe_count, error) < 0)
        return -1;
    for (int more = 1; more;) {
        if ((more = recording_read(recording, error)) < 0)
            return -1;
        for (size_t i = 0; i < recording->change_count; i++)
            if (take_change(feed, &recording->changes[i], error) < 0)
                return error_prefix(error, "%s", recording->input->name);
    }
    if (end_step(feed, recording->now_ps + feed->timing->sample_ps, error) < 0 ||
        send(feed, feed->count, feed->period_ps, error) < 0)
        return error_prefix(error, "%s", recording->input->name);
    return 0;
}

int pixel_feed(struct recording *recording, const struct pixel_port *port,
               const struct pin_map *map, const struct pixel_timing *timing, panelsim_panel *panel,
               panelsim_error *error)
{
    struct feed *feed = allocate(1, sizeof *feed, error);
    if (!feed)
        return -1;
    feed->port = port;
    feed->timing = timing;
    feed->panel = panel;
    feed->step_ps = -1;
    feed->clock = PANELSIM_Z;
    list_probes(feed, map);
    int result = run_feed(feed, recording, error);
    free(feed);

    struct results *results = &attach_report(panel)->results;
    panelsim_basis basis = timing->given_hz > 0 ? PANELSIM_GIVEN : PANELSIM_MEASURED;
    results_set_basis(results, CHECK_PIXEL_CLOCK, basis);
    results_set_basis(results, CHECK_FRAME_RATE, basis);
    return result;
}
