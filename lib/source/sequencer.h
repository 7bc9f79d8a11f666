/* The source's power sequencer: supplies, backlight and touch, timed around the video. */
#pragma once

#include "protocol/schedule.h"
#include "source/aux_backlight.h"

struct sequencer {
    const struct source_config *config;
    struct schedule *pins;
    struct aux_backlight *light;
    int64_t up_ps; /* when VDD last came up */

    int64_t pwm_start_ps, pwm_stop_ps, pwm_periods; /* the periods that are scheduled */
    double pwm_period_ps;
};

struct cycle_times {
    int64_t video_start_ps, video_end_ps;
    int64_t falling_ps; /* of VDD */
    int64_t next_ps;    /* when VDD may rise again, or the last cycle is over */
};

/* Drives every pin of the sequence low at time 0. */
void sequencer_init(struct sequencer *sequencer, const struct source_config *config,
                    struct schedule *pins, struct aux_backlight *light);

/* Schedules VDD to start rising, and returns when it is up. */
int64_t sequencer_power_up(struct sequencer *sequencer, int64_t rising_ps);

/* Schedules the rest of a cycle. Video follows `ready_ps`, starts no sooner than `earliest_ps`, and
 * lasts whole frames after `lead_in_ps`. The last cycle leaves everything on. */
struct cycle_times sequencer_plan_cycle(struct sequencer *sequencer, int64_t ready_ps,
                                        int64_t earliest_ps, double lead_in_ps, bool last);

/* Schedules the PWM up to a time, and returns when to call again. */
int64_t sequencer_run(struct sequencer *sequencer, int64_t until_ps);
