/* panelsim_decode: tells a capture's format, and drives a panel from it. */
#include <stdlib.h>

#include "jobs/attach/attach.h"
#include "jobs/decode/adapt.h"
#include "jobs/decode/pin_feed.h"
#include "jobs/decode/pin_search.h"
#include "jobs/decode/pixel_feed.h"
#include "jobs/settings/plan.h"
#include "util/text/ascii.h"
#include "waveform/read/sym.h"

enum format { FORMAT_VCD, FORMAT_FST, FORMAT_SYM };
enum { SNIFF_BYTES = 256 };

struct decode {
    struct adaptation adaptation;
    struct plan *named; /* for the datasheet, if a panel is named */
    struct notes notes;
    struct input input;
    struct recording *recording;
    struct sym_reader sym;
    struct pixel_port port;
    bool timed; /* by the recording's own times */
    panelsim_panel *panel;
};

static int tell_format(struct input *input, panelsim_error *error)
{
    if (input_need(input, SNIFF_BYTES, error) < 0)
        return -1;
    /* An FST file opens with a header block of 329 bytes, or with a wrapper around the rest. */
    if (memcmp(input->at, "\0\0\0\0\0\0\0\x01\x49", 9) == 0 ||
        memcmp(input->at, "\xfe\0\0", 3) == 0)
        return FORMAT_FST;
    if (memcmp(input->at, "\xff\xfe", 2) == 0 || memcmp(input->at, "\xfe\xff", 2) == 0)
        return error_set(error, "the file is in UTF-16; save it as ASCII or UTF-8");
    if (memcmp(input->at, "PK\3\4", 4) == 0)
        return error_set(error, "the file is a zip archive; export a sigrok session as VCD first");
    if (memcmp(input->at, "\xef\xbb\xbf", 3) == 0)
        input->whole = input->at += 3;

    const char *first = skip_spaces(input->at);
    if (*first == '$' || skip_prefix(first, "meta ") || skip_prefix(first, "vcd "))
        return FORMAT_VCD;
    if (*first == '#' || ascii_hex_value(*first) >= 0)
        return FORMAT_SYM;
    if (first == input->end)
        return error_set(error,
                         input->cut ? "the gzip data is cut off at its start" : "it is empty");
    return error_set(error, "this is not a VCD, FST or .sym file");
}

static int open_panel(struct decode *decode, const struct link *seen, const char *own_comment,
                      panelsim_error *error)
{
    if ((seen && adapt_link(&decode->adaptation, seen, own_comment, error) < 0) ||
        adapt_outputs(&decode->adaptation, &decode->input, error) < 0)
        return error_prefix(error, "%s", decode->input.name);
    decode->panel = attach_to_recording(decode->adaptation.settings, error);
    if (!decode->panel)
        return -1;

    if (decode->adaptation.settings->frames_given)
        attach_want_frames(decode->panel, (uint64_t)decode->adaptation.settings->frames);
    return 0;
}

static int decode_symbols(struct decode *decode, panelsim_error *error)
{
    struct sym_reader *sym = &decode->sym;
    sym->input = &decode->input;
    sym->notes = &decode->notes;
    int more = sym_read(sym, error);
    if (more < 0 || !sym->lanes)
        return -1;
    if (decode->adaptation.settings->pins)
        return error_set(error, "%s: a .sym file has columns, not signals for --pins to name",
                         decode->input.name);
    const struct link seen = {.kind = LINK_EDP, .lanes = sym->lanes, .assr = sym->assr};
    double symbol_hz = adapt_symbol_rate(&decode->adaptation, sym->rate_mbps) * 1e5;
    if (open_panel(decode, &seen, "", error) < 0)
        return -1;
    for (;;) {
        if (panelsim_panel_feed_edp(decode->panel, PANELSIM_FOLLOW_ON, symbol_hz,
                                    PANELSIM_CODE_GROUPS, sym->symbols, sym->lanes, sym->rows,
                                    error) < 0)
            return -1;
        if (!more)
            return 0;
        if ((more = sym_read(sym, error)) < 0)
            return -1;
    }
}

static int choose_pins(struct decode *decode, struct pin_map *map, panelsim_error *error)
{
    struct recording *recording = decode->recording;
    const struct catalogue *catalogue = &recording->catalogue;
    const char *pins = decode->adaptation.settings->pins;
    if (pins)
        return pin_map_parse(map, &decode->port, pins, catalogue, error) < 0
                   ? error_prefix(error, "%s: --pins", decode->input.name)
                   : 0;
    if (!pin_map_find_own(map, catalogue) &&
        pin_search(recording, adapt_wanted_kind(&decode->adaptation), map, &decode->port, error) <
            0)
        return -1;
    if (decode->port.pixels)
        return 0;
    pin_map_find_slow(map, catalogue, &decode->notes);
    pin_map_note(map, catalogue, &decode->notes);
    return 0;
}

static int decode_pixels(struct decode *decode, const struct pin_map *map, panelsim_error *error)
{
    const struct pixel_port *port = &decode->port;
    panelsim_settings *settings = decode->adaptation.settings;
    struct pixel_timing timing = {0};
    if (pixel_timing_study(decode->recording, port, &timing, error) < 0)
        return -1;
    if (adapt_pixel_clock(&decode->adaptation, timing.doubt, &timing.given_hz, error) < 0)
        return error_prefix(error, "%s", decode->input.name);
    timing.given_hz /= port->pixels;
    decode->timed = timing.given_hz == 0;
    for (size_t pin = FIRST_SLOW_PIN; pin < PIN_COUNT && !decode->timed; pin++)
        if (map->bits[pin].signal)
            return error_set(error,
                             "%s: --pins: %s needs the capture's own times, which a given "
                             "pixel clock replaces",
                             decode->input.name, pin_names[pin]);
    if (timing.sample_ps)
        notes_add(&decode->notes, "with no pclk, each %lld ps of the capture is taken as one clock",
                  (long long)timing.sample_ps);
    if (!decode->adaptation.sheet && settings->bpc == UNSET && settings->mapping == UNSET)
        settings->bpc = port->bpc;
    if (open_panel(decode, NULL, "", error) < 0)
        return -1;
    return pixel_feed(decode->recording, port, map, &timing, decode->panel, error);
}

static int decode_waveform(struct decode *decode, const struct recording_format *format,
                           panelsim_error *error)
{
    decode->recording = recording_open(format, &decode->input, &decode->notes, error);
    if (!decode->recording)
        return -1;
    const char *comment = decode->recording->own_comment;
    if (skip_prefix(comment, "summary"))
        return error_set(error,
                         "%s: this is a summary trace, which holds too few of the link's bits to "
                         "decode; make one with --trace full",
                         decode->input.name);
    struct pin_map map = {0};
    if (choose_pins(decode, &map, error) < 0)
        return -1;
    if (decode->port.pixels)
        return decode_pixels(decode, &map, error);
    const panelsim_settings *settings = decode->adaptation.settings;
    bool aux_alone = pin_map_is_aux_alone(&map);
    if (aux_alone && (settings->frames_given || settings->expect))
        return error_set(error, "%s: AUX alone has no video for %s; name the lanes in --pins",
                         decode->input.name, settings->expect ? "--expect" : "--frames");
    const struct link seen = pin_map_link(&map);
    if (open_panel(decode, &seen, comment, error) < 0)
        return -1;
    attach_report(decode->panel)->results.aux_alone = aux_alone;
    decode->timed = true;
    return pin_feed(decode->recording, &map, decode->panel, error);
}

static int drive(struct decode *decode, const char *path, panelsim_error *error)
{
    int format = input_open(&decode->input, path, &decode->adaptation.settings->progress, error);
    if (format < 0 || (format = tell_format(&decode->input, error)) < 0)
        return input_blame(&decode->input, error);
    if (format == FORMAT_SYM)
        return decode_symbols(decode, error);
    return decode_waveform(decode, format == FORMAT_VCD ? &vcd_format : &fst_format, error);
}

static panelsim_report *run_decode(struct decode *decode, const char *path, panelsim_error *error)
{
    panelsim_settings *settings = decode->adaptation.settings;
    if (settings->panel) {
        if (settings_open_panel(settings, false, error) < 0 ||
            !(decode->named = plan_new(settings, PLAN_PANEL, error)))
            return NULL;
        decode->adaptation.sheet = &decode->named->sheet;
    }
    /* To the readers, a stop before there is a panel looks like a file that ends too soon. */
    if (drive(decode, path, error) < 0 &&
        (!decode->input.stopped || decode->panel || open_panel(decode, NULL, "", error) < 0))
        return NULL;

    panelsim_report *report = attach_report(decode->panel);
    report->results.incomplete |= decode->input.stopped;
    if (!decode->port.pixels && settings->pixel_clock_hz[RANGE_FROM] != UNSET)
        notes_add(&decode->notes, "--pixel-clock is ignored: it is for parallel pixels");
    for (size_t i = 0; i < decode->notes.count; i++)
        notes_add(&report->results.notes, "%s", decode->notes.text[i]);
    return panelsim_panel_finish(
        decode->panel, decode->timed ? decode->recording->now_ps : PANELSIM_FOLLOW_ON, error);
}

panelsim_report *panelsim_decode(const panelsim_settings *settings, const char *path,
                                 panelsim_error *error)
{
    struct decode *decode = allocate(1, sizeof *decode, error);
    if (!decode)
        return NULL;
    decode->adaptation = (struct adaptation){settings_copy(settings, error), NULL, &decode->notes};
    panelsim_report *report = decode->adaptation.settings ? run_decode(decode, path, error) : NULL;
    panelsim_panel_free(decode->panel);
    recording_free(decode->recording);
    input_close(&decode->input);
    plan_free(decode->named);
    panelsim_settings_free(decode->adaptation.settings);
    free(decode);
    return report;
}
