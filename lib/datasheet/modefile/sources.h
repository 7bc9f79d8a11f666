/* The files that the preprocessor reads, and what it could not learn from them. */
#pragma once

#include "datasheet/modefile/names.h"
#include "datasheet/modefile/tokens.h"

enum { MOST_DOUBTS = 16 };

struct source {
    char *path, *text;
    uint32_t first_line; /* lines count on from file to file */
    uint32_t root_line;  /* of the #include in the first file that led here */
    bool once;
};

/* An #if that tests a name which a missing file may define. */
struct doubt {
    uint32_t line;
    struct token_text name;
};

/* Starts as {0} but for `reversed`. Tokens point into it. */
struct sources {
    struct source *items; /* the included files */
    size_t count, capacity, bytes;
    uint32_t lines;
    struct names words; /* made by ## */

    struct token_text
        missing; /* a file that was not found: the first tree, else the first header */
    uint32_t missing_line;
    struct doubt doubts[MOST_DOUBTS];
    size_t doubt_count;
    unsigned reversed; /* a bit for each doubt that is to go the other way than in cpp */
};

/* Finds and reads the file that an #include on `line` names. Gives 1 with its place in `items`, 0
 * if there is nothing to read, or -1. */
int sources_include(const struct mode_file *file, const char *name, bool quoted, uint32_t line,
                    size_t *index);

/* The included file that has this line, or NULL. `sources` may be NULL. */
struct source *sources_find(const struct sources *sources, size_t line);

/* Whether a part of a device tree is missing, and not only headers. */
bool sources_lack_tree(const struct sources *sources);

/* A file that was not asked for by the user, so no pipe or device. The caller frees the text. */
char *regular_file_read(const char *path, panelsim_error *error);

uint32_t count_lines(const char *text);
void sources_free(struct sources *sources);
