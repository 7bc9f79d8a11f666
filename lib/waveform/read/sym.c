#include "waveform/read/sym.h"

#include <stdio.h>

#include "util/text/ascii.h"

enum { LAST_CODE_GROUP = 0x3ff, DIGITS = 3 };

/* Looks for a rate, as in "1.62 Gbit/s per lane", and for the word ASSR after it. */
static void take_comment(struct sym_reader *reader, const char *comment, size_t length)
{
    char text[512];
    snprintf(text, sizeof text, "%.*s", (int)MIN(length, sizeof text - 1), comment);
    for (const char *at = text + 1; *at && !reader->rate_mbps; at++) {
        if (!ascii_is_digit(*at) || ascii_is_digit(at[-1]) || at[-1] == '.')
            continue;
        const char *unit = skip_spaces(at + strspn(at, "0123456789."));
        if (!skip_prefix(unit, "gb") && !skip_prefix(unit, "mb"))
            continue;
        char rate[32];
        snprintf(rate, sizeof rate, "%.*s", (int)(unit + strcspn(unit, " \t,;.)") - at), at);
        if (link_parse_rate(rate, &reader->rate_mbps, NULL) < 0)
            notes_add(reader->notes, "warning: '%s' in a comment is not an eDP link rate", rate);
    }
    for (const char *at = text; *at; at++)
        reader->assr |= skip_prefix(at, ", assr") != NULL;
}

static bool is_gap(char c)
{
    return c == ' ' || c == '\t';
}

static bool ends_row(const char *at, const char *end)
{
    return at == end || *at == '\n' || *at == '\r' || *at == '#';
}

/* Reads the code groups of one line, and returns how many there are. */
static int scan_row(struct input *input, uint16_t *row, panelsim_error *error)
{
    const char *at = input->at;
    for (int count = 0;; count++) {
        while (is_gap(*at))
            at++;
        if (ends_row(at, input->end)) {
            input->at = at;
            return count;
        }
        const char *word = at;
        unsigned value = 0;
        for (int digit; (digit = ascii_hex_value(*at)) >= 0; at++)
            value = MIN(16 * value + (unsigned)digit, LAST_CODE_GROUP + 1);
        if (!is_gap(*at) && !ends_row(at, input->end))
            return input_refuse_word(word, "is not a code group of three hexadecimal digits",
                                     error);
        if (value > LAST_CODE_GROUP)
            return input_refuse_word(word, "is over 3ff, the last code group of ten bits", error);
        if (count < EDP_MAX_LANES)
            row[count] = (uint16_t)value;
    }
}

static int add_row(struct sym_reader *reader, int count, panelsim_error *error)
{
    if (!reader->lanes && count != 1 && count != 2 && count != 4)
        return error_set(error, "the row has %d columns, and eDP has 1, 2 or 4 lanes", count);
    if (reader->lanes && (unsigned)count != reader->lanes)
        return error_set(error, "the row has %d column%s, and those before it have %u", count,
                         count == 1 ? "" : "s", reader->lanes);
    reader->lanes = (unsigned)count;
    reader->rows++;
    return 0;
}

static int take_line(struct sym_reader *reader, panelsim_error *error)
{
    struct input *input = reader->input;
    const char *start = input->at;
    int count = scan_row(input, &reader->symbols[reader->rows * reader->lanes], error);
    if (count < 0)
        return -1;
    const char *comment = input->at;
    while (*input->at != '\n' && *input->at != '\r')
        input->at++;
    if (!reader->lanes && *comment == '#')
        take_comment(reader, comment, (size_t)(input->at - comment));
    if (count && add_row(reader, count, error) < 0)
        return -1;
    /* The two halves of a CRLF may come in different buffers. */
    input->line += !(reader->after_return && input->at == start && *start == '\n');
    reader->after_return = *input->at++ == '\r';
    return 0;
}

/* A last line with no line end counts only if it is plainly whole. */
static int take_rest(struct sym_reader *reader, panelsim_error *error)
{
    struct input *input = reader->input;
    int count = scan_row(input, &reader->symbols[reader->rows * reader->lanes], error);
    if (count < 0)
        return -1;
    int digits = 0;
    for (const char *at = input->at; at > input->buffer && ascii_hex_value(at[-1]) >= 0; at--)
        digits++;
    bool cut = count && ((unsigned)count < reader->lanes || (digits && digits < DIGITS));
    if (cut || input->cut)
        input_note_cut(input, reader->notes);
    if (count && !cut && add_row(reader, count, error) < 0)
        return -1;
    return reader->lanes ? 0 : error_set(error, "there is no row of code groups");
}

int sym_read(struct sym_reader *reader, panelsim_error *error)
{
    struct input *input = reader->input;
    int result = 1;
    input->line = MAX(input->line, 1);
    reader->rows = 0;
    while (result > 0 && reader->rows < SYM_BATCH) {
        if (input->at < input->whole)
            result = take_line(reader, error) < 0 ? -1 : 1;
        else if ((result = input_more(input, INPUT_LINES, error)) == 0 && !input->stopped)
            result = take_rest(reader, error);
    }
    return result < 0 ? input_blame(input, error) : result;
}
