/* The panel's end of AUX and HPD: clocks the control RTL when it has work, and watches what it
 * does. */
#pragma once

#include "panel/monitor/backlight.h"
#include "panel/monitor/bring_up.h"
#include "panel/receiver/control_bridge.h"

#include "panel/panel.h"
#include "panel/sink_registers.h"
#include "protocol/schedule.h"

/* The main link at one moment. */
struct link_news {
    int64_t time_ps;
    struct control_status status;
    struct lane_activity lanes;
    bool enhanced_framing, frame_starts;
};

enum { SINK_NEWS = 256 };

struct sink {
    struct results *results;
    struct trace *trace;
    struct schedule *outbox;
    struct backlight_monitor *backlight;
    struct edp_control *rtl;
    struct control_config config;
    bool supply_seen;

    struct control_inputs inputs;
    struct control_outputs outputs;
    struct register_access access; /* that the next clock makes */
    struct sink_registers registers;
    panelsim_level aux_level; /* as the source drives it */
    int64_t clock;            /* the next to run */
    unsigned unsettled;       /* clocks to run, whatever the RTL says */

    /* News waits for the RTL's time to reach it, since a block can run ahead of the slow pins. */
    struct link_news news[SINK_NEWS], link;
    size_t news_head, news_tail;

    struct aux_log log;
    struct aux_message request, reply;
    uint64_t requests;

    struct aux_line line;
    int64_t heard_ps;              /* when the RTL last made something of AUX */
    struct aux_message unanswered; /* in a recording, the request whose reply may be next */
    int64_t unanswered_end_ps;
    uint64_t recorded_replies;
    struct bring_up bring_up;
};

int sink_start(struct sink *sink, struct results *results, const struct panel_config *config,
               struct schedule *outbox, panelsim_error *error);
void sink_release(struct sink *sink);

/* These take effect at the time that the sink has been advanced to. */
void sink_set_aux(struct sink *sink, int64_t time_ps, panelsim_level level);
void sink_set_power(struct sink *sink, bool powered, bool from_the_start);
void sink_set_self_test(struct sink *sink, bool high);
void sink_set_recorded_hpd(struct sink *sink, bool high);

/* Keeps the picture on the screen, and takes a main link that stops for one at rest, not lost. */
void sink_set_self_refresh(struct sink *sink, bool active);
void sink_pulse_hpd(struct sink *sink);

/* A register as the panel came with it, or as last written. The link's status is in the RTL. */
uint8_t sink_register(const struct sink *sink, uint32_t address);
void sink_set_register(struct sink *sink, uint32_t address, uint8_t value);

void sink_tell(struct sink *sink, const struct link_news *news);

/* When there is next something to do; INT64_MAX at rest. */
int64_t sink_due_ps(const struct sink *sink);
void sink_advance(struct sink *sink, int64_t time_ps);

/* The rate that the source has set, or 0. */
unsigned sink_rate_mbps(const struct sink *sink);

/* Whether clock recovery for the rate that is set can follow the lanes. */
bool sink_rate_fits(double lanes_mbps, unsigned set_mbps);

/* In sink_monitor.c: notes what changed in the last clock, each register that was written and
 * what the RTL did not hear, and checks the link as a frame starts and AUX as the input ends. */
void sink_monitor_clock(struct sink *sink, const struct control_outputs *before, int64_t time_ps);
void sink_monitor_write(struct sink *sink, uint32_t address, int64_t time_ps);
void sink_monitor_burst(struct sink *sink, const struct aux_burst *burst);
void sink_monitor_frame(struct sink *sink, int64_t time_ps);
void sink_monitor_finish(struct sink *sink);

/* After that, for a recording with no main link: judges training by the recorded replies. */
void sink_monitor_finish_alone(struct sink *sink);
