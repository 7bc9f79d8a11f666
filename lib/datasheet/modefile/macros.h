/* The macros of the C preprocessor, with or without arguments, but with no # or `...`. */
#pragma once

#include "datasheet/modefile/names.h"
#include "datasheet/modefile/tokens.h"

/* Starts as {0} but for `words` and `error`. */
struct macros {
    struct names names;   /* to one more than the index in `stored` */
    struct tokens stored; /* each definition from its name on, then a TOKEN_END */
    const struct token *open[LIMIT_NESTING]; /* being expanded; NULL for an argument */
    struct names *words;                     /* keeps the text of what ## makes */
    size_t depth, steps;
    uint32_t line; /* the one that an error should name */
    panelsim_error *error;
};

/* `name` starts the rest of a #define line, which a TOKEN_END closes. */
int macros_define(struct macros *macros, const struct token *name);
int macros_undefine(struct macros *macros, const struct token *name);
bool macros_defined(const struct macros *macros, const struct token *name);

/* Adds the expansion of `count` tokens to `output`. */
int macros_expand(struct macros *macros, const struct token *input, size_t count,
                  struct tokens *output);
void macros_free(struct macros *macros);
