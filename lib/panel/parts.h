/* The parts of a panel. Only the files of lib/panel may look inside. */
#pragma once

#include "panel/diagnosis/recorder.h"
#include "panel/monitor/edp.h"
#include "panel/monitor/lvds.h"
#include "panel/monitor/power.h"
#include "panel/monitor/psr.h"
#include "panel/panel.h"
#include "panel/sink.h"
#include "protocol/sampler.h"

/* More changes than it takes to park every pin of a link, one after another. */
enum { RECENT_CHANGES = 16 };

struct panel {
    struct panel_config config;
    struct results *results;

    struct receiver *receiver;
    struct video video;
    union {
        struct lvds_monitor lvds;
        struct edp_monitor edp;
    };

    struct lvds_sampler *lvds_sampler; /* made when the first pin changes */
    struct edp_sampler *edp_sampler;

    struct recorder recorder;
    bool link_up, aligned, assr;
    int64_t link_end_ps; /* of the last block */
    double bit_ps;
    struct edge_quality quality;        /* the worst so far */
    int64_t changes_ps[RECENT_CHANGES]; /* the latest of the main link's pins */
    size_t change_count;
    uint32_t main_levels;
    bool main_pins_high;
    int64_t driven_while_off_ps; /* since when the main link seems to be; -1 if not */
    struct block silence;

    struct sink sink; /* on eDP */
    int64_t sink_ps;  /* to which it has been advanced */
    struct link_news told;
    struct psr_monitor psr;
    struct ddc_target *ddc; /* made when DDC is first used */
    bool ddc_low[2], pulls_sda;
    struct power_monitor power;
    struct schedule outbox; /* changes of the pins that the panel drives */

    int64_t hpd_fell_ps;
};

/* Lets time pass for a link that has no clock, and so brings no blocks. */
void panel_watch_deadline(struct panel *panel, int64_t time_ps);

/* Before a slow pin changes: fails main-link pins that have stood high while VDD was off. */
void panel_check_main_pins(struct panel *panel, int64_t time_ps);
