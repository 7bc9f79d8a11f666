#include "datasheet/dpcd_line.h"

#include <stdlib.h>

#include "datasheet/dpcd_image.h"
#include "util/text/ascii.h"

#define HEX_DIGITS "0123456789abcdefABCDEF"
#define SEPARATORS " \t,"

enum { UNMARKED_OFFSET_DIGITS = 7, DUMP_ROW_BYTES = 16 };

static const char *skip_0x(const char *text)
{
    const char *digits = skip_prefix(text, "0x");
    return digits ? digits : text;
}

/* With `as_words`, four digits or six are a 16-bit word from hexdump or od, low byte first. */
static int add_word(const char *word, size_t length, bool as_words, struct dpcd_line *line,
                    panelsim_error *error)
{
    const char *digits = skip_0x(word);
    size_t count = strspn(digits, HEX_DIGITS);
    bool whole = count && digits + count + (ascii_lower(digits[count]) == 'h') == word + length;
    bool is_word = as_words && count > 2;
    unsigned long value = is_word ? strtoul(digits, NULL, count == 4 ? 16 : 8) : 0;
    if (!whole || (count % 2 && (count > 1 || digits == word)) || value > 0xffff ||
        (is_word && count != 4 && (count != 6 || strspn(digits, "01234567") != count)))
        return error_set(error, "'%.*s' is not bytes of two hex digits each",
                         utf8_fit(word, MIN(length, 80)), word);
    size_t size = is_word ? 2 : (count + 1) / 2;
    if (line->size + size > DPCD_LINE_MOST)
        return error_set(error, "a line is limited to %d bytes", DPCD_LINE_MOST);
    for (size_t i = 0; i < size; i++) {
        char pair[3] = {digits[2 * i], count > 1 ? digits[2 * i + 1] : '\0'};
        line->bytes[line->size++] = (uint8_t)(is_word ? value >> 8 * i : strtoul(pair, NULL, 16));
    }
    return 0;
}

static int add_words(const char *text, const char *end, bool as_words, struct dpcd_line *line,
                     panelsim_error *error)
{
    while ((text += strspn(text, SEPARATORS)) < end) {
        size_t length = MIN(strcspn(text, SEPARATORS), (size_t)(end - text));
        if (add_word(text, length, as_words, line, error) < 0)
            return -1;
        text += length;
    }
    return 0;
}

static int parse_log(const char *text, const char *mark, struct dpcd_line *line,
                     panelsim_error *error)
{
    static const struct {
        const char *name;
        enum dpcd_line_kind kind;
        uint32_t address;
    } names[] = {{"base ", DPCD_LINE_LOG_BASE, 0},
                 {"dsc ", DPCD_LINE_LOG, 0x060},
                 {"psr ", DPCD_LINE_LOG, 0x070},
                 {"edp ", DPCD_LINE_LOG, 0x700}};
    line->kind = DPCD_LINE_LOG_USED;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        size_t length = strlen(names[i].name);
        if ((size_t)(mark - text) >= length && skip_prefix(mark - length, names[i].name)) {
            line->kind = names[i].kind;
            line->address = names[i].address;
        }
    }
    const char *bytes = strchr(mark, ':') + 1;
    return add_words(bytes, strchr(bytes, '\0'), false, line, error);
}

/* Where a dump's column of text starts. xxd, whose offsets end in ':', marks it only by a gap. */
static const char *end_of_bytes(const char *bytes, bool from_xxd)
{
    const char *gap = from_xxd ? strstr(skip_spaces(bytes), "  ") : NULL;
    return gap ? gap : bytes + strcspn(bytes, "|>");
}

static int parse_addressed(const char *digits, size_t count, const char *mark, int radix,
                           struct dpcd_line *line, panelsim_error *error)
{
    bool marked = *mark == '=' || *mark == ':';
    const char *bytes = mark + marked, *end = strchr(bytes, '\0');
    line->kind = *mark == '=' ? DPCD_LINE_ROW : DPCD_LINE_DUMP;
    if (line->kind == DPCD_LINE_DUMP)
        end = end_of_bytes(bytes, marked && count >= UNMARKED_OFFSET_DIGITS);
    else if (strchr("\"'", *(bytes = skip_spaces(bytes))) && end - bytes > 1 && end[-1] == *bytes)
        bytes++, end--;
    if (marked || count != UNMARKED_OFFSET_DIGITS)
        radix = 16;
    else if (!radix)
        radix = strspn(bytes, HEX_DIGITS) == 4 ? 16 : 8;
    char *stop;
    unsigned long long address = strtoull(digits, &stop, radix);
    if (add_words(bytes, end, !marked, line, error) < 0)
        return -1;
    if (stop != digits + count || address > DPCD_ADDRESSES - line->size)
        return error_set(error, "'%.*s' is not an address that keeps its bytes within 0 to fffff",
                         (int)MIN(count, 80), digits);
    line->address = (uint32_t)address;
    return 0;
}

int dpcd_offset_radix(const char *line, const char *next)
{
    static const int radixes[] = {16, 8, 10};
    for (size_t i = 0; i < COUNT_OF(radixes); i++) {
        char *end, *next_end;
        unsigned long offset = strtoul(line, &end, radixes[i]);
        if (strtoul(next, &next_end, radixes[i]) - offset == DUMP_ROW_BYTES &&
            end - line == UNMARKED_OFFSET_DIGITS && next_end - next == UNMARKED_OFFSET_DIGITS)
            return radixes[i];
    }
    return 0;
}

int dpcd_line_parse(const char *text, int radix, struct dpcd_line *line, panelsim_error *error)
{
    *line = (struct dpcd_line){.kind = DPCD_LINE_REPEAT};
    if (strcmp(text, "*") == 0)
        return 0;
    const char *log = text;
    while (*log && !skip_prefix(log, "dpcd:"))
        log++;
    const char *digits = skip_0x(text);
    size_t count = strspn(digits, HEX_DIGITS);
    const char *after = digits + count + (ascii_lower(digits[count]) == 'h');
    int result;
    if (*log)
        result = parse_log(text, log, line, error);
    else if (count && strchr(" \t=:", *after))
        result = parse_addressed(digits, count, skip_spaces(after), radix, line, error);
    else
        return error_set(error,
                         "expected 'ADDRESS = BYTES' in hex, a log's 'DPCD:' line or a row of a "
                         "hex dump, not '%.*s'",
                         EXCERPT(text));
    /* A dump's last offset stands alone, and is longer than a row's address. */
    if (result == 0 && !line->size && (*log || *after || count < 6))
        return error_set(error, "the bytes are missing");
    return result;
}
