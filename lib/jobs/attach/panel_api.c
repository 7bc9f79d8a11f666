/* panelsim_panel: checks what a user feeds, and passes it to the panel. */
#include <stdlib.h>

#include "jobs/attach/attach.h"
#include "jobs/attach/word_stage.h"
#include "jobs/outputs.h"
#include "jobs/panel_rig.h"
#include "protocol/pixel_port.h"

enum feed { FEED_UNDECIDED, FEED_PINS, FEED_WORDS, FEED_PIXELS, FEED_ENDED };

static const char *const feed_names[] = {
    [FEED_PINS] = "pins", [FEED_WORDS] = "words", [FEED_PIXELS] = "pixels"};

struct panelsim_panel {
    struct plan *plan;
    struct panel_rig rig;
    struct picture *expected[2]; /* the one in use, and the one that waits for the next frame */
    enum feed feed;

    /* Changes at one moment are gathered into one step, so their order does not matter. */
    struct wave_step step;
    bool step_waits;
    int64_t now_ps;

    struct word_stage stage;

    /* Pixels need another receiver. All that the first was told is kept until the feed is known. */
    bool recorded;
    uint64_t wanted_frames;
    const struct picture *picture;
    unsigned picture_bpc;
    panelsim_change *early;
    size_t early_count, early_capacity;
};

static void expect(panelsim_panel *panel, const struct picture *picture, unsigned bpc)
{
    panel->picture = picture;
    panel->picture_bpc = bpc;
    panel_expect(panel->rig.panel, picture, bpc);
}

static void expect_picture(panelsim_panel *panel, struct picture *picture)
{
    size_t spare = panel->expected[0] == panel_picture_in_use(panel->rig.panel);
    picture_free(panel->expected[spare]);
    panel->expected[spare] = picture;
    expect(panel, picture, 8);
}

static int start_panel(panelsim_panel *panel, bool recorded, panelsim_error *error)
{
    struct plan *plan = panel->plan;
    const panelsim_settings *settings = plan->settings;
    const struct link *own = &plan->sheet.link;
    if (plan->link.kind != own->kind)
        return error_set(error, "%s has an %s link", plan->sheet.name,
                         own->kind == LINK_EDP ? "eDP" : "LVDS");
    if (own->kind == LINK_LVDS &&
        (plan->link.mapping != own->mapping || plan->link.channels != own->channels))
        notes_add(&plan->notes, "the panel reads its pins as its datasheet says, whatever the "
                                "options say of the source");
    plan->link = *own;
    plan->link.assr = settings->assr == true;

    struct picture *picture = NULL;
    if (settings->expect &&
        !(picture = picture_from_file(settings->expect, 0, 0, &plan->notes, error)))
        return -1;
    panel->expected[0] = picture;
    const struct panel_config config = {
        .assr = recorded ? plan->link.assr : plan_straps_assr(plan),
        .listens_only = recorded,
        .phase_bits = (unsigned)or_default(settings->word_offset, 0),
    };
    panelsim_report *report = outputs_start(plan, error);
    if (!report || panel_rig_open(&panel->rig, plan, report, config, error) < 0)
        return -1;
    report->results.source_link[0] = '\0';
    if (config.assr && !own->assr)
        results_flag(&report->results, CHECK_SCRAMBLER, PANELSIM_WARN, NOWHERE,
                     "the recording is read with ASSR, which the panel does not list");
    panel->recorded = recorded;
    expect(panel, picture ? picture : plan->picture, picture ? 8 : 10);
    panel->step.levels = STEP_UNDRIVEN;
    word_stage_start(&panel->stage, panel->rig.panel, own->kind, config.phase_bits);
    return 0;
}

static panelsim_panel *open_panel(const panelsim_settings *settings, bool recorded,
                                  panelsim_error *error)
{
    panelsim_panel *panel = allocate(1, sizeof *panel, error);
    if (!panel)
        return NULL;
    panel->plan =
        plan_new(settings, settings->pattern || settings->image ? PLAN_PICTURE : PLAN_PANEL, error);
    if (!panel->plan || start_panel(panel, recorded, error) < 0) {
        panelsim_panel_free(panel);
        return NULL;
    }
    return panel;
}

panelsim_panel *panelsim_panel_new(const panelsim_settings *settings, panelsim_error *error)
{
    return open_panel(settings, false, error);
}

panelsim_panel *attach_to_recording(const panelsim_settings *settings, panelsim_error *error)
{
    return open_panel(settings, true, error);
}

void panelsim_panel_free(panelsim_panel *panel)
{
    if (!panel)
        return;
    panel_rig_release(&panel->rig);
    picture_free(panel->expected[0]);
    picture_free(panel->expected[1]);
    plan_free(panel->plan);
    free(panel->early);
    free(panel);
}

static int check_open(const panelsim_panel *panel, panelsim_error *error)
{
    return panel->feed == FEED_ENDED
               ? error_set(error, "the panel has finished, or an earlier error stopped it")
               : 0;
}

/* After a failure part-way, some of the input is lost, so no verdict may follow. */
static int settle(panelsim_panel *panel, int result)
{
    if (result < 0)
        panel->feed = FEED_ENDED;
    return result;
}

static int choose_feed(panelsim_panel *panel, enum feed feed, panelsim_error *error)
{
    if (check_open(panel, error) < 0)
        return -1;
    if (panel->feed != FEED_UNDECIDED && panel->feed != feed)
        return error_set(error, "the main link is fed by %s or by %s, not by both",
                         feed_names[MIN(feed, panel->feed)], feed_names[MAX(feed, panel->feed)]);
    panel->feed = feed;
    return 0;
}

static int send_step(panelsim_panel *panel, panelsim_error *error)
{
    if (!panel->step_waits)
        return 0;
    panel->step_waits = false;
    if (settle(panel, panel_take_steps(panel->rig.panel, &panel->step, 1, error)) < 0)
        return -1;
    bool due = panel->step.time_ps >= panel_due_ps(panel->rig.panel);
    return due ? settle(panel, panel_advance(panel->rig.panel, panel->step.time_ps, error)) : 0;
}

int attach_steps(panelsim_panel *panel, const struct wave_step *steps, size_t count,
                 panelsim_error *error)
{
    if (count == 0)
        return 0;
    if (choose_feed(panel, FEED_PINS, error) < 0 || send_step(panel, error) < 0)
        return -1;
    panel->step = steps[count - 1];
    panel->now_ps = panel->step.time_ps;
    if (settle(panel, panel_take_steps(panel->rig.panel, steps, count, error)) < 0)
        return -1;
    return settle(panel, panel_advance(panel->rig.panel, panel->now_ps, error));
}

void attach_want_frames(panelsim_panel *panel, uint64_t frames)
{
    panel->wanted_frames = frames;
    panel_want_frames(panel->rig.panel, frames, frames);
}

panelsim_report *attach_report(panelsim_panel *panel)
{
    return panel->rig.report;
}

static int advance(panelsim_panel *panel, int64_t time_ps, panelsim_error *error)
{
    if (check_open(panel, error) < 0)
        return -1;
    if (time_ps < panel->now_ps)
        return error_set(error, "time goes back from %lld ps to %lld ps", (long long)panel->now_ps,
                         (long long)time_ps);
    if (time_ps > LIMIT_TIME_PS)
        return error_set(error, "%lld ps is past the limit of 53 days", (long long)time_ps);
    bool later = time_ps > panel->now_ps;
    panel->now_ps = time_ps;
    return later ? send_step(panel, error) : 0;
}

static int take_slow_change(panelsim_panel *panel, const panelsim_change *change,
                            panelsim_error *error)
{
    /* AUX and HPD are part of the eDP link, which a pixel port does not have. */
    bool of_edp = change->pin <= PANELSIM_PIN_HPD;
    if (of_edp && panel->feed == FEED_PIXELS)
        return 0;
    if (!of_edp && panel->feed == FEED_UNDECIDED) {
        panelsim_change *early = array_reserve(panel->early, &panel->early_capacity,
                                               panel->early_count + 1, sizeof *early);
        if (!early)
            return error_memory(error);
        panel->early = early;
        early[panel->early_count++] = *change;
    }
    return panel_take_change(panel->rig.panel, change, error);
}

int panelsim_panel_set_pin(panelsim_panel *panel, int64_t time_ps, panelsim_pin pin,
                           panelsim_level level, panelsim_error *error)
{
    if (pin_validate(pin, level, error) < 0 || advance(panel, time_ps, error) < 0)
        return -1;
    if ((int)pin >= FIRST_SLOW_PIN)
        return settle(panel,
                      take_slow_change(panel, &(panelsim_change){time_ps, pin, level}, error));
    bool edp = panel->plan->sheet.link.kind == LINK_EDP;
    if (pin == PANELSIM_PIN_NONE || edp != (pin >= PANELSIM_PIN_LANE0))
        return 0;
    if (choose_feed(panel, FEED_PINS, error) < 0)
        return -1;

    uint32_t high = 1u << (edp ? pin - PANELSIM_PIN_LANE0 : pin), unknown = high << STEP_UNKNOWN;
    panel->step.levels &= ~(high | unknown);
    panel->step.levels |= level == PANELSIM_HIGH ? high : level == PANELSIM_LOW ? 0 : unknown;
    if (pin == PANELSIM_PIN_EVEN_CLK)
        panel->step.levels |= STEP_HAS_EVEN_CLOCK;
    panel->step.time_ps = time_ps;
    panel->step_waits = true;
    return 0;
}

int panelsim_panel_next_change(panelsim_panel *panel, int64_t time_ps, panelsim_change *change,
                               panelsim_error *error)
{
    if (advance(panel, time_ps, error) < 0 ||
        settle(panel, panel_advance(panel->rig.panel, time_ps, error)) < 0)
        return -1;
    if (panel_next_change(panel->rig.panel, time_ps, change))
        return 1;
    *change = (panelsim_change){panel_due_ps(panel->rig.panel), PANELSIM_PIN_NONE, PANELSIM_Z};
    return 0;
}

/* Words carry no time of their own, so every rate follows from the one that comes with them. */
static void mark_rates_given(struct results *results)
{
    static const enum check_id rates[] = {
        CHECK_PIXEL_CLOCK, CHECK_FRAME_RATE,   CHECK_LINK_RATE,   CHECK_SPREAD_SPECTRUM,
        CHECK_SPREAD_RATE, CHECK_CLOCK_PERIOD, CHECK_LINE_PERIOD, CHECK_FRAME_PERIOD};
    for (size_t i = 0; i < COUNT_OF(rates); i++)
        results_set_basis(results, rates[i], PANELSIM_GIVEN);
}

static int begin_stretch(panelsim_panel *panel, int64_t start_ps, double rate_hz, unsigned width,
                         panelsim_error *error)
{
    mark_rates_given(&panel->rig.report->results);
    if (word_stage_begin(&panel->stage, start_ps, rate_hz, width, error) < 0)
        return -1;
    /* Slow pins before these words have all been given. */
    return settle(panel,
                  panel_advance(panel->rig.panel, word_stage_end_ps(&panel->stage) - 1, error));
}

static int choose_words(panelsim_panel *panel, enum link_kind kind, enum port_kind port,
                        panelsim_error *error)
{
    if (kind != panel->plan->sheet.link.kind)
        return error_set(error, "the panel %s does not take %s", panel->plan->sheet.name,
                         kind == LINK_EDP ? "eDP" : "LVDS");
    if (choose_feed(panel, FEED_WORDS, error) < 0)
        return -1;
    struct results *results = &panel->rig.report->results;
    results->port.kind = MAX(results->port.kind, port);
    return 0;
}

int panelsim_panel_feed_lvds(panelsim_panel *panel, int64_t start_ps, double clock_hz,
                             const uint64_t *odd, const uint64_t *even, size_t count,
                             panelsim_error *error)
{
    if (choose_words(panel, LINK_LVDS, PORT_WORDS, error) < 0 ||
        begin_stretch(panel, start_ps, clock_hz, even ? 2 : 1, error) < 0)
        return -1;
    return settle(panel, word_stage_add_lvds(&panel->stage, odd, even, count, error));
}

int panelsim_panel_feed_lvds_levels(panelsim_panel *panel, int64_t start_ps, double clock_hz,
                                    const uint64_t *words, const uint64_t *unknown, size_t count,
                                    panelsim_error *error)
{
    const struct link *link = &panel->plan->sheet.link;
    if (choose_words(panel, LINK_LVDS, PORT_WORDS, error) < 0 ||
        begin_stretch(panel, start_ps, clock_hz, link->channels, error) < 0)
        return -1;
    word_stage_note_unknown_lvds(&panel->stage, mapping_pairs(link->mapping), words, unknown,
                                 count);
    const uint64_t *even = link->channels == 2 ? words + count : NULL;
    return settle(panel, word_stage_add_lvds(&panel->stage, words, even, count, error));
}

int panelsim_panel_feed_edp(panelsim_panel *panel, int64_t start_ps, double symbol_hz,
                            panelsim_coding coding, const uint16_t *symbols, unsigned lanes,
                            size_t rows, panelsim_error *error)
{
    if (lanes != 1 && lanes != 2 && lanes != 4)
        return error_set(error, "eDP has 1, 2 or 4 lanes, not %u", lanes);
    if (coding_validate(coding, error) < 0 ||
        choose_words(panel, LINK_EDP, coding == PANELSIM_BYTES ? PORT_BYTES : PORT_WORDS, error) <
            0 ||
        begin_stretch(panel, start_ps, symbol_hz, lanes, error) < 0)
        return -1;
    return settle(panel, word_stage_add_edp(&panel->stage, coding, symbols, rows, error));
}

static int open_pixel_port(panelsim_panel *panel, struct port port, panelsim_error *error)
{
    if (panel_rig_reopen(&panel->rig, port, (struct panel_config){.listens_only = panel->recorded},
                         error) < 0)
        return -1;
    struct panel *inner = panel->rig.panel;
    panel_expect(inner, panel->picture, panel->picture_bpc);
    if (panel->wanted_frames)
        attach_want_frames(panel, panel->wanted_frames);
    word_stage_start(&panel->stage, inner, LINK_LVDS, 0);
    for (size_t i = 0; i < panel->early_count; i++)
        if (panel_take_change(inner, &panel->early[i], error) < 0)
            return -1;
    for (panelsim_change answered; panel_next_change(inner, panel->now_ps, &answered);)
        continue;
    return 0;
}

int panelsim_panel_feed_pixels(panelsim_panel *panel, int64_t start_ps, double clock_hz,
                               unsigned pixels, unsigned bpc, const uint16_t *controls,
                               const uint64_t *rgb, size_t clocks, panelsim_error *error)
{
    bool first = panel->feed == FEED_UNDECIDED;
    if (port_validate(pixels, bpc, error) < 0 || choose_feed(panel, FEED_PIXELS, error) < 0 ||
        (first &&
         settle(panel, open_pixel_port(panel, (struct port){PORT_PIXELS, pixels, bpc}, error)) < 0))
        return -1;
    const struct results *results = &panel->rig.report->results;
    if (port_check_same(&results->port, pixels, bpc, error) < 0)
        return -1;
    if (clocks == 0)
        return 0;
    for (size_t i = 0; i < clocks * pixels; i++)
        if (rgb[i] >> 3 * bpc)
            return error_set(error, "clock %zu: %#llx has more than a pixel's %u bits", i / pixels,
                             (unsigned long long)rgb[i], 3 * bpc);
    if (begin_stretch(panel, start_ps, clock_hz * pixels, 1, error) < 0)
        return -1;
    return settle(panel,
                  word_stage_add_pixels(&panel->stage, &results->port, results->received.mapping,
                                        controls, rgb, clocks, error));
}

int panelsim_panel_expect(panelsim_panel *panel, const uint8_t *rgb, uint32_t width,
                          uint32_t height, panelsim_error *error)
{
    struct picture *picture =
        check_open(panel, error) == 0 ? picture_from_rgb8(rgb, width, height, error) : NULL;
    if (!picture)
        return -1;
    expect_picture(panel, picture);
    return 0;
}

panelsim_report *panelsim_panel_finish(panelsim_panel *panel, int64_t time_ps,
                                       panelsim_error *error)
{
    if (advance(panel, time_ps == PANELSIM_FOLLOW_ON ? panel->now_ps : time_ps, error) < 0 ||
        send_step(panel, error) < 0)
        return NULL;
    panel->feed = FEED_ENDED;
    return panel_rig_finish(&panel->rig, panel->now_ps, error);
}
