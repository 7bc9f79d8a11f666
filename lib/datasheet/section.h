/* How a panel file's sections are read. A new section is a `struct section` and its place in the
 * list in reader.c, which finds unknown and repeated keys and puts file and line into errors. */
#pragma once

#include "datasheet/datasheet.h"
#include "datasheet/entries.h"

enum { SECTION_MAX_KEYS = 64 };

struct reader {
    const char *origin;
    struct datasheet *sheet;
    struct notes *notes;
    panelsim_error *error;
    size_t line;                        /* the one that an error will name */
    size_t key_lines[SECTION_MAX_KEYS]; /* of the section being read; 0 for a key not given */
    size_t dpcd_line;                   /* of [dpcd]; 0 if there is none */
};

/* Sections are read in the list's order and keys in the order of `keys`, whatever the file's, so
 * a handler may rely on all that comes before it. */
struct section {
    const char *name;
    const char *const *keys;
    size_t key_count;
    bool required;
    bool long_values;  /* a value may go on over more lines, with a call of `read` for each */
    bool blank_values; /* a value may be left out */

    /* `value` may be changed, and is empty only as a blank value or the first line of a long one.
     */
    int (*read)(struct reader *reader, size_t key, char *value);

    /* For a section whose other keys are the user's own; they are read in the file's order. */
    int (*read_other)(struct reader *reader, const char *name, char *value);

    /* For a section that has no keys, and takes its lines as they stand. */
    int (*read_lines)(struct reader *reader, const struct entry *lines, size_t count);

    /* Called after the keys, if the file has the section. May be NULL. */
    int (*finish)(struct reader *reader);
};

extern const struct section panel_section, link_section, timing_section, edid_section, dpcd_section;
extern const struct section sequence_section, backlight_section, behaviour_section,
    connector_section;

/* Fails, showing `example`, unless the key was given. */
int reader_require(struct reader *reader, const struct section *section, size_t key,
                   const char *example);

/* Refuses any format but this version's. `value` is NULL when the file names none. */
int check_format(const char *value, panelsim_error *error);

/* Names the panel after the last part of `path`, without its ending. */
int name_after_file(struct datasheet *sheet, const char *path, panelsim_error *error);

/* Notes where the timing table contradicts itself, and marks the limits that are no real ones. */
void check_consistency(const struct reader *reader);
