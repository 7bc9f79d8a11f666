/* Joins a source to a panel. */
#include "jobs/run/run.h"

#include <stdlib.h>

#include "jobs/outputs.h"
#include "jobs/panel_rig.h"
#include "jobs/run/lookahead.h"
#include "jobs/source_setup.h"
#include "source/pin_stream.h"
#include "util/arithmetic.h"
#include "waveform/write/sym.h"

/* Frames that may be lost before a run gives up. */
enum { SPARE_FRAMES = 3 };

/* A diagnosis needs a whole frame and the blanking before it, whatever the panel made of them. */
enum { FRAMES_AFTER_FAILURE = 2 };

#define RETRAINING_PS (5 * PS_PER_MS)

struct run {
    const struct plan *plan;
    struct source *source;
    struct panel_rig rig;
    struct outfile *symbols;
    unsigned recorded_mbps;
    uint32_t frame;     /* of the picture, as the panel was last told */
    double most_frames; /* that are sent before the run gives up */
    int64_t end_ps;
    struct pin_stream stream;
    struct lookahead lookahead;
};

static unsigned deserializer_phase(const struct plan *plan)
{
    uint64_t state = (uint64_t)plan->settings->seed;
    int64_t offset = plan->settings->word_offset;
    return offset == UNSET ? (unsigned)random_next(&state) : (unsigned)offset;
}

static int record_symbols(struct run *run, const struct slice *slice, panelsim_error *error)
{
    if (slice->link.rate_mbps != run->recorded_mbps)
        symbol_file_describe(run->symbols, &slice->link);
    run->recorded_mbps = slice->link.rate_mbps;
    return symbol_file_add(run->symbols, &slice->block, error);
}

/* Edges that have moved reach the panel as pin changes, so that it has to sample them. */
static int deliver_link(struct run *run, const struct slice *slice, panelsim_error *error)
{
    struct pin_stream *stream = &run->stream;
    bool stopped = slice->block.clocks == 0;
    if (!pin_stream_moves_edges(stream))
        return stopped ? panel_link_stops(run->rig.panel, error)
                       : panel_take_block(run->rig.panel, &slice->block, error);
    struct wave_step steps[PIN_STREAM_STEPS];
    pin_stream_begin(stream);
    for (size_t count; (count = pin_stream_next(stream, slice, false, steps)) > 0;)
        if (panel_take_steps(run->rig.panel, steps, count, error) < 0)
            return -1;
    return stopped ? panel_wait_for_pins(run->rig.panel, slice->end_ps - 1, error) : 0;
}

static int deliver(struct run *run, const struct slice *slice, panelsim_error *error)
{
    struct panel *panel = run->rig.panel;
    const struct block *block = &slice->block;
    if (block->clocks > 0) {
        if ((uint32_t)slice->frames != run->frame)
            panel_expect_frame(panel, bit_time(&block->times, 0),
                               run->frame = (uint32_t)slice->frames);
        if (run->symbols && record_symbols(run, slice, error) < 0)
            return -1;
    }
    /* A power cycle has no fixed number of frames, and a broken raster can look like hundreds. So
     * the panel keeps only a few more than have been sent. */
    if (run->plan->settings->power_cycle)
        panel_want_frames(panel, (uint64_t)run->plan->settings->frames,
                          (uint64_t)slice->frames + SPARE_FRAMES);
    if (deliver_link(run, slice, error) < 0)
        return -1;
    for (size_t i = 0; i < slice->change_count; i++)
        if (panel_take_change(panel, &slice->changes[i], error) < 0)
            return -1;
    findings_report(&slice->findings, &run->rig.report->results);
    return panel_advance(panel, slice->end_ps - 1, error);
}

/* After a loss, eDP needs time to signal it and train again, or to wait for the next SR. */
static double frames_in_outage(const struct plan *plan)
{
    double loss_ps = (double)faults_largest(&plan->faults, FAULT_LINK_LOSS);
    double frame_ps = PS_PER_S / mode_frame_rate_hz(&plan->mode);
    if (loss_ps == 0 || plan->link.kind == LINK_LVDS)
        return loss_ps / frame_ps;
    return (loss_ps + RETRAINING_PS) / frame_ps +
           (double)EDP_SR_INTERVAL / axis_total(&plan->mode.v);
}

static bool is_over(const struct run *run, const struct slice *slice)
{
    const panelsim_settings *settings = run->plan->settings;

    bool given_up = !settings->power_cycle && slice->frames > run->most_frames;
    bool done = panel_has_all_frames(run->rig.panel) &&
                (!results_has_failure(&run->rig.report->results) ||
                 source_has_sent(run->source, FRAMES_AFTER_FAILURE));
    return slice->last || (slice->may_stop && (done || given_up));
}

static int pump(struct run *run, panelsim_error *error)
{
    const panelsim_settings *settings = run->plan->settings;
    panelsim_report *report = run->rig.report;
    for (bool ending = false; !ending || !lookahead_is_empty(&run->lookahead);) {
        const struct slice *slice = lookahead_next(&run->lookahead, ending);
        run->end_ps = slice->end_ps;
        if (deliver(run, slice, error) < 0)
            return -1;
        for (panelsim_change change; panel_next_change(run->rig.panel, INT64_MAX, &change);)
            source_hear(run->source, &change);
        double fraction =
            settings->power_cycle ? NAN : fmin(1, slice->frames / (double)settings->frames);
        report->results.incomplete =
            report->results.incomplete || !progress_report(&settings->progress, fraction);
        ending = ending || report->results.incomplete || is_over(run, slice);
    }
    return 0;
}

static panelsim_report *simulate(struct run *run, panelsim_report *report, panelsim_error *error)
{
    const struct plan *plan = run->plan;
    const struct panel_config config = {
        .assr = plan_straps_assr(plan),
        .phase_bits = deserializer_phase(plan),
        .threaded = cores_to_use(plan->settings->threads) > 1,
    };
    run->rig.own_source = true;
    if (panel_rig_open(&run->rig, plan, report, config, error) < 0)
        return NULL;
    const struct source_config sent = source_setup(plan, plan->settings->skip_training != true);
    run->source = source_new(&sent, error);
    if (!run->source || pin_stream_init(&run->stream, &sent, error) < 0)
        return NULL;
    struct panel *panel = run->rig.panel;
    panel_want_frames(panel, (uint64_t)plan->settings->frames, (uint64_t)plan->settings->frames);
    panel_expect(panel, plan->picture, plan->link.bpc);
    panel_expect_frame(panel, 0, 0);

    run->most_frames = (double)plan->settings->frames + SPARE_FRAMES + frames_in_outage(plan) + 0.5;
    lookahead_init(&run->lookahead, run->source,
                   pin_stream_moves_edges(&run->stream) ? NULL : panel,
                   sent.power_cycle ? INFINITY : (double)sent.frames);

    if (plan->settings->symbols) {
        run->symbols = outfile_open(plan->settings->symbols, error);
        if (!run->symbols)
            return NULL;
    }
    if (pump(run, error) < 0)
        return NULL;
    struct outfile *symbols = run->symbols;
    run->symbols = NULL;
    if (symbols && outfile_commit(symbols, error) < 0)
        return NULL;
    return panel_rig_finish(&run->rig, run->end_ps, error);
}

panelsim_report *run_plan(const struct plan *plan, panelsim_error *error)
{
    struct run *run = allocate(1, sizeof *run, error);
    panelsim_report *report = run ? outputs_start(plan, error) : NULL;
    if (report && !check_link_fit(plan, &report->results)) {
        /* The figures of the table still help, though nothing can be sent. */
        report = check_and_save(plan, report, error);
    } else if (report) {
        run->plan = plan;
        report = simulate(run, report, error);
        outfile_discard(run->symbols);
        pin_stream_release(&run->stream);
        source_free(run->source);
        panel_rig_release(&run->rig);
    }
    free(run);
    return report;
}

panelsim_report *panelsim_run(const panelsim_settings *settings, panelsim_error *error)
{
    struct plan *plan = plan_new(settings, PLAN_PICTURE, error);
    panelsim_report *report = plan ? run_plan(plan, error) : NULL;
    plan_free(plan);
    return report;
}
