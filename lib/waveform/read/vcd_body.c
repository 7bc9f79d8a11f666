/* The value changes of a VCD file. Every word before `whole` has white space after it, so the scans
 * within a word need no bounds. */
#include <endian.h>
#include <stdlib.h>
#include <string.h>

#include "util/text/ascii.h"
#include "util/tuning.h"
#include "waveform/read/vcd.h"

#define EVERY_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

/* The state of the hot loop, where the compiler can keep it in registers. */
struct scan {
    const char *at, *whole;
    uint64_t line, tick;
    int64_t now_ps;
    struct bit_change *out;
    struct probe *probes;
    const struct variable *variables;
    const struct vcd_reader *vcd;
};

static int open_vcd(struct recording *recording, panelsim_error *error)
{
    recording->input->line = 1;
    recording->reader = allocate(1, sizeof(struct vcd_reader), error);
    return recording->reader ? vcd_read_header(recording, error) : -1;
}

static void close_vcd(struct recording *recording)
{
    struct vcd_reader *vcd = recording->reader;
    free(vcd->long_codes);
    buffer_free(&vcd->code_text);
}

/* Reads up to eight digits at once, and returns how many there were. */
static ALWAYS_INLINE unsigned scan_digits(const char *text, uint64_t *value)
{
    uint64_t bytes;
    memcpy(&bytes, text, sizeof bytes);
    bytes = le64toh(bytes) ^ EVERY_BYTE('0');
    uint64_t others = ((bytes + EVERY_BYTE(0x76)) | bytes) & EVERY_BYTE(0x80);
    unsigned count = others ? (unsigned)__builtin_ctzll(others) / 8 : 8;
    bytes = count ? bytes << (64 - 8 * count) : 0;
    bytes = (bytes * 10 + (bytes >> 8)) & UINT64_C(0x00ff00ff00ff00ff);
    bytes = (bytes * 100 + (bytes >> 16)) & UINT64_C(0x0000ffff0000ffff);
    *value = (bytes * 10000 + (bytes >> 32)) & UINT32_MAX;
    return count;
}

/* The ".5" of "#3.5", which Migen writes for a clock whose period is a real number. */
static int64_t scan_fraction_ps(const char **text, const struct recording *recording)
{
    double fraction_fs = 0, digit_fs = (double)recording->tick_fs;
    while (ascii_is_digit(*++*text)) {
        digit_fs /= 10;
        fraction_fs += (**text - '0') * digit_fs;
    }
    return (int64_t)(fraction_fs / 1000);
}

/* "#123": a timestamp, in ticks of the timescale. */
static ALWAYS_INLINE int take_time(struct scan *scan, struct recording *recording,
                                   panelsim_error *error)
{
    static const uint32_t powers[] = {1,      10,      100,      1000,     10000,
                                      100000, 1000000, 10000000, 100000000};
    uint64_t tick, part;
    unsigned count = scan_digits(scan->at + 1, &tick);
    const char *end = scan->at + 1 + count;
    while (count == 8) {
        count = scan_digits(end, &part);
        end += count;
        if (__builtin_mul_overflow(tick, powers[count], &tick) ||
            __builtin_add_overflow(tick, part, &tick))
            return recording_refuse_time(UINT64_MAX, scan->tick, error);
    }
    int64_t fraction_ps = 0;
    if ((uint8_t)*end > ' ' || end == scan->at + 1) {
        const char *rest = end;
        if (*end == '.')
            fraction_ps = scan_fraction_ps(&rest, recording);
        if ((uint8_t)*rest > ' ' || end == scan->at + 1)
            return input_refuse_word(scan->at, "is not a time", error);
        end = rest;
    }
    if (tick < scan->tick || tick >= recording->last_tick + !fraction_ps)
        return recording_refuse_time(tick, scan->tick, error);
    int64_t now_ps = recording_time(recording, tick) + fraction_ps;
    if (now_ps < scan->now_ps)
        return input_refuse_word(scan->at, "is before the time that precedes it", error);
    if (recording->finds_grid)
        recording_fit_grid(recording, now_ps);
    scan->tick = tick;
    scan->now_ps = now_ps;
    scan->at = end;
    return 1;
}

/* Reads an identifier code, and gives the first probe of its variable. */
static ALWAYS_INLINE int take_code(struct scan *scan, const char *code, uint32_t *probe,
                                   panelsim_error *error)
{
    uint32_t variable;
    if ((uint8_t)code[1] <= ' ') {
        scan->at = code + 1;
        variable = scan->vcd->short_codes[vcd_short_index(code, 1)];
    } else {
        scan->at = vcd_word_end(code + 2);
        size_t length = (size_t)(scan->at - code);
        variable = length == 2 ? scan->vcd->short_codes[vcd_short_index(code, 2)]
                               : vcd_long_code(scan->vcd, code, length)->variable;
    }
    if (!variable)
        return input_refuse_word(code, "is not the code of any $var", error);
    *probe = scan->variables[variable - 1].first_probe;
    return 1;
}

/* "b0101 !", "r1.5 !" or "sIDLE !". Returns 0 if the code is not in the buffer yet. */
static ALWAYS_INLINE int take_value(struct scan *scan, const char *value, bool bits,
                                    panelsim_error *error)
{
    const char *word = scan->at, *end = vcd_word_end(value);
    uint64_t line = scan->line;
    const char *code = vcd_skip_space(end, scan->whole, &line);
    if (code == scan->whole)
        return 0;
    if (line > scan->line && end <= word + 1)
        return input_refuse_word(word, "has no identifier code", error);
    uint32_t probe;
    if (take_code(scan, code, &probe, error) < 0)
        return -1;
    struct bit_change *out = probes_set(scan->probes, bits ? probe : 0, value,
                                        (size_t)(end - value), scan->now_ps, scan->out);
    if (!out)
        return input_refuse_word(word, "is not a binary value", error);
    scan->out = out;
    scan->line = line;
    return 1;
}

static ALWAYS_INLINE int take_scalar(struct scan *scan, panelsim_error *error)
{
    const char *value = scan->at;
    uint32_t probe;
    if ((uint8_t)value[1] <= ' ')
        return take_value(scan, value, true, error);
    if (take_code(scan, value + 1, &probe, error) < 0)
        return -1;
    scan->out = probes_set(scan->probes, probe, value, 1, scan->now_ps, scan->out);
    return 1;
}

static bool is_keyword(const char *word, const char *keyword)
{
    size_t length = strlen(keyword);
    return strncmp(word, keyword, length) == 0 && (uint8_t)word[length] <= ' ';
}

/* The values within $dumpvars and its kin are ordinary changes. */
static int take_keyword(struct recording *recording, const char *word, int64_t now_ps,
                        panelsim_error *error)
{
    static const char *const plain[] = {"$end", "$dumpvars", "$dumpall", "$dumpon", "$dumpoff"};
    static const char *const skipped[] = {"$comment", "$vcdclose"};
    struct vcd_reader *vcd = recording->reader;
    if (is_keyword(word, "$dumpoff") && now_ps > 0)
        notes_add(recording->notes,
                  "the capture has a $dumpoff; to the panel, the link stops there");
    for (size_t i = 0; i < COUNT_OF(plain); i++)
        if (is_keyword(word, plain[i]))
            return 0;
    for (size_t i = 0; i < COUNT_OF(skipped); i++)
        vcd->in_comment |= is_keyword(word, skipped[i]);
    return vcd->in_comment ? 0
                           : input_refuse_word(word, "cannot come after $enddefinitions", error);
}

static ALWAYS_INLINE void skip_comment(struct scan *scan, struct vcd_reader *vcd)
{
    while (vcd->in_comment &&
           (scan->at = vcd_skip_space(scan->at, scan->whole, &scan->line)) < scan->whole) {
        vcd->in_comment = !is_keyword(scan->at, "$end");
        scan->at = vcd_word_end(scan->at);
    }
}

/* Returns 1 when the batch is full, and 0 when more input is needed. */
static int scan_buffer(struct recording *recording, panelsim_error *error)
{
    struct input *input = recording->input;
    struct vcd_reader *vcd = recording->reader;
    struct scan scan = {input->at,
                        input->whole,
                        input->line,
                        vcd->tick,
                        recording->now_ps,
                        recording->changes,
                        recording->probes,
                        recording->catalogue.variables,
                        vcd};
    const struct bit_change *full = recording->changes + RECORDING_BATCH;
    int result = 1;
    skip_comment(&scan, vcd);
    while (result > 0 && scan.out < full) {
        if (scan.at >= scan.whole) {
            result = 0;
            break;
        }
        uint8_t first = (uint8_t)*scan.at;
        if (level_codes[first]) {
            result = take_scalar(&scan, error);
        } else if (first == '#') {
            result = take_time(&scan, recording, error);
        } else if (first <= ' ') {
            scan.at = vcd_skip_space(scan.at, scan.whole, &scan.line);
            continue;
        } else if (first == '$') {
            result = take_keyword(recording, scan.at, scan.now_ps, error) < 0 ? -1 : 1;
            scan.at = vcd_word_end(scan.at);
            skip_comment(&scan, vcd);
            continue;
        } else if ((first | 0x20) == 'b' || (first | 0x20) == 'r' || (first | 0x20) == 's') {
            result = take_value(&scan, scan.at + 1, (first | 0x20) == 'b', error);
        } else {
            result = input_refuse_word(scan.at, "is not a time or a value change", error);
        }
        if (result > 0)
            scan.line += *scan.at++ == '\n';
    }
    input->at = scan.at;
    input->line = scan.line;
    vcd->tick = scan.tick;
    recording->now_ps = scan.now_ps;
    recording->change_count = (size_t)(scan.out - recording->changes);
    return result;
}

static int read_vcd(struct recording *recording, panelsim_error *error)
{
    struct input *input = recording->input;
    const struct vcd_reader *vcd = recording->reader;
    int result = scan_buffer(recording, error);
    if (result == 0)
        result = input_more(input, INPUT_WORDS, error);
    if (result != 0)
        return result;
    bool complete = is_keyword(input->at, "$end") || (input->at == input->end && !vcd->in_comment);
    if (!complete || input->cut)
        input_note_cut(input, recording->notes);
    return 0;
}

static int mark_vcd(struct recording *recording, panelsim_error *error)
{
    return input_mark(recording->input, error);
}

static void rewind_vcd(struct recording *recording)
{
    struct vcd_reader *vcd = recording->reader;
    vcd->tick = 0;
    vcd->in_comment = false;
    input_rewind(recording->input);
}

const struct recording_format vcd_format = {open_vcd, read_vcd, mark_vcd, rewind_vcd, close_vcd};
