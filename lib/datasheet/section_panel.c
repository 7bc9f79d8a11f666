/* [panel]: the file's format and what the panel is called. */
#include "datasheet/section.h"

#include <stdio.h>
#include <stdlib.h>

#include "util/text/ascii.h"
#include "util/text/decimal.h"
#include "util/text/quantity.h"
#include "util/text/text.h"

enum { FORMAT = 1 };
enum { KEY_FORMAT, KEY_NAME, KEY_PART, KEY_ACTIVE_AREA, KEY_COUNT };

static const char *const keys[KEY_COUNT] = {"format", "name", "part", "active_area"};

int check_format(const char *value, panelsim_error *error)
{
    double format;
    if (!value)
        return error_set(error, "no format is stated: a panel file starts with the lines '[panel]' "
                                "and 'format = 1'");
    if (parse_number(value, &format, NULL) < 0 || format < FORMAT)
        return error_set(error, "unknown format '%.*s': write 'format = 1'", EXCERPT(value));
    if (format > FORMAT)
        return error_set(error,
                         "format %.*s is newer than this panelsim, which reads format 1: "
                         "upgrade panelsim",
                         EXCERPT(value));
    return 0;
}

static bool suits_folder_name(const char *name, size_t index)
{
    char c = name[index];
    return (uint8_t)c >= ' ' && !strchr("/\\\x7f", c) && (index > 0 || !strchr(".-~", c));
}

static int copy_text(char *target, size_t size, const char *value, panelsim_error *error)
{
    if (strlen(value) >= size)
        return error_set(error, "longer than the limit of %zu bytes", size - 1);
    snprintf(target, size, "%s", value);
    return 0;
}

static int read_name(struct datasheet *sheet, const char *value, panelsim_error *error)
{
    for (size_t i = 0; value[i]; i++)
        if (!suits_folder_name(value, i))
            return error_set(error,
                             "'%.*s' cannot name the output folder: use no slash or control "
                             "character, and do not start with '.', '-' or '~'",
                             EXCERPT(value));
    return copy_text(sheet->name, sizeof sheet->name, value, error);
}

int name_after_file(struct datasheet *sheet, const char *path, panelsim_error *error)
{
    const char *slash = strrchr(path, '/'), *base = slash ? slash + 1 : path;
    const char *dot = strrchr(base, '.');
    size_t length = dot && dot > base ? (size_t)(dot - base) : strlen(base);
    char *name = text_decode((const uint8_t *)base, length, "the file's name", error);
    if (!name)
        return -1;
    for (size_t i = 0; name[i]; i++)
        if (!suits_folder_name(name, i))
            name[i] = '_';
    const char *chosen = *name ? name : "panel";
    snprintf(sheet->name, sizeof sheet->name, "%.*s", utf8_fit(chosen, sizeof sheet->name - 1),
             chosen);
    free(name);
    return 0;
}

static const char *skip_optional(const char *text, const char *word)
{
    const char *rest = skip_prefix(skip_spaces(text), word);
    return rest ? rest : text;
}

/* "344.16 x 193.59 mm" */
static int read_area(struct datasheet *sheet, const char *value, panelsim_error *error)
{
    double *sides[] = {&sheet->width_mm, &sheet->height_mm};
    const char *rest = value;
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        struct decimal number;
        if (i)
            rest = skip_optional(skip_optional(rest, "x"), "\u00d7");
        if (decimal_scan(&rest, &number, error) < 0)
            return error_prefix(error, "expected 'WIDTH x HEIGHT mm'");
        *sides[i] = decimal_value(number, 0);
        rest = skip_optional(rest, "mm");
    }
    if (!is_blank(rest) || sheet->width_mm <= 0 || sheet->height_mm <= 0)
        return error_set(error, "expected 'WIDTH x HEIGHT mm', not '%.*s'", EXCERPT(value));
    return 0;
}

static int read_key(struct reader *reader, size_t key, char *value)
{
    struct datasheet *sheet = reader->sheet;
    switch (key) {
    case KEY_FORMAT:
        return check_format(value, reader->error);
    case KEY_NAME:
        return read_name(sheet, value, reader->error);
    case KEY_PART:
        return copy_text(sheet->part, sizeof sheet->part, value, reader->error);
    default:
        return read_area(sheet, value, reader->error);
    }
}

static int finish(struct reader *reader)
{
    if (!reader->key_lines[KEY_FORMAT])
        return check_format(NULL, reader->error);
    if (!reader->key_lines[KEY_NAME])
        return name_after_file(reader->sheet, reader->origin, reader->error);
    return 0;
}

const struct section panel_section = {
    .name = "panel",
    .keys = keys,
    .key_count = KEY_COUNT,
    .required = true,
    .read = read_key,
    .finish = finish,
};
