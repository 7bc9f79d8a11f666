#include "support/captures.h"

#include "report/report.h"
#include "waveform/read/recording.h"

const panelsim_report *decode_with(const char *path, const char *settings)
{
    panelsim_error error;
    return keep_report(panelsim_decode(make_settings("%s", settings), path, &error), &error);
}

static const char *without_folder(const char *message)
{
    const char *folder = scratch_path("");
    return format("%s", message + (strstr(message, folder) == message ? strlen(folder) : 0));
}

const char *decode_refusal(const char *path, const char *settings)
{
    panelsim_error error;
    assert_null(panelsim_decode(make_settings("%s", settings), path, &error));
    return without_folder(error.message);
}

const char *crcs_of(const panelsim_report *report)
{
    const char *crcs = "";
    for (size_t i = 0; i < frame_count(report); i++)
        crcs = format("%s%s%08x", crcs, i ? " " : "", panelsim_report_frame(report, i)->crc32);
    return crcs;
}

const char *notes_of(const panelsim_report *report)
{
    const char *notes = "";
    for (size_t i = 0; i < report->results.notes.count; i++)
        notes = format("%s%s\n", notes, report->results.notes.text[i]);
    return notes;
}

static int list_changes(struct recording *recording, const char *names, struct buffer *text,
                        panelsim_error *error)
{
    struct bit bits[26];
    size_t count = 0;
    for (char *rest = format("%s", names), *name; (name = strsep(&rest, " "));)
        if (catalogue_find(&recording->catalogue, name, &bits[count++], error) < 0)
            return -1;
    int more = recording_probe(recording, bits, count, error) < 0 ? -1 : 1;
    while (more > 0 && (more = recording_read(recording, error)) >= 0) {
        for (size_t i = 0; i < recording->change_count; i++) {
            const struct bit_change *change = &recording->changes[i];
            buffer_printf(text, "%s%lld:%c%c", text->length ? " " : "", (long long)change->time_ps,
                          'a' + (int)change->probe - 1, "01zx"[change->level]);
        }
    }
    return more;
}

const char *changes_in(const char *path, const char *names)
{
    panelsim_error error;
    struct input input;
    struct notes notes = {0};
    struct buffer text = {0};
    assert_int_equal(input_open(&input, path, &(const struct progress){0}, &error), 0);
    struct recording *recording =
        recording_open(strstr(path, ".fst") ? &fst_format : &vcd_format, &input, &notes, &error);
    bool read = recording && list_changes(recording, names, &text, &error) == 0;
    for (size_t i = 0; i < notes.count; i++)
        buffer_printf(&text, " | %s", notes.text[i]);
    const char *result =
        read ? format("%s", text.text ? text.text : "") : without_folder(error.message);
    buffer_free(&text);
    recording_free(recording);
    input_close(&input);
    return result;
}

static void add_scalar(struct buffer *text, const char *declarations, int code, int level)
{
    char declared[] = {' ', '1', ' ', (char)code, ' ', '\0'};
    if (strstr(declarations, declared))
        buffer_printf(text, "%c%c\n", "01zx"[level], code);
}

/* The signals that are not the link's, at a number of half bits. */
static void add_bystanders(struct buffer *text, const char *declarations, int64_t half)
{
    add_scalar(text, declarations, '0', half % 14 < 7);
    add_scalar(text, declarations, '1', half % 2 == 0);
    add_scalar(text, declarations, '2', half < 100);
    add_scalar(text, declarations, '4', 0);
    if (half % 14 || !strstr(declarations, " 8 3 "))
        return;
    buffer_puts(text, "b");
    for (int bit = 7; bit >= 0; bit--)
        buffer_puts(text, half * 37 / 14 >> bit & 1 ? "1" : "0");
    buffer_puts(text, " 3\n");
}

const char *source_vcd(const char *settings, const char *declarations)
{
    panelsim_source *source = open_source("%s", settings);
    double half_ps = 1e12 / panelsim_source_figure(source, "word_rate_hz") / 14;
    struct buffer text = {0};
    buffer_printf(&text, "$timescale 1ps $end\n%s\n$enddefinitions $end\n", declarations);
    int64_t half = 0, now_ps = -1;
    for (panelsim_change change; panelsim_source_next_change(source, &change, NULL) == 1;) {
        for (; (double)half * half_ps < (double)change.time_ps; half++) {
            buffer_printf(&text, "#%lld\n", (long long)((double)half * half_ps));
            add_bystanders(&text, declarations, half);
        }
        if (change.time_ps != now_ps)
            buffer_printf(&text, "#%lld\n", (long long)(now_ps = change.time_ps));
        add_scalar(&text, declarations, 'a' + change.pin, change.level);
        add_scalar(&text, declarations, 'A' + change.pin, change.level ^ (change.level < 2));
    }
    panelsim_source_free(source);
    const char *path = scratch_bytes("source.vcd", text.text, text.length);
    buffer_free(&text);
    return path;
}
