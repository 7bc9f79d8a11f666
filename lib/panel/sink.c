#include "panel/sink.h"

#include <string.h>

#include "report/limits/link_fit.h"
#include "util/arithmetic.h"

enum { CLOCKS_PER_US = 16, SETTLING_CLOCKS = 4, TIMER_NEVER = 0xffffff };

#define CLOCK_PS (PS_PER_US / CLOCKS_PER_US)
#define RATE_LOCK_RANGE 0.02

static uint32_t timer_us(int64_t delay_ps, int64_t default_ps)
{
    return delay_ps == NEVER
               ? TIMER_NEVER
               : (uint32_t)(((delay_ps < 0 ? default_ps : delay_ps) + PS_PER_US / 2) / PS_PER_US);
}

/* `fresh` is for a panel that has just been powered, as against one that always was. */
static void configure(struct sink *sink, bool fresh)
{
    const struct behaviour *behaviour = &sink->results->sheet.behaviour;
    struct control_config *config = &sink->config;
    int64_t glitch_ps = config->silent ? 0 : behaviour->hpd_glitch_ps;
    int64_t usual_hpd_ps = fresh || glitch_ps ? glitch_ps + DEFAULT_HPD_DELAY_PS : 0;
    config->hpd_us = config->silent ? 0 : timer_us(behaviour->hpd_delay_ps, usual_hpd_ps);
    config->glitch_us = timer_us(glitch_ps, 0);
    config->black_us = timer_us(behaviour->black_delay_ps, fresh ? DEFAULT_BLACK_DELAY_PS : 0);
    config->picture_us = timer_us(behaviour->picture_delay_ps, DEFAULT_PICTURE_DELAY_PS);
    config->blank_us = timer_us(behaviour->blank_delay_ps, DEFAULT_BLANK_DELAY_PS);
    config->defers = config->silent ? 0 : (unsigned)behaviour->defers;
    edp_control_configure(sink->rtl, config);
    sink->unsettled = SETTLING_CLOCKS;
}

int sink_start(struct sink *sink, struct results *results, const struct panel_config *config,
               struct schedule *outbox, panelsim_error *error)
{
    struct trace *trace = config->trace;
    sink->results = results;
    sink->trace = trace;
    sink->outbox = outbox;
    sink->log.folder = config->aux_log_folder;
    sink->config.silent = config->listens_only;
    sink->inputs.powered = true;
    sink->aux_level = PANELSIM_Z;
    sink->clock = 1;
    sink->heard_ps = -1;
    sink->rtl = edp_control_new();
    if (!sink->rtl)
        return error_memory(error);

    sink_registers_reset(&sink->registers, &results->sheet);
    memcpy(sink->config.capabilities, sink->registers.low, sizeof sink->config.capabilities);
    sink->config.tps4 = config->listens_only || sink_registers_offer_tps4(&sink->registers);
    sink->config.wakes_untrained = dpcd_psr_exits_untrained(&results->sheet.dpcd);
    sink->config.needed_swing = (unsigned)results->sheet.behaviour.needed_swing;
    sink->config.edid = results->sheet.edid;
    sink->config.edid_size = results->sheet.edid_size;
    configure(sink, false);
    schedule_add(outbox, 0, PANELSIM_PIN_HPD, PANELSIM_LOW);
    trace_pin(trace, PANELSIM_PIN_HPD, 0, PANELSIM_LOW);
    trace_value(trace, TRACE_TRAINING, 0, trace_text("none"));
    trace_value(trace, TRACE_SCREEN, 0, trace_text("dark"));
    return 0;
}

void sink_release(struct sink *sink)
{
    edp_control_free(sink->rtl);
    outfile_discard(sink->log.file);
}

void sink_set_aux(struct sink *sink, int64_t time_ps, panelsim_level level)
{
    sink->aux_level = level;
    sink->inputs.aux = level == PANELSIM_HIGH;
    sink->unsettled = SETTLING_CLOCKS;
    if (!sink->outputs.aux_driving)
        trace_pin(sink->trace, PANELSIM_PIN_AUX, time_ps, level);

    /* A bench with one net for both ends hands the panel's reply back to it. */
    struct aux_burst burst;
    if (aux_line_set(&sink->line, time_ps, sink->inputs.aux && !sink->outputs.aux_driving, &burst))
        sink_monitor_burst(sink, &burst);
}

void sink_set_power(struct sink *sink, bool powered, bool from_the_start)
{
    if (powered && !sink->inputs.powered)
        configure(sink, !from_the_start);
    if (!powered)
        sink_registers_reset(&sink->registers, &sink->results->sheet);
    sink->supply_seen = true;
    sink->inputs.powered = powered;
    sink->unsettled = SETTLING_CLOCKS;
}

void sink_set_self_test(struct sink *sink, bool high)
{
    sink->inputs.self_test = high;
    sink->unsettled = SETTLING_CLOCKS;
}

void sink_set_self_refresh(struct sink *sink, bool active)
{
    sink->inputs.self_refresh = active;
    sink->unsettled = SETTLING_CLOCKS;
}

void sink_pulse_hpd(struct sink *sink)
{
    sink->inputs.irq = true;
    sink->unsettled = SETTLING_CLOCKS;
}

uint8_t sink_register(const struct sink *sink, uint32_t address)
{
    return sink_registers_read(&sink->registers, address);
}

void sink_set_register(struct sink *sink, uint32_t address, uint8_t value)
{
    sink_registers_set(&sink->registers, address, value);
}

/* Once it has been high, a low HPD may be only an interrupt. */
void sink_set_recorded_hpd(struct sink *sink, bool high)
{
    bring_up_hpd(&sink->bring_up, high || sink->bring_up.hpd_up);
}

void sink_tell(struct sink *sink, const struct link_news *news)
{
    /* In a flood of errors, the newest stands for those just before it. */
    bool full = sink->news_tail - sink->news_head == SINK_NEWS;
    struct link_news *slot =
        &sink->news[(full ? sink->news_tail - 1 : sink->news_tail++) % SINK_NEWS];
    bool frame_starts = news->frame_starts || (full && slot->frame_starts);
    *slot = *news;
    slot->frame_starts = frame_starts;
}

unsigned sink_rate_mbps(const struct sink *sink)
{
    const struct control_outputs *set = &sink->outputs;
    if (set->rate_code || !set->lanes)
        return set->rate_code * (unsigned)RATE_CODE_MBPS;
    return dpcd_table_rate_mbps(sink->config.capabilities, set->rate_index);
}

bool sink_rate_fits(double lanes_mbps, unsigned set_mbps)
{
    return fabs(lanes_mbps - set_mbps) < RATE_LOCK_RANGE * set_mbps;
}

/* Clock recovery is analogue, so whether it can follow the lanes is decided here. */
static void pass_on_status(struct sink *sink)
{
    const struct datasheet *sheet = &sink->results->sheet;
    unsigned rate_mbps = sink_rate_mbps(sink);
    sink->link.status.rate_locked =
        sink_rate_fits(sink->link.lanes.rate_mbps, rate_mbps) &&
        datasheet_has_rate(sheet, rate_mbps) && rate_mbps != sheet->behaviour.failing_rate_mbps &&
        (!sheet->behaviour.failing_lanes || sink->outputs.lanes != sheet->behaviour.failing_lanes);
    edp_control_set_status(sink->rtl, &sink->link.status);
    sink->unsettled = SETTLING_CLOCKS;
}

static int64_t next_clock(const struct sink *sink)
{
    if (sink->unsettled > 0 || sink->outputs.aux_busy)
        return sink->clock;
    int64_t clock = INT64_MAX / CLOCK_PS;
    if (sink->outputs.timing && sink->inputs.powered)
        clock = (sink->clock + CLOCKS_PER_US - 1) / CLOCKS_PER_US * CLOCKS_PER_US;
    if (sink->news_head != sink->news_tail)
        clock = MIN(clock, MAX(sink->clock,
                               sink->news[sink->news_head % SINK_NEWS].time_ps / CLOCK_PS + 1));
    return clock;
}

int64_t sink_due_ps(const struct sink *sink)
{
    int64_t clock = next_clock(sink);
    return clock == INT64_MAX / CLOCK_PS ? INT64_MAX : clock * CLOCK_PS;
}

static void run_clock(struct sink *sink, int64_t clock)
{
    int64_t time_ps = clock * CLOCK_PS;
    if (sink->news_head != sink->news_tail &&
        sink->news[sink->news_head % SINK_NEWS].time_ps < time_ps) {
        sink->link = sink->news[sink->news_head++ % SINK_NEWS];
        bring_up_advance(&sink->bring_up, time_ps);
        bring_up_lanes(&sink->bring_up, sink->link.lanes);
        pass_on_status(sink);
        if (sink->link.frame_starts)
            sink_monitor_frame(sink, sink->link.time_ps);
    }
    const struct control_outputs before = sink->outputs;
    sink->inputs.microsecond = clock % CLOCKS_PER_US == 0;
    const struct register_access access = sink->access;
    sink->inputs.register_data = sink_register(sink, access.address);
    edp_control_tick(sink->rtl, &sink->inputs, &sink->outputs, &sink->access);
    sink->inputs.irq = false;
    sink->unsettled -= sink->unsettled > 0;
    sink->clock = clock + 1;
    if (access.writes && sink->inputs.powered) {
        sink_registers_write(&sink->registers, access.address, access.data);
        sink_monitor_write(sink, access.address, time_ps);
    }
    if (memcmp(&before, &sink->outputs, sizeof before) == 0)
        return;
    if (before.rate_code != sink->outputs.rate_code ||
        before.rate_index != sink->outputs.rate_index || before.lanes != sink->outputs.lanes)
        pass_on_status(sink);
    sink->unsettled = MAX(sink->unsettled, 1);
    sink_monitor_clock(sink, &before, time_ps);
}

void sink_advance(struct sink *sink, int64_t time_ps)
{
    int64_t last = time_ps / CLOCK_PS;
    for (int64_t clock; (clock = next_clock(sink)) <= last;)
        run_clock(sink, clock);
    sink->clock = MAX(sink->clock, last + 1);
    bring_up_advance(&sink->bring_up, time_ps);

    struct aux_burst burst;
    if (aux_line_wait(&sink->line, time_ps, &burst))
        sink_monitor_burst(sink, &burst);
}
