/* panelsim_source: hands out the source's blocks as pin changes, words, symbols or pixels. */
#include <stdlib.h>
#include <string.h>

#include "jobs/attach/attach.h"
#include "jobs/outputs.h"
#include "jobs/source_setup.h"
#include "panel/aux_log.h"
#include "protocol/code_8b10b.h"
#include "protocol/edp_layout.h"
#include "protocol/pixel_port.h"
#include "report/limits/link_fit.h"
#include "report/limits/timing.h"
#include "report/report.h"
#include "source/fault/catalogue.h"
#include "source/pin_stream.h"
#include "util/arithmetic.h"
#include "util/number.h"

enum reading { READ_UNDECIDED, READ_PINS, READ_WORDS, READ_STRETCHES, READ_PIXELS };

static const char *const reading_names[] = {[READ_PINS] = "pins",
                                            [READ_WORDS] = "words",
                                            [READ_STRETCHES] = "stretches",
                                            [READ_PIXELS] = "pixels"};

struct panelsim_source {
    struct plan *plan;
    struct source *inner;
    panelsim_report *figures;
    enum reading read_as;

    struct slice slice;
    size_t taken, changes_taken; /* samples and slow changes of the slice */
    bool time_passed;            /* the end of the slice has been told */

    struct pin_stream stream;
    struct wave_step steps[PIN_STREAM_STEPS];
    size_t step_count, step_index;
    uint32_t levels;

    panelsim_stretch stretch;
    struct port port;
    char *folder;
    struct aux_log log;

    uint16_t symbol_of_code[1 << EDP_SYMBOL_BITS];
};

static void note_figures(panelsim_source *source)
{
    const struct link *link = &source->plan->faults.sent;
    struct timing timing;
    timing_from_mode(&source->plan->mode, &timing);
    timing_publish(&source->figures->results, &timing);
    results_measure(&source->figures->results, "bpc", link->bpc);
    if (link->kind == LINK_EDP) {
        results_measure(&source->figures->results, "lanes", link->lanes);
        results_measure(&source->figures->results, "word_rate_hz", (double)edp_symbol_hz(link));
    } else {
        results_measure(&source->figures->results, "channels", link->channels);
        results_measure(&source->figures->results, "pairs", mapping_pairs(link->mapping));
        results_measure(&source->figures->results, "word_rate_hz",
                        timing.pixel_clock_hz / link->channels);
    }
}

static void log_aux(void *log, int64_t time_ps, const uint8_t *request, size_t request_size,
                    const uint8_t *reply, size_t reply_size)
{
    struct aux_message asked = {.size = request_size, .time_ps = time_ps},
                       answer = {.size = reply_size};
    memcpy(asked.bytes, request, request_size);
    if (reply_size > 0)
        memcpy(answer.bytes, reply, reply_size);
    aux_log_transaction(log, &asked, reply_size > 0 ? &answer : NULL);
    if (reply_size == 0)
        aux_log_remark(log, time_ps, "no reply could be read", NULL);
}

static int start_source(panelsim_source *source, panelsim_error *error)
{
    const struct plan *plan = source->plan;
    /* The receiver is the user's, so only the link itself can be in the way. */
    struct datasheet any;
    datasheet_generic(&plan->link, &any);
    source->figures = report_new(&any, error);
    if (!source->figures)
        return -1;
    const struct mode fastest = refresh_fastest(&plan->refresh, &plan->mode);
    if (!link_fit_check(&source->figures->results, &plan->link, &fastest))
        return error_set(error, "%s", source->figures->results.checks[0].message);
    note_figures(source);
    code_table_invert(source->symbol_of_code);
    source->levels = STEP_UNDRIVEN;
    struct source_config config = source_setup(plan, plan->settings->skip_training == false);
    config.parts_early_in_frame = true;
    if (config.handshakes && plan->link.kind == LINK_EDP &&
        outputs_make_folder(plan, &source->folder, error) < 0)
        return -1;
    source->log.folder = source->folder;
    config.aux_listener = (struct aux_listener){log_aux, &source->log};
    if (pin_stream_init(&source->stream, &config, error) < 0)
        return -1;
    source->inner = source_new(&config, error);
    return source->inner ? 0 : -1;
}

panelsim_source *panelsim_source_new(const panelsim_settings *settings, panelsim_error *error)
{
    panelsim_source *source = allocate(1, sizeof *source, error);
    if (!source)
        return NULL;
    source->plan = plan_new(settings, PLAN_PICTURE, error);
    if (!source->plan || start_source(source, error) < 0) {
        panelsim_source_free(source);
        return NULL;
    }
    return source;
}

void panelsim_source_free(panelsim_source *source)
{
    if (!source)
        return;
    aux_log_close(&source->log, NULL);
    free(source->folder);
    source_free(source->inner);
    pin_stream_release(&source->stream);
    panelsim_report_free(source->figures);
    plan_free(source->plan);
    free(source);
}

double panelsim_source_figure(const panelsim_source *source, const char *key)
{
    return panelsim_report_measured(source->figures, key);
}

void panelsim_source_picture(const panelsim_source *source, uint32_t index, uint8_t *rgb)
{
    const struct plan *plan = source->plan;
    picture_to_rgb8(plan->picture, index,
                    source->port.bpc ? source->port.bpc & ~1u : plan->link.bpc, rgb);
}

static int choose_reading(panelsim_source *source, enum reading reading, panelsim_error *error)
{
    if (source->read_as != READ_UNDECIDED && source->read_as != reading)
        return error_set(error, "the source is read by %s or by %s, not by both",
                         reading_names[MIN(reading, source->read_as)],
                         reading_names[MAX(reading, source->read_as)]);
    source->read_as = reading;
    return 0;
}

/* Whether it uses the slow pins, and so has to be told what the panel drives. */
static bool is_interactive(const panelsim_source *source)
{
    const panelsim_settings *settings = source->plan->settings;
    return settings->skip_training == false || settings->power_cycle;
}

static bool has_ended(const panelsim_source *source)
{
    const struct slice *slice = &source->slice;
    return slice->last ||
           (slice->may_stop &&
            source_has_sent(source->inner, (uint64_t)source->plan->settings->frames));
}

static void next_slice(panelsim_source *source)
{
    source_next(source->inner, &source->slice);
    pin_stream_begin(&source->stream);
    source->taken = source->changes_taken = 0;
    source->time_passed = false;
}

/* Once a slice is used up: 1 if another follows, 0 at the end, and -1 on failure. */
static int goes_on(panelsim_source *source, panelsim_error *error)
{
    if (findings_to_error(&source->slice.findings, error) == 0)
        return has_ended(source) ? aux_log_close(&source->log, error) : 1;
    aux_log_close(&source->log, NULL);
    return -1;
}

/* Makes sure that the slice has a sample left; false at the end. */
static bool refill(panelsim_source *source)
{
    while (source->taken == source->slice.block.clocks * CLOCK_SAMPLES) {
        if (source->read_as == READ_STRETCHES || has_ended(source))
            return false;
        next_slice(source);
    }
    return true;
}

/* The next step of the slice that changes a pin, or NULL. */
static const struct wave_step *peek_step(panelsim_source *source)
{
    const struct wave_step *steps = source->steps;
    do {
        for (; source->step_index < source->step_count; source->step_index++)
            if (steps[source->step_index].levels != source->levels)
                return &steps[source->step_index];
        source->step_index = 0;
        source->step_count =
            pin_stream_next(&source->stream, &source->slice, has_ended(source), source->steps);
    } while (source->step_count > 0);
    return NULL;
}

static panelsim_change take_from_step(panelsim_source *source, const struct wave_step *step)
{
    uint32_t differing = step->levels ^ source->levels;
    int bit = __builtin_ctz((differing | differing >> STEP_UNKNOWN) & STEP_PINS);
    source->levels ^= differing & (1u | 1u << STEP_UNKNOWN) << bit;
    return (panelsim_change){
        .time_ps = step->time_ps,
        .pin = (panelsim_pin)(source->plan->link.kind == LINK_EDP ? PANELSIM_PIN_LANE0 + bit : bit),
        .level = step->levels >> (STEP_UNKNOWN + bit) & 1
                     ? PANELSIM_Z
                     : (panelsim_level)(step->levels >> bit & 1),
    };
}

int panelsim_source_next_change(panelsim_source *source, panelsim_change *change,
                                panelsim_error *error)
{
    const struct slice *slice = &source->slice;
    if (choose_reading(source, READ_PINS, error) < 0)
        return -1;
    for (;; next_slice(source)) {
        const struct wave_step *step = peek_step(source);
        const panelsim_change *slow = &slice->changes[source->changes_taken];
        if (source->changes_taken < slice->change_count &&
            (!step || slow->time_ps <= step->time_ps)) {
            *change = *slow;
            source->changes_taken++;
        } else if (step) {
            *change = take_from_step(source, step);
        } else if (slice->listens && !source->time_passed && is_interactive(source)) {
            *change = (panelsim_change){slice->end_ps, PANELSIM_PIN_NONE, PANELSIM_Z};
            source->time_passed = true;
        } else {
            int result = goes_on(source, error);
            if (result <= 0)
                return result;
            continue;
        }
        return 1;
    }
}

int panelsim_source_set_pin(panelsim_source *source, int64_t time_ps, panelsim_pin pin,
                            panelsim_level level, panelsim_error *error)
{
    if (pin_validate(pin, level, error) < 0)
        return -1;
    if (time_ps < 0 || time_ps > LIMIT_TIME_PS)
        return error_set(error, "%lld ps is past the limits of 0 and 53 days", (long long)time_ps);
    source_hear(source->inner, &(panelsim_change){time_ps, pin, level});
    return 0;
}

static int refuse_faults(const panelsim_source *source, fault_set kinds, const char *reason,
                         panelsim_error *error)
{
    kinds &= source->plan->faults.kinds;
    return kinds ? error_set(error, "the fault %s %s", fault_types[__builtin_ctzll(kinds)].name,
                             reason)
                 : 0;
}

static int begin_words(panelsim_source *source, enum link_kind kind, panelsim_error *error)
{
    if (kind != source->plan->link.kind)
        return error_set(error, "the source does not send %s", kind == LINK_EDP ? "eDP" : "LVDS");
    if (source->read_as == READ_STRETCHES)
        return 0;
    if (is_interactive(source))
        return error_set(
            error, "a source that trains or runs a power cycle is read by pins or in stretches");
    const struct fault *channels = faults_find(&source->plan->faults, FAULT_CHANNEL_COUNT);
    fault_set timed =
        EDGE_FAULTS | RATE_FAULTS | FAULT_BIT(FAULT_LINK_LOSS) |
        (channels && channels->start != FROM_START ? FAULT_BIT(FAULT_CHANNEL_COUNT) : 0);
    if (refuse_faults(source, timed, "changes timing, which words do not have; read by pins",
                      error) < 0)
        return -1;
    return choose_reading(source, READ_WORDS, error);
}

int panelsim_source_next_stretch(panelsim_source *source, const panelsim_stretch **stretch,
                                 panelsim_error *error)
{
    if (refuse_faults(source, EDGE_FAULTS, "moves edges, which words do not have; read by pins",
                      error) < 0 ||
        choose_reading(source, READ_STRETCHES, error) < 0)
        return -1;
    const struct slice *slice = &source->slice;
    const struct block *block = &slice->block;
    int64_t start_ps = slice->end_ps;
    do {
        int result = goes_on(source, error);
        if (result <= 0)
            return result;
        next_slice(source);
    } while (slice->end_ps == start_ps && slice->change_count == 0);

    double rate_hz = 0;
    if (block->clocks > 0) {
        rate_hz =
            number_roundest(PS_PER_S / (block->times.bit_ps * sample_bits(block->kind)), 1e-3);
        results_measure(&source->figures->results, "word_rate_hz", rate_hz);
    }
    source->stretch = (panelsim_stretch){
        .size = sizeof source->stretch,
        .start_ps = start_ps,
        .end_ps = slice->end_ps,
        .words = block->clocks * CLOCK_SAMPLES,
        .word_rate_hz = rate_hz,
        .changes = slice->changes,
        .change_count = slice->change_count,
    };
    *stretch = &source->stretch;
    return 1;
}

int64_t panelsim_source_pull_lvds(panelsim_source *source, uint64_t *odd, uint64_t *even,
                                  size_t count, panelsim_error *error)
{
    if (begin_words(source, LINK_LVDS, error) < 0)
        return -1;
    const struct block *block = &source->slice.block;
    size_t done = 0;
    for (; done < count && refill(source); done++, source->taken++) {
        odd[done] = block_row(block, 0)[source->taken];
        if (even)
            even[done] = block->width == 2 ? block_row(block, 1)[source->taken] : 0;
    }
    return (int64_t)done;
}

int64_t panelsim_source_pull_edp(panelsim_source *source, panelsim_coding coding, uint16_t *symbols,
                                 size_t rows, panelsim_error *error)
{
    fault_set uncodable = FAULT_BIT(FAULT_OPEN_PAIR) | FAULT_BIT(FAULT_BIT_ERRORS);
    if (coding == PANELSIM_BYTES &&
        refuse_faults(source, uncodable, "makes code groups that are no byte; read code groups",
                      error) < 0)
        return -1;
    if (coding_validate(coding, error) < 0 || begin_words(source, LINK_EDP, error) < 0)
        return -1;
    const struct block *block = &source->slice.block;
    size_t done = 0;
    for (; done < rows && refill(source); done++, source->taken++) {
        unsigned shift = EDP_SYMBOL_BITS * (source->taken % CLOCK_SAMPLES);
        for (unsigned lane = 0; lane < source->plan->link.lanes; lane++) {
            uint16_t code = block_row(block, lane)[source->taken / CLOCK_SAMPLES] >> shift & 0x3ff;
            *symbols++ = coding == PANELSIM_BYTES ? source->symbol_of_code[code] : code;
        }
    }
    return (int64_t)done;
}

static int check_pixel_port(const panelsim_source *source, unsigned pixels, panelsim_error *error)
{
    const struct plan *plan = source->plan;
    if (is_interactive(source))
        return error_set(error, "a pixel port has no training and no power cycle");
    if (plan->mode.h.active % pixels || axis_total(&plan->mode.h) % pixels)
        return error_set(
            error, "lines of %u pixels, %u with their blanking, are no whole clocks of %u pixels",
            plan->mode.h.active, axis_total(&plan->mode.h), pixels);
    fault_set of_video = FAULT_RANGE(FAULT_SHORT_LINE, FAULT_DE_GLITCH) | PIXEL_FAULTS |
                         FAULT_BIT(FAULT_INVERT_DE) | FAULT_BIT(FAULT_NO_BLANKING),
              split = 0;
    for (size_t i = 0; i < plan->faults.count; i++) {
        const struct fault *fault = &plan->faults.items[i];
        if (fault->kind == FAULT_SHORT_LINE || fault->kind == FAULT_LONG_LINE ||
            fault->kind == FAULT_DE_GLITCH)
            split |= fault->amount % pixels ? FAULT_BIT(fault->kind) : 0;
    }
    if (refuse_faults(source, ~of_video, "is of the link, which a pixel port does not have",
                      error) < 0)
        return -1;
    return refuse_faults(source, split, "must be whole clocks of the pixel port", error);
}

/* Whatever the panel's link, pixels are read from the words of one LVDS channel. */
static int open_pixel_port(panelsim_source *source, struct port port, panelsim_error *error)
{
    if (check_pixel_port(source, port.pixels, error) < 0)
        return -1;
    struct source_config config = source_setup(source->plan, false);
    config.link =
        (struct link){.kind = LINK_LVDS, .bpc = 10, .mapping = PORT_SOURCE_MAPPING, .channels = 1};
    config.parts_early_in_frame = true;
    struct source *inner = source_new(&config, error);
    if (!inner)
        return -1;
    source_free(source->inner);
    source->inner = inner;
    source->port = port;
    return 0;
}

int64_t panelsim_source_pull_pixels(panelsim_source *source, unsigned pixels, unsigned bpc,
                                    uint16_t *controls, uint64_t *rgb, size_t clocks,
                                    panelsim_error *error)
{
    if (port_validate(pixels, bpc, error) < 0 ||
        (source->read_as == READ_UNDECIDED &&
         open_pixel_port(source, (struct port){PORT_PIXELS, pixels, bpc}, error) < 0) ||
        choose_reading(source, READ_PIXELS, error) < 0 ||
        port_check_same(&source->port, pixels, bpc, error) < 0)
        return -1;
    size_t done = 0;
    for (; done < clocks && refill(source); done++, source->taken += pixels)
        controls[done] = port_from_words(block_row(&source->slice.block, 0) + source->taken, pixels,
                                         bpc, rgb + done * pixels);
    return (int64_t)done;
}
