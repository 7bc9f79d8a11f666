#include "util/text/text.h"

#include <string.h>

#include "util/buffer.h"

enum encoding { UTF_8, UTF_16_LITTLE, UTF_16_BIG, WINDOWS_1252 };

enum { DOS_END_OF_FILE = 0x1a, ESCAPE = 0x1b, REPLACEMENT = 0xfffd, INVISIBLE = 0x110000 };

/* East Asian input methods type ASCII this much higher. */
enum { FULL_WIDTH = 0xfee0 };

struct input {
    const uint8_t *next, *end;
};

/* Returns false, and takes nothing, unless a well-formed character comes next. */
static bool take_utf8(struct input *input, uint32_t *character)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    uint8_t lead = *input->next;
    int extra = (lead >= 0xc0) + (lead >= 0xe0) + (lead >= 0xf0);
    if ((lead & 0xc0) == 0x80 || lead > 0xf4 || input->end - input->next <= extra)
        return false;
    uint32_t value = extra ? lead & (0x3fU >> extra) : lead;
    for (int i = 1; i <= extra; i++) {
        if ((input->next[i] & 0xc0) != 0x80)
            return false;
        value = value << 6 | (input->next[i] & 0x3f);
    }
    if (value < smallest[extra] || value > 0x10ffff || (value >= 0xd800 && value < 0xe000))
        return false;
    input->next += extra + 1;
    *character = value;
    return true;
}

static uint32_t utf16_unit(const uint8_t bytes[2], bool big_endian)
{
    return (uint32_t)bytes[!big_endian] << 8 | bytes[big_endian];
}

static uint32_t take_utf16(struct input *input, bool big_endian)
{
    uint32_t first = utf16_unit(input->next, big_endian);
    input->next += 2;
    if (first < 0xd800 || first >= 0xe000)
        return first;
    uint32_t second = input->next < input->end ? utf16_unit(input->next, big_endian) : 0;
    if (first >= 0xdc00 || second < 0xdc00 || second >= 0xe000)
        return REPLACEMENT;
    input->next += 2;
    return 0x10000 + ((first - 0xd800) << 10) + (second - 0xdc00);
}

/* Not iconv, whose tables are loadable modules that a minimal system may lack. */
static uint32_t take_windows_1252(struct input *input)
{
    static const uint16_t from_0x80[32] = {
        0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd, 0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178};
    uint8_t byte = *input->next++;
    return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

/* Takes the characters that come next and need no change, and returns how many there are. */
static size_t take_plain_ascii(struct input *input, size_t *line)
{
    const uint8_t *start = input->next, *at = start;
    size_t lines = 0;
    for (; at < input->end && ((*at >= ' ' && *at < 0x80) || *at == '\n' || *at == '\t'); at++)
        lines += *at == '\n';
    *line += lines;
    input->next = at;
    return (size_t)(at - start);
}

static uint32_t take_character(struct input *input, enum encoding encoding)
{
    uint32_t character;
    if (encoding == UTF_16_LITTLE || encoding == UTF_16_BIG)
        return take_utf16(input, encoding == UTF_16_BIG);
    if (encoding == UTF_8 && take_utf8(input, &character))
        return character;
    return take_windows_1252(input);
}

static bool starts_with(struct input input, const char *mark)
{
    size_t length = strlen(mark);
    return (size_t)(input.end - input.next) >= length && memcmp(input.next, mark, length) == 0;
}

/* One stray byte, pasted in from elsewhere, should not garble the rest of a UTF-8 file. */
static bool mostly_utf8(struct input input)
{
    size_t well_formed = 0, stray = 0;
    while (input.next < input.end) {
        uint32_t character;
        if (*input.next < 0x80) {
            input.next++;
        } else if (take_utf8(&input, &character)) {
            well_formed++;
        } else {
            stray++;
            input.next++;
        }
    }
    return well_formed >= stray;
}

static enum encoding detect_encoding(struct input input)
{
    if (starts_with(input, "\xef\xbb\xbf"))
        return UTF_8;
    if (starts_with(input, "\xff\xfe"))
        return UTF_16_LITTLE;
    if (starts_with(input, "\xfe\xff"))
        return UTF_16_BIG;

    /* Unmarked UTF-16 shows by the zero high bytes of its ASCII characters. */
    size_t size = (size_t)(input.end - input.next), zeros[2] = {0, 0};
    for (size_t i = strnlen((const char *)input.next, size); i < size; i++)
        zeros[i % 2] += input.next[i] == 0;
    if (size % 2 == 0 && MAX(zeros[0], zeros[1]) > size / 8 + 4 * MIN(zeros[0], zeros[1]))
        return zeros[0] > zeros[1] ? UTF_16_BIG : UTF_16_LITTLE;

    return mostly_utf8(input) ? UTF_8 : WINDOWS_1252;
}

/* Undoes what word processors and PDF viewers do to pasted text. */
static uint32_t make_plain(uint32_t character)
{
    static const struct {
        uint32_t first, last, plain;
    } ranges[] = {
        {0x000b, 0x000c, ' '},         {0x000d, 0x000d, '\n'},      {0x0085, 0x0085, '\n'},
        {0x00a0, 0x00a0, ' '},         {0x00ad, 0x00ad, '-'},       {0x2000, 0x200a, ' '},
        {0x200b, 0x200b, INVISIBLE},   {0x200e, 0x200f, INVISIBLE}, {0x2010, 0x2015, '-'},
        {0x2018, 0x2019, '\''},        {0x201c, 0x201e, '"'},       {0x2028, 0x2029, '\n'},
        {0x202a, 0x202e, INVISIBLE},   {0x202f, 0x202f, ' '},       {0x2060, 0x2060, INVISIBLE},
        {0x2212, 0x2212, '-'},         {0x3000, 0x3000, ' '},       {0xfeff, 0xfeff, INVISIBLE},
        {0xfffe, 0xffff, REPLACEMENT},
    };
    if (character >= FULL_WIDTH + '!' && character <= FULL_WIDTH + '~')
        return character - FULL_WIDTH;
    for (size_t i = 0; i < COUNT_OF(ranges) && character >= ranges[i].first; i++)
        if (character <= ranges[i].last)
            return ranges[i].plain;
    return character;
}

/* Takes the rest of a terminal's colour code, if that is what follows an ESCAPE. */
static bool take_colour_code(struct input *input, enum encoding encoding)
{
    struct input rest = *input;
    if (rest.next == rest.end || take_character(&rest, encoding) != '[')
        return false;
    while (rest.next < rest.end) {
        uint32_t character = take_character(&rest, encoding);
        if (character == 'm' || character == 'K') {
            *input = rest;
            return true;
        }
        if (character < '0' || character > ';')
            break;
    }
    return false;
}

static void add_utf8(struct buffer *text, uint32_t character)
{
    static const uint8_t lead[] = {0x00, 0xc0, 0xe0, 0xf0};
    int extra = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    uint8_t bytes[4];
    for (int i = extra; i > 0; i--, character >>= 6)
        bytes[i] = 0x80 | (character & 0x3f);
    bytes[0] = lead[extra] | character;
    buffer_add(text, bytes, (size_t)extra + 1);
}

int text_try_decode(const uint8_t *bytes, size_t size, const char *origin, char **result,
                    panelsim_error *error)
{
    *result = NULL;
    struct input input = {bytes, bytes + size};
    enum encoding encoding = detect_encoding(input);
    bool wide = encoding == UTF_16_LITTLE || encoding == UTF_16_BIG;
    if (wide && size % 2) {
        error_format(error, "%s: UTF-16 text that ends in the middle of a character", origin);
        return 0;
    }

    struct buffer text = {0};
    size_t line = 1;
    for (uint32_t previous = 0, raw; input.next < input.end; previous = raw) {
        raw = take_character(&input, encoding);
        uint32_t plain = make_plain(raw);
        if (plain == INVISIBLE || (raw == '\n' && previous == '\r') ||
            (raw == ESCAPE && take_colour_code(&input, encoding)) ||
            (raw == DOS_END_OF_FILE && input.next == input.end))
            continue;
        if (plain < ' ' && plain != '\t' && plain != '\n' && plain != ESCAPE) {
            buffer_free(&text);
            error_format(error, "%s:%zu: binary data (control character 0x%02x), not text", origin,
                         line, (unsigned)plain);
            return 0;
        }
        line += plain == '\n';
        add_utf8(&text, plain);
        if (!wide && raw != '\r') {
            const uint8_t *run = input.next;
            buffer_add(&text, run, take_plain_ascii(&input, &line));
        }
    }
    *result = buffer_take(&text, error);
    return *result ? 0 : -1;
}

char *text_decode(const uint8_t *bytes, size_t size, const char *origin, panelsim_error *error)
{
    char *text;
    text_try_decode(bytes, size, origin, &text, error);
    return text;
}
