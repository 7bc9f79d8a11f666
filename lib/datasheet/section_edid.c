/* [edid]: the bytes of the panel's EDID. */
#include "datasheet/section.h"

#include "util/text/ascii.h"

enum { KEY_HEX, KEY_COUNT };

static const char *const keys[KEY_COUNT] = {"hex"};

static int add_bytes(struct datasheet *sheet, const char *word, panelsim_error *error)
{
    const char *digits = skip_prefix(word, "0x");
    for (digits = digits && *digits ? digits : word; *digits; digits += 2) {
        int high = ascii_hex_value(digits[0]), low = ascii_hex_value(digits[1]);
        if (high < 0 || low < 0)
            return error_set(error, "'%.*s' is not bytes of two hex digits each", EXCERPT(word));
        if (sheet->edid_size == EDID_MAX_SIZE)
            return error_set(error, "longer than the limit of %d bytes", EDID_MAX_SIZE);
        sheet->edid[sheet->edid_size++] = (uint8_t)(high << 4 | low);
    }
    return 0;
}

static int read_key(struct reader *reader, size_t key, char *value)
{
    (void)key;
    for (const char *word; (word = strsep(&value, " \t,"));)
        if (add_bytes(reader->sheet, word, reader->error) < 0)
            return -1;
    return 0;
}

/* Lesser faults are noted only when a mode is taken from the EDID. */
static int finish(struct reader *reader)
{
    struct edid edid;
    if (reader_require(reader, &edid_section, KEY_HEX, "00 ff ff ff ff ff ff 00 ...") < 0)
        return -1;
    reader->line = reader->key_lines[KEY_HEX];
    return edid_parse(reader->sheet->edid, reader->sheet->edid_size, &edid, NULL, reader->error);
}

const struct section edid_section = {
    .name = "edid",
    .keys = keys,
    .key_count = KEY_COUNT,
    .long_values = true,
    .read = read_key,
    .finish = finish,
};
