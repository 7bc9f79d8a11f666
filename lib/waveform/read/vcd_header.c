/* The declarations of a VCD file, up to $enddefinitions or the first values. */
#include <stdlib.h>

#include "util/text/ascii.h"
#include "util/text/choice.h"
#include "util/text/quantity.h"
#include "waveform/read/vcd.h"

enum { FIRST_LONG_CAPACITY = 64 };

struct word {
    const char *text; /* lasts until the next word is read */
    size_t length;
};

struct long_code *vcd_long_code(const struct vcd_reader *vcd, const char *code, size_t length)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = (hash + (uint8_t)code[i]) * UINT64_C(0x9e3779b97f4a7c15);
    for (hash >>= 32;; hash++) {
        struct long_code *slot = &vcd->long_codes[hash & (vcd->long_capacity - 1)];
        if (!slot->variable ||
            (slot->length == length && memcmp(vcd->code_text.text + slot->text, code, length) == 0))
            return slot;
    }
}

static int grow_long_codes(struct vcd_reader *vcd, panelsim_error *error)
{
    struct long_code *old = vcd->long_codes;
    size_t old_capacity = vcd->long_capacity, capacity = MAX(2 * old_capacity, FIRST_LONG_CAPACITY);
    struct long_code *codes = allocate(capacity, sizeof *codes, error);
    if (!codes)
        return -1;
    vcd->long_codes = codes;
    vcd->long_capacity = capacity;
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i].variable)
            *vcd_long_code(vcd, vcd->code_text.text + old[i].text, old[i].length) = old[i];
    free(old);
    return 0;
}

/* Where the variable of this code is kept, whether or not it has one yet. */
static uint32_t *reserve_code(struct vcd_reader *vcd, const char *code, panelsim_error *error)
{
    size_t length = strlen(code);
    if (length <= 2)
        return &vcd->short_codes[vcd_short_index(code, length)];
    if (2 * vcd->long_count >= vcd->long_capacity && grow_long_codes(vcd, error) < 0)
        return NULL;
    struct long_code *slot = vcd_long_code(vcd, code, length);
    if (!slot->variable) {
        *slot = (struct long_code){(uint32_t)vcd->code_text.length, (uint32_t)length, 0};
        buffer_add(&vcd->code_text, code, length);
        vcd->long_count++;
    }
    if (vcd->code_text.failed) {
        error_format(error, "out of memory");
        return NULL;
    }
    return &slot->variable;
}

static int next_word(struct input *input, struct word *word, panelsim_error *error)
{
    for (;;) {
        if (input_position(input) > LIMIT_HEADER_BYTES)
            return error_set(error, "the header is longer than the limit of 64 MiB");
        input->at = vcd_skip_space(input->at, input->whole, &input->line);
        if (input->at < input->whole)
            break;
        int more = input_more(input, INPUT_WORDS, error);
        if (more < 0)
            return -1;
        if (!more && input->at == input->end)
            return error_set(error, "the file ends in its header, before $enddefinitions");
        if (!more)
            break;
    }
    *word = (struct word){input->at, (size_t)(vcd_word_end(input->at) - input->at)};
    input->at += word->length;
    return 0;
}

static bool word_is(struct word word, const char *text)
{
    return word.length == strlen(text) && memcmp(word.text, text, word.length) == 0;
}

/* The words up to $end, with single spaces between them. What does not fit is left out. */
static int read_section(struct input *input, char *text, size_t size, panelsim_error *error)
{
    size_t length = 0;
    for (struct word word; next_word(input, &word, error) == 0;) {
        if (word_is(word, "$end")) {
            text[length] = '\0';
            return 0;
        }
        if (length && length + 1 < size)
            text[length++] = ' ';
        size_t part = MIN(word.length, size - 1 - length);
        memcpy(text + length, word.text, part);
        length += part;
    }
    return -1;
}

static char *cut_word(char **text)
{
    char *word = *text;
    *text += strcspn(word, " ");
    if (**text)
        *(*text)++ = '\0';
    return word;
}

static int take_variable(struct recording *recording, char *text, panelsim_error *error)
{
    static const char *const not_bits[] = {"real", "realtime", "shortreal", "real_parameter",
                                           "string"};
    const char *type = cut_word(&text), *size = cut_word(&text), *code = cut_word(&text);
    int64_t width;
    if (!text[0] || strstr(text, " $var "))
        return error_set(error, "$var needs a type, a width, a code, a name and $end");
    if (parse_integer(size, 0, INT32_MAX, &width, error) < 0)
        return error_prefix(error, "the width of '%.*s'", EXCERPT(text));
    if (choice_find(type, not_bits, COUNT_OF(not_bits)) >= 0)
        width = 0;

    uint32_t *known = reserve_code(recording->reader, code, error);
    if (!known)
        return -1;
    if (!*known) {
        int variable = catalogue_add_variable(&recording->catalogue, (uint32_t)width, error);
        if (variable < 0)
            return -1;
        *known = (uint32_t)variable + 1;
    }
    return catalogue_add_signal(&recording->catalogue, text, *known - 1, error);
}

static int take_timescale(struct recording *recording, const char *text, panelsim_error *error)
{
    static const char *const units[] = {"s", "ms", "us", "ns", "ps", "fs"};
    const char *at = text;
    uint64_t count = 0;
    for (; ascii_is_digit(*at) && at - text < 18; at++)
        count = 10 * count + (uint64_t)(*at - '0');
    int unit = choice_find(skip_spaces(at), units, COUNT_OF(units));
    if (at == text || unit < 0)
        return error_set(error, "'%.*s' is not a timescale such as 1ps or 10 ns", EXCERPT(text));
    return recording_set_timescale(recording, count, -3 * unit, error);
}

enum section { VAR, SCOPE, UPSCOPE, TIMESCALE, COMMENT, END_DEFINITIONS, OTHER };

static enum section section_of(struct word word)
{
    static const char *const names[OTHER] = {"$var",       "$scope",   "$upscope",
                                             "$timescale", "$comment", "$enddefinitions"};
    enum section section = 0;
    while (section < OTHER && !word_is(word, names[section]))
        section++;
    return section;
}

static int take_section(struct recording *recording, enum section section, char *text,
                        panelsim_error *error)
{
    switch (section) {
    case VAR:
        return take_variable(recording, text, error);
    case SCOPE:
        cut_word(&text);
        return catalogue_enter(&recording->catalogue, text, error);
    case UPSCOPE:
        catalogue_leave(&recording->catalogue);
        return 0;
    case TIMESCALE:
        return take_timescale(recording, text, error);
    case COMMENT:
        recording_take_comment(recording, text);
        return 0;
    default:
        return 0;
    }
}

int vcd_read_header(struct recording *recording, panelsim_error *error)
{
    struct input *input = recording->input;
    if (grow_long_codes(recording->reader, error) < 0)
        return -1;
    uint64_t banner_line = 0;
    for (enum section section = OTHER; section != END_DEFINITIONS;) {
        struct word word;
        char text[2 * LIMIT_PATH];
        if (next_word(input, &word, error) < 0)
            return -1;
        /* On standard output, sigrok and Icarus put a line of their own before the dump. */
        if (word_is(word, "META") || word_is(word, "VCD"))
            banner_line = input->line;
        if (input->line == banner_line)
            continue;
        /* Migen writes no $enddefinitions. */
        if (recording->catalogue.signal_count &&
            (word_is(word, "$dumpvars") || word.text[0] == '#')) {
            input->at = word.text;
            break;
        }
        if (word.text[0] != '$' || word_is(word, "$end"))
            return input_refuse_word(word.text, "is not a declaration or $enddefinitions", error);
        section = section_of(word);
        if (read_section(input, text, sizeof text, error) < 0 ||
            take_section(recording, section, text, error) < 0)
            return -1;
    }
    if (recording->tick_fs)
        return 0;
    recording->timescale_assumed = true;
    notes_add(recording->notes, "warning: the capture has no $timescale; 1 ns is assumed");
    return recording_set_timescale(recording, 1, -9, error);
}
