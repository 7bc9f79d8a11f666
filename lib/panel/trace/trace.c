#include "panel/trace/trace.h"

#include <stdlib.h>
#include <string.h>

#include "panel/trace/detail.h"
#include "panel/trace/pin_queue.h"
#include "protocol/pixel_port.h"

enum {
    RING_CLOCKS = 16384,
    HELD_CLOCKS = RING_CLOCKS - 2 * BLOCK_CLOCKS,
    HELD_CHANGES = 1 << 16,
    MAX_WINDOWS = 8,
    /* The size of an automatic window and of the first view, in words or symbols. */
    WINDOW_BEFORE = 600,
    WINDOW_AFTER = 5400,
    VIEW_BEFORE = 3,
    VIEW_AFTER = 15,
};

#define TRACE_X UINT64_MAX
#define TRACE_Z (UINT64_MAX - 1)

struct held_clock {
    struct clock_words words;
    struct rx_probe probe;
    struct bit_times times;
    int lag_bits;
    bool dead;
};

struct change {
    int64_t time_ps;
    uint64_t value;
    unsigned id;
};

struct window {
    int64_t from_ps, to_ps;
};

struct trace {
    struct trace_signals signals;
    struct detail detail;
    uint16_t wave_pins[1 << WAVE_MAX_PINS]; /* from the link's order of pins to the wave's */
    bool out_of_memory;

    bool automatic_windows, in_window;
    struct window windows[MAX_WINDOWS];
    size_t window_count;
    double sample_ps;
    int64_t view_ps;
    int view_interest;

    struct change *changes; /* sorted by time */
    size_t first_change, change_count, change_capacity;

    struct pin_queue pins;
    bool pins_shown;

    unsigned port_pixels;   /* 0 unless a pixel port is traced */
    unsigned port_controls; /* the last that were written */

    uint64_t written, received; /* clocks */
    struct rx_probe controls;   /* the last that were written, in every slot */
    struct held_clock ring[RING_CLOCKS];
};

struct trace *trace_open(const struct trace_config *config, panelsim_error *error)
{
    struct trace *trace = allocate(1, sizeof *trace, error);
    if (!trace)
        return NULL;
    struct trace_signals *signals = &trace->signals;
    trace_signals_declare(signals, &config->link, &config->port);
    trace->port_pixels = config->port.pixels;
    trace->port_controls = UINT32_MAX;
    for (unsigned levels = 0; levels < COUNT_OF(trace->wave_pins); levels++)
        for (unsigned pin = 0; pin < WAVE_MAX_PINS; pin++)
            if (levels >> pin & 1 && signals->ids[TRACE_PIN + pin] >= 0)
                trace->wave_pins[levels] |= 1u << signals->ids[TRACE_PIN + pin];

    trace->automatic_windows = !config->full;
    trace->view_interest = -1;
    trace->controls.de = 0xff;
    if (config->window_from_ps >= 0) {
        trace->windows[trace->window_count++] =
            (struct window){config->window_from_ps, config->window_to_ps};
        trace->view_ps = config->window_from_ps;
        trace->view_interest = INTEREST_FAILURE;
    } else if (config->full) {
        trace->windows[trace->window_count++] = (struct window){INT64_MIN, INT64_MAX};
    }

    struct wave *wave = wave_open(config->path, signals->declared, signals->count,
                                  signals->pin_count, config->comment, error);
    if (!wave) {
        free(trace);
        return NULL;
    }
    trace->detail = (struct detail){.wave = wave, .signals = signals, .link = config->link};
    for (panelsim_pin pin = PANELSIM_PIN_AUX; (int)pin < PIN_COUNT; pin++)
        trace_pin(trace, pin, 0, PANELSIM_Z);
    return trace;
}

static bool window_holds(const struct trace *trace, int64_t from_ps, int64_t to_ps)
{
    for (size_t i = 0; i < trace->window_count; i++)
        if (to_ps > trace->windows[i].from_ps && from_ps < trace->windows[i].to_ps)
            return true;
    return false;
}

static void write_pin_levels(struct trace *trace, int64_t time_ps, uint32_t levels)
{
    if (trace->wave_pins[levels >> STEP_UNKNOWN] == 0) {
        wave_set_pins(trace->detail.wave,
                      &(struct wave_step){time_ps, trace->wave_pins[levels & STEP_PINS]}, 1);
        return;
    }
    for (unsigned pin = 0; pin < WAVE_MAX_PINS; pin++) {
        int id = trace->signals.ids[TRACE_PIN + pin];
        if (id >= 0 && levels >> (STEP_UNKNOWN + pin) & 1)
            wave_set_unknown(trace->detail.wave, time_ps, (unsigned)id, 'x');
        else if (id >= 0)
            wave_set(trace->detail.wave, time_ps, (unsigned)id, levels >> pin & 1);
    }
}

static void write_pins(struct trace *trace, int64_t until_ps)
{
    struct pin_queue *queue = &trace->pins;
    uint64_t end = pin_queue_after(queue, until_ps);
    for (; queue->head < end; queue->head++) {
        const struct wave_step *step = pin_queue_at(queue, queue->head);
        bool shown = window_holds(trace, step->time_ps, step->time_ps + 1);
        if (shown || trace->pins_shown)
            write_pin_levels(trace, step->time_ps, shown ? step->levels : STEP_UNDRIVEN);
        else if (!window_holds(trace, step->time_ps, until_ps))
            queue->head = end - 1;
        trace->pins_shown = shown;
    }
}

static void write_changes(struct trace *trace, int64_t until_ps)
{
    for (; trace->first_change < trace->change_count; trace->first_change++) {
        const struct change *change = &trace->changes[trace->first_change];
        if (change->time_ps > until_ps)
            break;
        write_pins(trace, change->time_ps);
        if (change->value >= TRACE_Z)
            wave_set_unknown(trace->detail.wave, change->time_ps, change->id,
                             change->value == TRACE_X ? 'x' : 'z');
        else
            wave_set(trace->detail.wave, change->time_ps, change->id, change->value);
    }
    if (trace->pins.ring)
        write_pins(trace, until_ps);
}

static void write_steps(struct trace *trace, const struct wave_step *steps, size_t count)
{
    if (count == 0 || trace->pins.ring)
        return;
    if (trace->first_change < trace->change_count &&
        trace->changes[trace->first_change].time_ps <= steps[count - 1].time_ps) {
        for (size_t i = 0; i < count; i++) {
            write_changes(trace, steps[i].time_ps);
            wave_set_pins(trace->detail.wave, &steps[i], 1);
        }
    } else {
        wave_set_pins(trace->detail.wave, steps, count);
    }
}

/* The outputs that belong to the bits of a sample, which came out some clocks later. */
static const struct rx_probe *probe_of(const struct trace *trace, uint64_t sample)
{
    return &trace->ring[MIN(sample / CLOCK_SAMPLES, trace->received - 1) % RING_CLOCKS].probe;
}

static bool controls_differ(const struct rx_probe *a, const struct rx_probe *b)
{
    return (a->de ^ b->de) | (a->hs ^ b->hs) | (a->vs ^ b->vs);
}

static void write_controls(struct trace *trace, const struct rx_probe *probe, unsigned slot,
                           int64_t time_ps)
{
    write_changes(trace, time_ps);
    detail_write_controls(&trace->detail, probe, slot, time_ps);
    trace->controls.de = 0xf * (probe->de >> slot & 1);
    trace->controls.hs = 0xf * (probe->hs >> slot & 1);
    trace->controls.vs = 0xf * (probe->vs >> slot & 1);
}

static void write_port(struct trace *trace, const struct held_clock *held, bool detailed)
{
    unsigned pixels = trace->port_pixels, clk = (unsigned)trace->signals.ids[TRACE_PIN];
    for (unsigned sample = 0; sample < CLOCK_SAMPLES; sample += pixels) {
        const uint64_t *kept = &held->words.words[PORT_ROW * CLOCK_SAMPLES + sample];
        if (!detailed && port_controls(*kept) == trace->port_controls)
            continue;
        int64_t rise_ps = bit_time(&held->times, sample * LVDS_WORD_BITS);
        int64_t fall_ps = bit_time(&held->times, (sample + pixels / 2.0) * LVDS_WORD_BITS);
        write_changes(trace, rise_ps);
        trace->port_controls = port_controls(*kept);
        detail_write_port_controls(&trace->detail, trace->port_controls, rise_ps);
        if (!detailed)
            continue;
        detail_write_port_pixels(&trace->detail, kept, pixels, rise_ps);
        wave_set(trace->detail.wave, rise_ps, clk, 1);
        write_changes(trace, fall_ps);
        wave_set(trace->detail.wave, fall_ps, clk, 0);
    }
}

static void write_clock(struct trace *trace)
{
    uint64_t clock = trace->written++;
    const struct held_clock *held = &trace->ring[clock % RING_CLOCKS];
    enum link_kind kind = trace->port_pixels ? LINK_LVDS : trace->detail.link.kind;
    unsigned bits = sample_bits(kind), lag = (unsigned)held->lag_bits;
    unsigned lag_samples = (lag + bits - 1) / bits, output_bit = lag_samples * bits - lag;
    uint64_t first = clock * CLOCK_SAMPLES + lag_samples;

    int64_t start_ps = bit_time(&held->times, 0);
    int64_t end_ps = start_ps + (int64_t)(held->times.bit_ps * CLOCK_SAMPLES * bits);
    bool detailed = !held->dead && window_holds(trace, start_ps, end_ps);
    if (trace->in_window && !detailed) {
        write_changes(trace, start_ps);
        detail_clear(&trace->detail, trace->pins.ring ? 0 : held->dead ? 'z' : 'x', start_ps);
        if (held->dead && !trace->port_pixels)
            write_controls(trace, &(struct rx_probe){0}, 0, start_ps);
    }
    trace->in_window = detailed;
    if (trace->port_pixels && !held->dead)
        write_port(trace, held, detailed);
    if (trace->port_pixels || held->dead ||
        (!detailed && !controls_differ(probe_of(trace, first), &trace->controls) &&
         !controls_differ(probe_of(trace, first + CLOCK_SAMPLES - 1), &trace->controls)))
        return;

    for (unsigned sample = 0; sample < CLOCK_SAMPLES; sample++) {
        const struct rx_probe *probe = probe_of(trace, first + sample);
        unsigned slot = (first + sample) % CLOCK_SAMPLES;
        uint32_t levels[EDP_SYMBOL_BITS];
        struct wave_step steps[EDP_SYMBOL_BITS];
        serialise_sample(kind, &held->words, sample, levels);
        for (unsigned bit = 0; bit < bits; bit++)
            steps[bit] = (struct wave_step){bit_time(&held->times, sample * bits + bit),
                                            trace->wave_pins[levels[bit]]};

        if (detailed)
            write_steps(trace, steps, output_bit);
        int64_t time_ps = bit_time(&held->times, sample * bits + output_bit);
        write_changes(trace, time_ps);
        if (controls_differ(probe, &trace->controls))
            write_controls(trace, probe, slot, time_ps);
        if (detailed) {
            detail_write_data(&trace->detail, probe, slot, time_ps);
            write_steps(trace, steps + output_bit, bits - output_bit);
        }
    }
}

void trace_block(struct trace *trace, const struct block *block, const struct rx_probe *probes,
                 int lag_bits, bool dead)
{
    if (!trace)
        return;
    while (trace->received - trace->written > HELD_CLOCKS)
        write_clock(trace);

    trace->sample_ps = block->times.bit_ps * sample_bits(block->kind);
    for (size_t clock = 0; clock < block->clocks; clock++) {
        struct held_clock *held = &trace->ring[trace->received++ % RING_CLOCKS];
        block_get_clock(block, clock, &held->words);
        if (trace->port_pixels)
            memcpy(&held->words.words[PORT_ROW * CLOCK_SAMPLES],
                   block_row(block, PORT_ROW) + clock * CLOCK_SAMPLES,
                   CLOCK_SAMPLES * sizeof(uint64_t));
        held->probe = probes[clock];
        held->times = block->times;
        held->times.fraction_ps += (double)(clock * CLOCK_SAMPLES) * trace->sample_ps;
        held->lag_bits = lag_bits;
        held->dead = dead;
    }
}

static void write_until(struct trace *trace, int64_t time_ps)
{
    while (trace->written < trace->received &&
           bit_time(&trace->ring[trace->written % RING_CLOCKS].times, 0) <= time_ps)
        write_clock(trace);
    write_changes(trace, time_ps);
}

void trace_pins(struct trace *trace, const struct wave_step *steps, size_t count)
{
    enum { BATCH = PIN_QUEUE_STEPS / 8 };
    for (size_t done = 0; trace && done < count; done += BATCH) {
        struct pin_queue *queue = &trace->pins;
        if (queue->tail - queue->head > PIN_QUEUE_STEPS - BATCH)
            write_until(trace, pin_queue_at(queue, queue->head + BATCH)->time_ps);
        trace->out_of_memory |= !pin_queue_add(queue, steps + done, MIN(count - done, BATCH));
    }
}

void trace_value(struct trace *trace, enum trace_signal signal, int64_t time_ps, uint64_t value)
{
    if (!trace || trace->signals.ids[signal] < 0)
        return;
    if (trace->change_count == HELD_CHANGES) {
        if (trace->first_change < HELD_CHANGES / 2)
            write_until(trace, trace->changes[HELD_CHANGES / 2].time_ps);
        trace->change_count -= trace->first_change;
        memmove(trace->changes, trace->changes + trace->first_change,
                trace->change_count * sizeof *trace->changes);
        trace->first_change = 0;
    }
    struct change *changes = array_reserve(trace->changes, &trace->change_capacity,
                                           trace->change_count + 1, sizeof *changes);
    if (!changes) {
        trace->out_of_memory = true;
        return;
    }
    trace->changes = changes;
    size_t at = trace->change_count++;
    for (; at > trace->first_change && changes[at - 1].time_ps > time_ps; at--)
        changes[at] = changes[at - 1];
    changes[at] = (struct change){time_ps, value, (unsigned)trace->signals.ids[signal]};
}

void trace_pin(struct trace *trace, panelsim_pin pin, int64_t time_ps, panelsim_level level)
{
    enum trace_signal signal = TRACE_SLOW_PIN + pin - FIRST_SLOW_PIN;
    trace_value(trace, signal, time_ps,
                level == PANELSIM_X   ? TRACE_X
                : level == PANELSIM_Z ? TRACE_Z
                                      : level);
    if (trace && trace->signals.ids[signal] >= 0 && level != PANELSIM_Z)
        trace->signals.shown[trace->signals.ids[signal]].idle = false;
}

void trace_window(struct trace *trace, enum trace_interest interest, int64_t time_ps)
{
    if (!trace)
        return;
    if ((int)interest > trace->view_interest) {
        trace->view_interest = (int)interest;
        trace->view_ps = time_ps;
    }
    if (trace->automatic_windows && trace->window_count < MAX_WINDOWS &&
        !window_holds(trace, time_ps, time_ps + 1))
        trace->windows[trace->window_count++] =
            (struct window){time_ps - (int64_t)(WINDOW_BEFORE * trace->sample_ps),
                            time_ps + (int64_t)(WINDOW_AFTER * trace->sample_ps)};
}

int trace_status(const struct trace *trace, panelsim_error *error)
{
    if (!trace)
        return 0;
    return trace->out_of_memory ? error_memory(error) : wave_status(trace->detail.wave, error);
}

void trace_layout(const struct trace *trace, struct buffer *out)
{
    int64_t from_ps = MAX(0, trace->view_ps - (int64_t)(VIEW_BEFORE * trace->sample_ps));
    int64_t to_ps = from_ps + (int64_t)((VIEW_BEFORE + VIEW_AFTER) * trace->sample_ps);
    trace_signals_layout(&trace->signals, from_ps, to_ps, trace->view_ps, out);
}

int trace_close(struct trace *trace, int64_t end_ps, panelsim_error *error)
{
    if (!trace)
        return 0;
    write_until(trace, INT64_MAX);
    int result = trace_status(trace, error);
    if (result == 0) {
        result = wave_close(trace->detail.wave, end_ps, error);
        trace->detail.wave = NULL;
    }
    return result;
}

void trace_free(struct trace *trace)
{
    if (!trace)
        return;
    wave_discard(trace->detail.wave);
    free(trace->changes);
    free(trace->pins.ring);
    free(trace);
}
