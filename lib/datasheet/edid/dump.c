#include "datasheet/edid/dump.h"

#include <stdlib.h>

#include "util/text/ascii.h"

/* What may stand between the numbers of a row. */
#define SEPARATORS " \t,:-\\\"'$"
#define BASE64 "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

enum { MOST_FOREIGN_LINES = 8, MOST_MARGIN_WORDS = 24, LONGEST_NUMBER = 16 };

/* Every word is tried as the start of a dump. These limits, in bytes, on the text before a row and
 * between rows keep that search linear in the size of the file. */
enum { LONGEST_MARGIN = 512, LONGEST_GAP = 8192 };

static const struct notation {
    int radix;
    unsigned bytes; /* in a word; 0 if its digits tell */
    bool low_byte_first;
} notations[] = {{16, 0, false}, {16, 0, true}, {10, 1, false}, {8, 1, false}, {8, 2, true}};

struct layout {
    const struct notation *notation;
    size_t word_bytes, row_bytes;
    size_t margin_words;  /* before the bytes: a log's prefix, an offset */
    bool numeric_margin;  /* the margin could be mistaken for bytes */
    bool has_text_column; /* ASCII after the bytes, as from hexdump -C */
    const char *first_offset;
    int offset_radix; /* 0 until the margin has been seen to count bytes */
};

struct row {
    uint8_t bytes[EDID_MAX_SIZE];
    size_t size;
    const char *end;
    bool meets_text;
};

static bool in_word(char c)
{
    return ascii_is_digit(c) || ascii_is_letter(c) || c == '.' || c == '_';
}

const char *dump_next_word(const char *text)
{
    for (; *text && *text != '\n' && !in_word(*text); text++) {
        if (text[0] != '/' || text[1] != '*')
            continue;
        const char *slash = text + 2 + strcspn(text + 2, "/\n");
        if (*slash == '/' && slash[-1] == '*')
            text = slash;
    }
    return text;
}

const char *dump_word_end(const char *word)
{
    while (in_word(*word))
        word++;
    return word;
}

/* The line after that of `text`; or "" if it does not end within reach of the dump's last row. */
static const char *next_line(const struct dump *dump, const char *text)
{
    const char *next = NULL;
    for (; text - dump->end <= LONGEST_GAP; text++) {
        if (!*text || (*text == '\n' && next))
            return next ? next : text;
        if (*text == '\n')
            next = text + 1;
    }
    return "";
}

static void add_byte(uint8_t bytes[EDID_MAX_SIZE], size_t *size, unsigned byte)
{
    if (*size < EDID_MAX_SIZE)
        bytes[*size] = (uint8_t)byte;
    ++*size;
}

static bool read_number(const char *word, int radix, uint64_t *value)
{
    char *end;
    if (ascii_hex_value(*word) < 0)
        return false;
    *value = strtoull(word, &end, radix);
    return end + (ascii_lower(*end) == 'h') == dump_word_end(word);
}

/* Adds the word's bytes to the row. False if it is not a number in this notation. */
static bool add_word(const struct notation *notation, const char *word, struct row *row)
{
    uint64_t value;
    if (notation->bytes) {
        if (!read_number(word, notation->radix, &value) || value >> 8 * notation->bytes)
            return false;
        for (size_t i = 0; i < notation->bytes; i++)
            add_byte(row->bytes, &row->size, value >> 8 * i & 0xff);
        return true;
    }
    const char *digits = skip_prefix(word + (*word == '0'), "x");
    digits = digits ? digits : word;
    size_t count = strspn(digits, "0123456789abcdefABCDEF");
    if (!count || digits + count + (ascii_lower(digits[count]) == 'h') != dump_word_end(word))
        return false;
    if (count == 1 && digits != word) {
        add_byte(row->bytes, &row->size, (unsigned)ascii_hex_value(*digits));
        return true;
    }
    if ((count % 2 && count < LONGEST_NUMBER) ||
        (notation->low_byte_first && count > LONGEST_NUMBER))
        return false;
    for (size_t i = 0; i < count / 2; i++) {
        const char *pair = digits + 2 * (notation->low_byte_first ? count / 2 - 1 - i : i);
        add_byte(row->bytes, &row->size,
                 (unsigned)(ascii_hex_value(pair[0]) * 16 + ascii_hex_value(pair[1])));
    }
    return true;
}

static void read_row(const struct layout *layout, const char *word, size_t most, struct row *row)
{
    row->size = 0;
    row->end = word;
    while (row->size < most && in_word(*word)) {
        size_t before = row->size;
        if (!add_word(layout->notation, word, row))
            break;
        /* Words of under eight bytes all have one length. A longer run of digits may have any. */
        if (layout->word_bytes && 2 * layout->word_bytes < LONGEST_NUMBER &&
            row->size - before != layout->word_bytes) {
            row->size = before;
            break;
        }
        row->end = dump_word_end(word);
        word = row->end + strspn(row->end, SEPARATORS);
    }
    row->meets_text = in_word(*word);
}

static bool starts_like_edid(const uint8_t *bytes, size_t size)
{
    return memcmp(bytes, edid_header, MIN(size, EDID_HEADER_SIZE)) == 0;
}

/* False unless the row could be the start of an EDID. */
static bool read_first_row(struct layout *layout, const char *line, const char *word,
                           struct row *row)
{
    read_row(layout, word, 1, row);
    if (!row->size || row->bytes[0])
        return false;
    layout->word_bytes = row->size;
    read_row(layout, word, EDID_HEADER_SIZE, row);
    if (!starts_like_edid(row->bytes, row->size) ||
        (row->size < EDID_HEADER_SIZE && in_word(*dump_next_word(row->end))))
        return false;

    const char *first = word - line > LONGEST_MARGIN ? word : dump_next_word(line);
    for (const char *at = first; at < word; at = dump_next_word(dump_word_end(at))) {
        layout->margin_words++;
        layout->first_offset = at;
    }
    read_row(layout, first, 1, row);
    layout->numeric_margin = first < word && row->size;
    read_row(layout, word, SIZE_MAX, row);
    layout->row_bytes = row->size;
    layout->has_text_column = row->meets_text;
    return true;
}

/* False for a line that is not part of the dump. `*offset` is the margin's last word, or NULL. */
static bool read_later_row(const struct layout *layout, const char *line, size_t size_so_far,
                           struct row *row, const char **offset)
{
    const char *word = dump_next_word(line);
    *offset = NULL;
    if (!layout->numeric_margin && !layout->offset_radix) {
        bool limited = layout->has_text_column && !layout->margin_words;
        read_row(layout, word, limited ? layout->row_bytes : SIZE_MAX, row);
        bool alone = !row->meets_text || (limited && row->size == layout->row_bytes);
        if (row->size && alone && (!layout->margin_words || *row->end != ':'))
            return true;
    }
    for (size_t i = 0; i < layout->margin_words; i++) {
        *offset = word;
        if (!in_word(*word))
            break;
        word = dump_next_word(dump_word_end(word));
    }
    read_row(layout, word, layout->row_bytes, row);
    if (!*offset)
        return false;

    /* In a last, short row, the text column may follow the bytes. */
    size_t to_block_end = EDID_BLOCK_SIZE - size_so_far % EDID_BLOCK_SIZE;
    if (row->size < layout->row_bytes && row->size >= to_block_end) {
        row->size = to_block_end;
        return true;
    }
    return row->size == layout->row_bytes;
}

static bool read_position(const struct layout *layout, const char *offset, int radix,
                          uint64_t *position)
{
    uint64_t first;
    if (!radix || !offset || !read_number(layout->first_offset, radix, &first) ||
        !read_number(offset, radix, position) || *position < first)
        return false;
    *position -= first;
    return true;
}

static void learn_offsets(struct layout *layout, const char *second_offset)
{
    static const int radixes[] = {16, 8, 10};
    uint64_t position;
    for (size_t i = 0; i < COUNT_OF(radixes) && !layout->offset_radix; i++)
        if (read_position(layout, second_offset, radixes[i], &position) &&
            position == layout->row_bytes)
            layout->offset_radix = radixes[i];
}

static bool is_star_row(const char *line)
{
    const char *end = line + strcspn(line, "\n");
    while (end > line && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    return end > line && end[-1] == '*' && dump_next_word(line) >= end;
}

/* A '*' stands for copies of the row before it, up to the offset on the next line. */
static bool repeat_row(const struct layout *layout, const char *next, struct dump *dump)
{
    const char *offset = dump_next_word(next);
    for (size_t i = 1; i < layout->margin_words; i++)
        offset = dump_next_word(dump_word_end(offset));
    uint64_t position;
    if (!read_position(layout, offset, layout->offset_radix, &position) || position < dump->size)
        return false;
    for (size_t i = dump->size; i < MIN(position, EDID_MAX_SIZE); i++)
        dump->bytes[i] = dump->bytes[i - layout->row_bytes];
    dump->size = MIN(position, LIMIT_TEXT_BYTES);
    return true;
}

static bool is_whole(const struct dump *dump)
{
    return dump->size >= EDID_BLOCK_SIZE && dump->size >= edid_declared_size(dump->bytes);
}

static void add_row(struct dump *dump, const struct row *row)
{
    if (dump->size < EDID_MAX_SIZE)
        memcpy(dump->bytes + dump->size, row->bytes, MIN(row->size, EDID_MAX_SIZE - dump->size));
    dump->size += row->size;
    dump->end = row->end;
}

static void read_later_rows(struct layout *layout, struct dump *dump)
{
    struct row row;
    size_t foreign = 0;
    for (const char *line = next_line(dump, dump->end); *line; line = next_line(dump, line)) {
        const char *offset;
        uint64_t position;
        if (!starts_like_edid(dump->bytes, dump->size))
            return;
        if (*line == '\n')
            continue;
        if (is_star_row(line)) {
            if (repeat_row(layout, next_line(dump, line), dump))
                continue;
            dump->damage = "a '*' has no offset after it to say how many rows it stands for";
            return;
        }
        if (!read_later_row(layout, line, dump->size, &row, &offset) ||
            (foreign && row.size < MIN(layout->row_bytes, EDID_HEADER_SIZE))) {
            foreign += in_word(*dump_next_word(line));
            bool may_pause = dump->size >= EDID_HEADER_SIZE && !is_whole(dump);
            if (foreign > (may_pause ? MOST_FOREIGN_LINES : 0))
                return;
            continue;
        }
        if (dump->size == layout->row_bytes)
            learn_offsets(layout, offset);
        bool placed = read_position(layout, offset, layout->offset_radix, &position);
        if (edid_has_header(row.bytes, row.size) && !(placed && position == dump->size))
            return;
        /* Some tools count each block from zero. */
        if (placed && position != dump->size && position != dump->size % EDID_BLOCK_SIZE) {
            dump->damage = "the next row's offset shows that rows are missing or out of order";
            return;
        }
        add_row(dump, &row);
        foreign = 0;
    }
}

/* A selection with the mouse often leaves out the log's prefix of the first row. Takes the margin
 * from the second row instead; false if that has no longer one. */
static bool widen_margin(struct layout *layout, const struct dump *dump)
{
    const char *word = dump_next_word(next_line(dump, dump->end));
    for (size_t words = 0; words < MOST_MARGIN_WORDS && in_word(*word); words++) {
        struct row row;
        read_row(layout, word, layout->row_bytes + 1, &row);
        if (row.size == layout->row_bytes) {
            if (words <= layout->margin_words)
                return false;
            layout->first_offset = layout->margin_words ? layout->first_offset : "0";
            layout->margin_words = words;
            layout->numeric_margin = true;
            return true;
        }
        word = dump_next_word(dump_word_end(word));
    }
    return false;
}

static void read_base64(const char *text, struct dump *dump)
{
    unsigned bits = 0, count = 0;
    for (size_t length = strspn(text, BASE64); length;) {
        for (; length; length--) {
            bits = (bits << 6 | (unsigned)(strchr(BASE64, *text++) - BASE64)) & 0xffff;
            if ((count += 6) >= 8)
                add_byte(dump->bytes, &dump->size, bits >> (count -= 8) & 0xff);
        }
        dump->end = text;
        text = skip_spaces(text);
        length = is_whole(dump) && !count && dump->size % EDID_BLOCK_SIZE == 0
                     ? 0
                     : strspn(text, BASE64);
    }
}

enum { RIGHT_CHECKSUM = 4 }; /* the least plausibility that has one */

/* Ranks the readings of one dump in different notations. The checksum is the same in either byte
 * order, so the version byte, which is always 1, settles that. */
static int plausibility(const struct dump *dump)
{
    if (dump->size < EDID_BLOCK_SIZE)
        return 1;
    return 2 + 2 * edid_checksum_is_right(dump->bytes) + (dump->bytes[EDID_VERSION] == 1);
}

/* A quick test that spares most words from being read in all five notations. The header's second
 * byte shows as ff, 255, 377 or 177400 in the first word or the next, unless a row's margin comes
 * between them. */
static bool may_start_header(const char *word)
{
    const char *digits = word + strspn(word, "0xX");
    if (ascii_lower(*digits) == 'f' || *digits == '1')
        return true;
    if (digits == word)
        return false;
    const char *next = dump_next_word(dump_word_end(digits));
    if (*next == '\n') {
        next = dump_next_word(next + 1);
        if (!in_word(*next) || *dump_word_end(next) != '\n')
            return true;
    }
    return strchr("fF23", next[strspn(next, "0xX")]);
}

bool dump_read(const char *line, const char *word, struct dump *dump)
{
    static const char base64_header[] = "AP///////w";
    if (strncmp(word, base64_header, strlen(base64_header)) == 0) {
        *dump = (struct dump){0};
        read_base64(word, dump);
        return true;
    }
    if (!may_start_header(word))
        return false;
    int best = 0;
    for (size_t i = 0; i < COUNT_OF(notations); i++) {
        struct layout layout = {.notation = &notations[i]};
        struct row row;
        if (!read_first_row(&layout, line, word, &row))
            continue;
        struct dump reading = {0};
        add_row(&reading, &row);
        struct layout wider = layout;
        struct dump other = reading;
        read_later_rows(&layout, &reading);
        if (plausibility(&reading) < RIGHT_CHECKSUM && widen_margin(&wider, &other)) {
            read_later_rows(&wider, &other);
            if (plausibility(&other) > plausibility(&reading))
                reading = other;
        }
        if (edid_has_header(reading.bytes, reading.size) && plausibility(&reading) > best) {
            best = plausibility(&reading);
            *dump = reading;
        }
    }
    return best > 0;
}
