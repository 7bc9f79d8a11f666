/* The panel: the receiver, and all that is made of what it puts out. It is given only its pins. */
#pragma once

#include "jobs/settings/plan.h"
#include "panel/diagnosis/recorder.h"
#include "panel/monitor/edp.h"
#include "panel/monitor/lvds.h"
#include "panel/monitor/power.h"
#include "panel/receiver/receiver.h"
#include "panel/sink.h"
#include "protocol/sampler.h"

struct panel {
    const struct plan *plan;
    panelsim_report *report;
    struct trace *trace;
    struct receiver *receiver;
    struct video video;
    union {
        struct lvds_monitor lvds;
        struct edp_monitor edp;
    };

    struct lvds_sampler *lvds_sampler; /* made when the first pin changes */
    struct edp_sampler *edp_sampler;
    unsigned phase_bits;

    struct recorder recorder;
    bool link_up, aligned, assr;
    int64_t link_end_ps; /* of the last block, and then of the run */
    double bit_ps;
    struct edge_quality quality; /* the worst so far */
    bool stopped_in_order;       /* so the link's next start is no fault */
    bool main_pins_high;
    int64_t driven_while_off_ps; /* since when the main link seems to be; -1 if not */
    struct block silence;

    struct sink sink; /* on eDP */
    struct link_news told;
    struct ddc_target *ddc; /* made when DDC is first used */
    bool ddc_low[2], pulls_sda;
    struct power_monitor power;
    struct schedule outbox; /* changes of the pins that the panel drives */
    bool silent;
    int64_t hpd_fell_ps;
};

/* The plan must outlive the panel. The panel takes over the report, even when this fails.
 * `phase_bits` is the deserializer's, modulo the length of its words. */
struct panel *panel_new(const struct plan *plan, panelsim_report *report, unsigned phase_bits,
                        panelsim_error *error);
void panel_free(struct panel *panel);

/* The main link, in main_input.c. A block that does not follow on from the last one means that the
 * link stopped in between. */
int panel_take_block(struct panel *panel, const struct block *block, panelsim_error *error);
int panel_link_stops(struct panel *panel, panelsim_error *error);

/* The main link as pin changes, in place of blocks. */
int panel_take_steps(struct panel *panel, const struct wave_step *steps, size_t count,
                     panelsim_error *error);

/* Lets the samplers see that the pins have been still until this time. */
int panel_wait_for_pins(struct panel *panel, int64_t time_ps, panelsim_error *error);

/* Before a slow pin changes: fails main-link pins that have stood high while VDD was off. */
void panel_check_main_pins(struct panel *panel, int64_t time_ps);

/* The slow pins, in slow_pins.c. Blocks may run ahead of them, but not behind. */
int panel_take_change(struct panel *panel, const panelsim_change *change, panelsim_error *error);
int panel_advance(struct panel *panel, int64_t time_ps, panelsim_error *error);

/* When the panel may next change a pin by itself; INT64_MAX if it is at rest. */
int64_t panel_due_ps(const struct panel *panel);

/* For a recording, which holds another panel's answers: this one gives none. */
void panel_be_silent(struct panel *panel);

/* Completes the checks. */
int panel_conclude(struct panel *panel, int64_t end_ps, panelsim_error *error);

/* After that: completes the files, and hands over the report. */
panelsim_report *panel_hand_over(struct panel *panel, panelsim_error *error);
