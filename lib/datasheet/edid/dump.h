/* One EDID as some tool prints it. The row that holds the EDID's header shows the layout. */
#pragma once

#include "datasheet/edid/edid.h"

struct dump {
    uint8_t bytes[EDID_MAX_SIZE];
    size_t size;        /* may be more than `bytes` holds */
    const char *end;    /* where the text was left */
    const char *damage; /* why the rows after `end` cannot be read, or NULL */
};

/* The start of the next word on this line, or else the line's end. */
const char *dump_next_word(const char *text);
const char *dump_word_end(const char *word);

/* False unless an EDID starts at `word`, which is on the line that starts at `line`. */
bool dump_read(const char *line, const char *word, struct dump *dump);
