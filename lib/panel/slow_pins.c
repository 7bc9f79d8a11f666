/* Passes each slow pin to the parts of the panel that listen to it. */
#include "panel/parts.h"
#include "util/arithmetic.h"

#define DDC_HOLD_PS INT64_C(40000)

/* The link may run on for the rest of its last clocks. */
#define LINK_OVERRUN_PS (2 * PS_PER_US)

/* A recorded HPD that is low for longer is gone, not interrupting. */
#define LONGEST_IRQ_PS (2 * PS_PER_MS)

static bool is_edp(const struct panel *panel)
{
    return panel->results->received.kind == LINK_EDP;
}

/* Self refresh takes each step with the registers as they stand at its time. */
static void advance_sink(struct panel *panel, int64_t time_ps)
{
    int64_t step_ps;
    do {
        step_ps = MIN(time_ps, MAX(panel->sink_ps, psr_monitor_due_ps(&panel->psr)));
        sink_advance(&panel->sink, step_ps);
        psr_monitor_advance(&panel->psr, step_ps);
        panel->sink_ps = step_ps;
    } while (step_ps < time_ps);
}

int panel_advance(struct panel *panel, int64_t time_ps, panelsim_error *error)
{
    if (panel_wait_for_pins(panel, time_ps, error) < 0)
        return -1;
    if (is_edp(panel)) {
        const struct backlight_monitor *light = &panel->power.backlight;
        bool was_lit = light->on;
        advance_sink(panel, time_ps);
        if (light->on != was_lit)
            deadline_set_powering_down(&panel->video.deadline, was_lit, light->set_ps);
        deadline_set_asleep(&panel->video.deadline,
                            panel->sink.outputs.asleep || psr_monitor_rests(&panel->psr), time_ps);
    }
    panel_watch_deadline(panel, time_ps);
    return 0;
}

int64_t panel_due_ps(const struct panel *panel)
{
    return MIN(schedule_next_ps(&panel->outbox),
               is_edp(panel) ? MIN(sink_due_ps(&panel->sink),
                                   MAX(panel->sink_ps + 1, psr_monitor_due_ps(&panel->psr)))
                             : INT64_MAX);
}

bool panel_next_change(struct panel *panel, int64_t time_ps, panelsim_change *change)
{
    return schedule_take(&panel->outbox, time_ps, change);
}

static int take_ddc(struct panel *panel, const panelsim_change *change, panelsim_error *error)
{
    const struct datasheet *sheet = &panel->results->sheet;
    panel->ddc_low[change->pin - PANELSIM_PIN_DDC_SCL] = change->level == PANELSIM_LOW;
    if (!panel->ddc && sheet->edid_size > 0 && !panel->config.listens_only) {
        panel->ddc = ddc_target_new(sheet->edid, sheet->edid_size);
        if (!panel->ddc)
            return error_memory(error);
    }
    trace_pin(panel->config.trace, PANELSIM_PIN_DDC_SCL, change->time_ps,
              (panelsim_level)!panel->ddc_low[0]);
    trace_pin(panel->config.trace, PANELSIM_PIN_DDC_SDA, change->time_ps,
              (panelsim_level)(!panel->ddc_low[1] && !panel->pulls_sda));

    bool pulls =
        panel->ddc && ddc_target_settle(panel->ddc, !panel->ddc_low[0], !panel->ddc_low[1]);
    if (pulls != panel->pulls_sda) {
        int64_t time_ps = change->time_ps + DDC_HOLD_PS;
        panel->pulls_sda = pulls;
        schedule_add(&panel->outbox, time_ps, PANELSIM_PIN_DDC_SDA,
                     pulls ? PANELSIM_LOW : PANELSIM_Z);
        trace_pin(panel->config.trace, PANELSIM_PIN_DDC_SDA, time_ps,
                  (panelsim_level)(!panel->ddc_low[1] && !pulls));
    }
    return 0;
}

static int take_supply(struct panel *panel, const panelsim_change *change, bool was_known,
                       bool was_off, panelsim_error *error)
{
    bool off = power_monitor_is_off(&panel->power);
    if (!off)
        panel->driven_while_off_ps = -1;
    if (is_edp(panel) && (off || change->level == PANELSIM_HIGH))
        sink_set_power(&panel->sink, !off, !was_known);
    if (!off || was_off) {
        deadline_set_supply(&panel->video.deadline, off, change->time_ps);
        return 0;
    }
    if (panel->link_end_ps > change->time_ps + LINK_OVERRUN_PS)
        power_monitor_driven(panel->results, "the main link", change->time_ps);
    else if (panel_link_stops(panel, error) < 0)
        return -1;
    deadline_set_supply(&panel->video.deadline, true, change->time_ps);
    video_forget_link(&panel->video);
    if (is_edp(panel))
        panel->edp.has_msa = false;
    return 0;
}

/* Only a recording has an HPD that is not the panel's own. */
static void take_recorded_hpd(struct panel *panel, const panelsim_change *change)
{
    trace_pin(panel->config.trace, PANELSIM_PIN_HPD, change->time_ps, change->level);
    sink_set_recorded_hpd(&panel->sink, change->level == PANELSIM_HIGH);
    bool was_high = panel->power.pins[PANELSIM_PIN_HPD].full;
    if (change->level != PANELSIM_HIGH && was_high) {
        panel->hpd_fell_ps = panel->hpd_fell_ps ? panel->hpd_fell_ps : change->time_ps;
        return;
    }
    if (panel->hpd_fell_ps && change->time_ps - panel->hpd_fell_ps > LONGEST_IRQ_PS)
        power_monitor_pin(&panel->power, panel->results, panel->hpd_fell_ps, PANELSIM_PIN_HPD,
                          PANELSIM_LOW);
    panel->hpd_fell_ps = 0;
    power_monitor_pin(&panel->power, panel->results, change->time_ps, PANELSIM_PIN_HPD,
                      change->level);
}

int panel_take_change(struct panel *panel, const panelsim_change *change, panelsim_error *error)
{
    if (panel_advance(panel, change->time_ps, error) < 0)
        return -1;
    if (change->pin == PANELSIM_PIN_DDC_SCL || change->pin == PANELSIM_PIN_DDC_SDA)
        return panel->results->sheet.link.kind == LINK_EDP ? 0 : take_ddc(panel, change, error);
    if (change->pin == PANELSIM_PIN_HPD) {
        if (panel->config.listens_only)
            take_recorded_hpd(panel, change);
        return 0;
    }

    bool was_known = panel->power.pins[PANELSIM_PIN_VDD].known,
         was_off = power_monitor_is_off(&panel->power);
    if ((change->pin == PANELSIM_PIN_VDD || change->pin == PANELSIM_PIN_BACKLIGHT) &&
        panel->power.pins[change->pin].full != (change->level == PANELSIM_HIGH))
        deadline_set_powering_down(&panel->video.deadline, change->level != PANELSIM_HIGH,
                                   change->time_ps);
    panel_check_main_pins(panel, change->time_ps);
    power_monitor_pin(&panel->power, panel->results, change->time_ps, change->pin, change->level);
    if (change->pin == PANELSIM_PIN_AUX) {
        if (is_edp(panel))
            sink_set_aux(&panel->sink, change->time_ps, change->level);
        return 0;
    }
    trace_pin(panel->config.trace, change->pin, change->time_ps, change->level);
    if (change->pin == PANELSIM_PIN_SELF_TEST && panel->results->sheet.behaviour.self_test_pin)
        sink_set_self_test(&panel->sink, change->level == PANELSIM_HIGH);
    return change->pin == PANELSIM_PIN_VDD ? take_supply(panel, change, was_known, was_off, error)
                                           : 0;
}
