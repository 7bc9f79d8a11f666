#include "source/source.h"

#include <stdlib.h>

#include "protocol/edp_layout.h"
#include "source/ddc_master.h"
#include "source/main_link.h"
#include "source/psr_steps.h"
#include "source/sequencer.h"
#include "source/trainer.h"
#include "util/arithmetic.h"

#define NO_AUX_PATTERN_PS (500 * PS_PER_US)
#define FIRST_POWER_PS PS_PER_MS
#define TIME_TO_SLEEP_PS PS_PER_MS
#define NO_AUX_WAIT_PS (200 * PS_PER_MS) /* the longest that an eDP panel may take to wake */

/* Trainings after which a link that keeps failing is given up. */
enum { MOST_TRAININGS = 12 };

/* Each waits until `due_ps`, but for PHASE_TRAINING, which waits for the trainer. */
enum phase {
    PHASE_DDC,
    PHASE_POWER_OFF,
    PHASE_TRAINING,
    PHASE_NO_AUX_START, /* without AUX, each training pattern goes for a fixed time */
    PHASE_NO_AUX_TPS1,
    PHASE_NO_AUX_TPS2,
    PHASE_BEFORE_VIDEO,
    PHASE_VIDEO,
    PHASE_AFTER_VIDEO,
    PHASE_OVER
};

struct source {
    struct source_config config;
    bool trains;
    enum phase phase;
    int64_t now_ps, due_ps;
    unsigned power_ups, trainings;
    bool cycle_planned;
    struct cycle_times times;

    struct schedule pins;
    struct findings findings;
    struct main_link link;
    struct sequencer sequencer;
    struct trainer trainer;
    struct ddc_master ddc;
    struct psr_packets psr;
};

static void enter(struct source *source, enum phase phase, int64_t due_ps)
{
    source->phase = phase;
    source->due_ps = due_ps;
}

/* How long before VDD starts to rise the data must start, if its delay is that far negative. */
static int64_t early_data_ps(const struct source *source)
{
    const int64_t *ps = source->config.intervals.ps;
    return source->config.power_cycle ? MAX(0, -ps[INTERVAL_DATA_ON] - ps[INTERVAL_VDD_RISE]) : 0;
}

static void await_first_power(struct source *source)
{
    source->times.next_ps =
        source->now_ps + (source->config.power_cycle ? FIRST_POWER_PS + early_data_ps(source) : 0);
    enter(source, PHASE_POWER_OFF, source->now_ps);
}

struct source *source_new(const struct source_config *config, panelsim_error *error)
{
    if (config->psr.rest_ps > 0 && !config->handshakes) {
        error_format(error, "self refresh needs AUX: set skip-training to no");
        return NULL;
    }
    struct source *source = allocate(1, sizeof *source, error);
    if (!source)
        return NULL;
    source->config = *config;
    if (main_link_init(&source->link, &source->config, error) < 0) {
        free(source);
        return NULL;
    }
    source->trains = config->handshakes && config->link.kind == LINK_EDP;
    trainer_init(&source->trainer, &source->config, &source->pins, &source->findings);
    source->psr.config = &source->config;
    source->trainer.psr = &source->psr;
    if (config->psr.rest_ps > 0 || config->faults->kinds & FAULT_BIT(FAULT_PACKET_PARITY))
        edp_encoder_add_packets(source->link.edp, &source->psr);
    if (config->power_cycle)
        sequencer_init(&source->sequencer, &source->config, &source->pins,
                       &source->trainer.backlight);
    else if (config->self_test)
        schedule_add(&source->pins, 0, PANELSIM_PIN_SELF_TEST, PANELSIM_HIGH);

    await_first_power(source);
    /* The EDID memory has a supply of its own, so it is read before anything else. */
    if (config->handshakes && config->link.kind == LINK_LVDS && config->edid.gives_mode) {
        ddc_master_start(&source->ddc, &source->pins, 0);
        enter(source, PHASE_DDC, source->ddc.end_ps);
    }
    return source;
}

void source_free(struct source *source)
{
    if (!source)
        return;
    main_link_release(&source->link);
    free(source);
}

void source_hear(struct source *source, const panelsim_change *change)
{
    if (change->pin == PANELSIM_PIN_DDC_SDA)
        ddc_master_hear(&source->ddc, change->time_ps, change->level);
    else
        trainer_hear(&source->trainer, change);
}

static void end_ddc_block(struct source *source)
{
    struct ddc_master *ddc = &source->ddc;
    if (ddc_master_finish(ddc) &&
        ddc->edid.size < edid_copy_wanted(&ddc->edid, &source->config.edid)) {
        ddc_master_start(ddc, &source->pins, source->now_ps);
        enter(source, PHASE_DDC, ddc->end_ps);
    } else if (edid_copy_check(&ddc->edid, &source->config.edid, "DDC", &source->findings,
                               source->now_ps)) {
        await_first_power(source);
    } else {
        enter(source, PHASE_OVER, INT64_MAX);
    }
}

/* Times the video, and with it the rest of the power cycle, unless that is under way already. */
static int64_t plan_video(struct source *source, int64_t ready_ps, int64_t earliest_ps)
{
    if (source->cycle_planned)
        return earliest_ps;
    source->cycle_planned = true;
    if (source->config.power_cycle)
        source->times =
            sequencer_plan_cycle(&source->sequencer, ready_ps, earliest_ps,
                                 main_link_lead_in_ps(&source->link), source->power_ups == 2);
    else
        source->times = (struct cycle_times){earliest_ps, INT64_MAX, INT64_MAX, INT64_MAX};
    return source->times.video_start_ps;
}

static void start_video(struct source *source, int64_t start_ps)
{
    main_link_start_video(&source->link, start_ps, source->times.video_end_ps);
    trainer_start_video(&source->trainer, (uint32_t)main_link_frames(&source->link));
    bool stays_on = source->times.video_end_ps == INT64_MAX;
    enter(source, PHASE_VIDEO, stays_on ? source->times.next_ps : source->times.video_end_ps);
}

static void start_edp_video(struct source *source)
{
    int64_t idle_ps = (int64_t)multiply_divide(PS_PER_S, (EDP_IDLE_PATTERNS + 1) * EDP_IDLE_PERIOD,
                                               edp_symbol_hz(&source->link.link), NULL);
    start_video(source, plan_video(source, source->now_ps, source->now_ps + idle_ps));
}

static void power_up(struct source *source)
{
    const struct source_config *config = &source->config;
    int64_t up_ps = source->times.next_ps;
    if (source->config.power_cycle)
        up_ps = sequencer_power_up(&source->sequencer, MAX(up_ps, source->now_ps));
    source->power_ups++;
    source->cycle_planned = false;

    if (config->link.kind == LINK_LVDS) {
        enter(source, PHASE_BEFORE_VIDEO, plan_video(source, up_ps, source->now_ps));
        return;
    }
    /* The panel's delay to black can be measured only if video does not start before it is over. */
    int64_t start_ps = up_ps + config->black_wait_ps;
    if (source->trains) {
        trainer_start(&source->trainer, start_ps);
        enter(source, PHASE_TRAINING, INT64_MAX);
    } else {
        enter(source, PHASE_NO_AUX_START,
              source->config.power_cycle ? MAX(start_ps, up_ps + NO_AUX_WAIT_PS) : start_ps);
    }
}

static void send_without_aux(struct source *source, enum edp_signal signal, enum phase next)
{
    main_link_send(&source->link, signal, &source->config.link, source->now_ps);
    enter(source, next, source->now_ps + NO_AUX_PATTERN_PS);
}

static void end_video(struct source *source)
{
    if (source->times.video_end_ps == INT64_MAX) {
        int64_t wait_ps = llround(main_link_time_to_parting_ps(&source->link));
        if (wait_ps > 0)
            enter(source, PHASE_VIDEO, source->now_ps + wait_ps);
        else
            enter(source, PHASE_OVER, INT64_MAX);
        return;
    }
    /* eDP idles a little, and tells the panel to sleep, if there is time before the power goes. */
    int64_t left_ps =
        source->config.link.kind == LINK_EDP ? source->times.falling_ps - source->now_ps : 0;
    if (source->trains && left_ps >= TIME_TO_SLEEP_PS)
        trainer_sleep(&source->trainer);
    enter(source, PHASE_AFTER_VIDEO, source->now_ps + MIN(left_ps, TIME_TO_SLEEP_PS));
}

static void end_phase(struct source *source)
{
    switch (source->phase) {
    case PHASE_DDC:
        end_ddc_block(source);
        break;
    case PHASE_POWER_OFF:
        power_up(source);
        break;
    case PHASE_NO_AUX_START:
        send_without_aux(source, SIGNAL_TPS1, PHASE_NO_AUX_TPS1);
        break;
    case PHASE_NO_AUX_TPS1:
        send_without_aux(
            source, source->config.link.rate_mbps >= RATE_HBR2_MBPS ? SIGNAL_TPS3 : SIGNAL_TPS2,
            PHASE_NO_AUX_TPS2);
        break;
    case PHASE_NO_AUX_TPS2:
        send_without_aux(source, SIGNAL_IDLE, PHASE_VIDEO);
        start_edp_video(source);
        break;
    case PHASE_BEFORE_VIDEO:
        start_video(source, source->now_ps);
        break;
    case PHASE_VIDEO:
        end_video(source);
        break;
    default:
        trainer_stop(&source->trainer);
        main_link_turn_off(&source->link);
        enter(source, PHASE_POWER_OFF, source->times.next_ps - early_data_ps(source));
    }
}

/* Gives a trainer that is at rest the steps of self refresh that are due. True if it has. */
static bool begin_psr_steps(struct source *source)
{
    struct trainer *trainer = &source->trainer;
    if (source->config.psr.rest_ps == 0 || trainer->training != TRAINING_DONE || trainer->step)
        return false;
    if (source->psr.stage == PSR_STAGE_UNUSED)
        psr_steps_enable(trainer);
    else if (source->psr.stage == PSR_STAGE_RESTING)
        psr_steps_rest(trainer);
    return trainer->step != NULL;
}

static int64_t follow_trainer(struct source *source)
{
    struct trainer *trainer = &source->trainer;
    int64_t next_ps =
        trainer_run(trainer, source->now_ps, (uint32_t)main_link_frames(&source->link));
    if (begin_psr_steps(source))
        next_ps = source->now_ps + 1;
    main_link_send(&source->link, trainer->signal, &trainer->link, source->now_ps);

    if (trainer->training == TRAINING_FAILED) {
        enter(source, PHASE_OVER, INT64_MAX);
    } else if (source->phase == PHASE_TRAINING && trainer->training == TRAINING_DONE) {
        start_edp_video(source);
        next_ps = MIN(next_ps, trainer_backlight_due_ps(trainer));
    } else if (source->phase == PHASE_VIDEO && trainer->training == TRAINING_UNDER_WAY) {
        bool gives_up = ++source->trainings == MOST_TRAININGS;
        if (gives_up)
            findings_add(&source->findings, CHECK_TRAINING, PANELSIM_FAIL, source->now_ps,
                         "the link was lost %d times, and the source gave up", MOST_TRAININGS);
        enter(source, gives_up ? PHASE_OVER : PHASE_TRAINING, INT64_MAX);
    }
    return next_ps;
}

void source_next(struct source *source, struct slice *slice)
{
    while (source->now_ps >= source->due_ps)
        end_phase(source);
    int64_t trainer_ps = source->trains ? follow_trainer(source) : INT64_MAX;
    int64_t until_ps = MIN(source->due_ps, trainer_ps);
    if (source->phase == PHASE_OVER) {
        main_link_turn_off(&source->link);
        until_ps = source->now_ps;
    }

    /* A slice holds only SLICE_CHANGES, so it is kept to 1 ms while DDC or the PWM is active. */
    int64_t pwm_ps = sequencer_run(&source->sequencer, source->now_ps);
    if (source->phase == PHASE_DDC || pwm_ps != INT64_MAX)
        until_ps =
            MIN(until_ps, MAX(source->now_ps, source->phase == PHASE_DDC ? 0 : pwm_ps) + PS_PER_MS);
    slice->block.clocks = 0;
    if (source->link.on)
        main_link_fill(&source->link, until_ps, &slice->block);
    slice->end_ps = source->now_ps = source->link.on ? block_end_ps(&slice->block) : until_ps;
    if (source->link.lost)
        slice->block.clocks = 0;
    slice->faults_begun = source->link.injector.begun;

    sequencer_run(&source->sequencer, slice->end_ps);
    slice->change_count = 0;
    while (slice->change_count < SLICE_CHANGES &&
           schedule_take(&source->pins, slice->end_ps - 1, &slice->changes[slice->change_count]))
        slice->change_count++;
    findings_move(&source->findings, &slice->findings);

    slice->link = source->link.link;
    slice->frames = main_link_frames(&source->link);
    slice->listens = trainer_ps != INT64_MAX || source->phase != PHASE_VIDEO;
    slice->may_stop = !source->config.power_cycle && !(source->trains && source->trainer.wants_crc);
    slice->last = source->phase == PHASE_OVER;
}

bool source_has_sent(const struct source *source, uint64_t frames)
{
    return main_link_has_sent(&source->link, frames);
}
