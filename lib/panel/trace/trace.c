#include "panel/trace/trace.h"

#include <stdlib.h>
#include <string.h>

#include "panel/trace/clock_queue.h"
#include "panel/trace/detail.h"
#include "panel/trace/pin_queue.h"
#include "protocol/pixel_port.h"

enum {
    HELD_CLOCKS = QUEUE_CLOCKS - 2 * BLOCK_CLOCKS,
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

    struct rx_controls controls; /* the last that were written, in every slot */
    struct clock_queue clocks;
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

/* The clock in which the outputs for the bits of a sample came, or else the last that there is. */
static uint64_t output_clock(const struct trace *trace, uint64_t sample)
{
    return MIN(sample / CLOCK_SAMPLES, trace->clocks.tail - 1);
}

static const struct rx_probes *probes_of(const struct trace *trace, uint64_t clock)
{
    return &clock_queue_page(&trace->clocks, clock)->probes;
}

static void write_controls(struct trace *trace, const struct rx_controls *controls, unsigned slot,
                           int64_t time_ps)
{
    write_changes(trace, time_ps);
    detail_write_controls(&trace->detail, controls, slot, time_ps);
    trace->controls.de = 0xf * (controls->de >> slot & 1);
    trace->controls.hs = 0xf * (controls->hs >> slot & 1);
    trace->controls.vs = 0xf * (controls->vs >> slot & 1);
}

static void write_port(struct trace *trace, const struct clock_words *words,
                       const struct bit_times *times, bool detailed)
{
    unsigned pixels = trace->port_pixels, clk = (unsigned)trace->signals.ids[TRACE_PIN];
    for (unsigned sample = 0; sample < CLOCK_SAMPLES; sample += pixels) {
        const uint64_t *kept = &words->words[PORT_ROW * CLOCK_SAMPLES + sample];
        if (!detailed && port_controls(*kept) == trace->port_controls)
            continue;
        int64_t rise_ps = bit_time(times, sample * LVDS_WORD_BITS);
        int64_t fall_ps = bit_time(times, (sample + pixels / 2.0) * LVDS_WORD_BITS);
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

static enum link_kind traced_kind(const struct trace *trace)
{
    return trace->port_pixels ? LINK_LVDS : trace->detail.link.kind;
}

/* Of a clock in the oldest span. */
static struct bit_times times_of(const struct trace *trace, uint64_t clock)
{
    const struct clock_span *span = clock_queue_span(&trace->clocks);
    struct bit_times times = span->times;
    times.fraction_ps += (double)((clock - span->first) * CLOCK_SAMPLES) *
                         (times.bit_ps * sample_bits(traced_kind(trace)));
    return times;
}

static void write_samples(struct trace *trace, const struct clock_words *words,
                          const struct bit_times *times, bool detailed)
{
    enum link_kind kind = traced_kind(trace);
    unsigned bits = sample_bits(kind), lag = (unsigned)clock_queue_span(&trace->clocks)->lag_bits;
    unsigned lag_samples = (lag + bits - 1) / bits, output_bit = lag_samples * bits - lag;
    uint64_t first = trace->clocks.head * CLOCK_SAMPLES + lag_samples;

    for (unsigned sample = 0; sample < CLOCK_SAMPLES; sample++) {
        uint64_t clock = output_clock(trace, first + sample);
        const struct rx_probes *probes = probes_of(trace, clock);
        const struct rx_controls *controls = &probes->controls[clock % BLOCK_CLOCKS];
        unsigned slot = (first + sample) % CLOCK_SAMPLES;
        int64_t time_ps = bit_time(times, sample * bits + output_bit);
        struct wave_step steps[EDP_SYMBOL_BITS];
        if (detailed) {
            uint32_t levels[EDP_SYMBOL_BITS];
            serialise_sample(kind, words, sample, levels);
            for (unsigned bit = 0; bit < bits; bit++)
                steps[bit] = (struct wave_step){bit_time(times, sample * bits + bit),
                                                trace->wave_pins[levels[bit]]};
            write_steps(trace, steps, output_bit);
            write_changes(trace, time_ps);
        }
        if (controls_differ(controls, &trace->controls))
            write_controls(trace, controls, slot, time_ps);
        if (detailed) {
            detail_write_data(&trace->detail, probes, clock % BLOCK_CLOCKS, slot, time_ps);
            write_steps(trace, steps + output_bit, bits - output_bit);
        }
    }
}

static void write_clock(struct trace *trace)
{
    struct clock_queue *queue = &trace->clocks;
    bool dead = clock_queue_span(queue)->dead;
    struct bit_times times = times_of(trace, queue->head);
    int64_t start_ps = bit_time(&times, 0);
    int64_t end_ps =
        start_ps + (int64_t)(times.bit_ps * CLOCK_SAMPLES * sample_bits(traced_kind(trace)));
    bool detailed = !dead && window_holds(trace, start_ps, end_ps);
    if (trace->in_window && !detailed) {
        write_changes(trace, start_ps);
        detail_clear(&trace->detail, trace->pins.ring ? 0 : dead ? 'z' : 'x', start_ps);
        if (dead && !trace->port_pixels)
            write_controls(trace, &(struct rx_controls){0}, 0, start_ps);
    }
    trace->in_window = detailed;
    if (!dead) {
        struct clock_words words;
        block_get_clock(&clock_queue_page(queue, queue->head)->block, queue->head % BLOCK_CLOCKS,
                        &words);
        (trace->port_pixels ? write_port : write_samples)(trace, &words, &times, detailed);
    }
    clock_queue_drop(queue, 1);
}

/* How many of the oldest clocks show nothing: they lie in no window, and DE, HS and VS are still.
 */
static uint64_t count_quiet_clocks(const struct trace *trace, uint64_t most)
{
    const struct clock_queue *queue = &trace->clocks;
    const struct clock_span *span = clock_queue_span(queue);
    if (trace->in_window || trace->port_pixels)
        return 0;
    uint64_t end = MIN(span->end, queue->head + most);
    struct bit_times from = times_of(trace, queue->head), to = times_of(trace, end + 1);
    if (window_holds(trace, bit_time(&from, 0), bit_time(&to, 0)))
        return 0;
    /* A clock's outputs come `lag` clocks later, or one more. */
    unsigned bits = sample_bits(traced_kind(trace));
    uint64_t lag = ((unsigned)span->lag_bits + bits - 1) / bits / CLOCK_SAMPLES;
    uint64_t first = queue->head + lag, last = MIN(end + lag + 1, queue->tail);
    uint64_t change = clock_queue_find_change(queue, first, last, &trace->controls);
    return change > first ? change - first - 1 : 0;
}

static void write_clocks(struct trace *trace, uint64_t count)
{
    struct clock_queue *queue = &trace->clocks;
    for (uint64_t end = queue->head + count; queue->head < end;) {
        uint64_t quiet = count_quiet_clocks(trace, end - queue->head);
        if (quiet)
            clock_queue_drop(queue, quiet);
        else
            write_clock(trace);
    }
}

void trace_block(struct trace *trace, const struct block *block, const struct rx_probes *probes,
                 int lag_bits, bool dead)
{
    if (!trace)
        return;
    uint64_t held = trace->clocks.tail - trace->clocks.head;
    write_clocks(trace, held - MIN(held, HELD_CLOCKS));
    trace->sample_ps = block->times.bit_ps * sample_bits(block->kind);
    clock_queue_add(&trace->clocks, block, trace->port_pixels ? PORT_ROW + 1 : block->width, probes,
                    lag_bits, dead);
}

static void write_until(struct trace *trace, int64_t time_ps)
{
    while (trace->clocks.head < trace->clocks.tail) {
        struct bit_times times = times_of(trace, trace->clocks.head);
        if (bit_time(&times, 0) > time_ps)
            break;
        write_clocks(trace, 1);
    }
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
