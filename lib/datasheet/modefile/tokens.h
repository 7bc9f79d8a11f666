/* C and device-tree source as tokens. Both go through the C preprocessor, so both split as C
 * does: the property `hsync-len` is three tokens with no space between them. */
#pragma once

#include "datasheet/modefile/modefile.h"

enum token_kind { TOKEN_END, TOKEN_WORD, TOKEN_NUMBER, TOKEN_STRING, TOKEN_SIGN };

enum { LIMIT_TOKENS = 4 << 20, LIMIT_NESTING = 64, NAME_SIZE = 128 };

struct token {
    const char *text; /* points into the source */
    uint32_t line;
    unsigned length : 8; /* cut to NAME_SIZE, as a macro can repeat a token millions of times */
    unsigned kind : 3;
    bool spaced : 1, starts_line : 1;
};

/* Starts as {0}. Once anything is added, a TOKEN_END follows the last item. */
struct tokens {
    struct token *items;
    size_t count, capacity;
};

struct lexer {
    const char *next;
    uint32_t line;
    bool at_line_start;
};

/* Fails on a comment that does not end, whose line is then `lexer->line`. */
int lexer_next(struct lexer *lexer, struct token *token, panelsim_error *error);

int tokens_add(struct tokens *tokens, struct token token, panelsim_error *error);

/* Whether the token is exactly `text`; or a sign of one character out of `signs`. */
bool token_is(const struct token *token, const char *text);
bool token_among(const struct token *token, const char *signs);

/* The tokens from `first` up to `end` as one string, cut to fit. */
struct token_text {
    char text[NAME_SIZE];
};
struct token_text tokens_join(const struct token *first, const struct token *end);

/* For use as an argument; the text lasts to the end of the statement. */
#define TOKEN_TEXT(token) (tokens_join(token, (token) + 1).text)

/* Applies the directives, with `definitions` read first. It needs `file->sources`, which must
 * outlast the tokens. The caller frees `tokens->items`. */
int preprocess(const struct mode_file *file, const char *definitions, const char *text,
               struct tokens *tokens);

/* These work out the C constant expression at `*next` and move past it. An operand is a number
 * or an expression in brackets, as a device tree's cell is. Fractions are cut off at the end. */
int expression_read(const struct token **next, double *value, panelsim_error *error);
int operand_read(const struct token **next, double *value, panelsim_error *error);

/* An #if's expanded line: 1 if it holds, 0 if not, or -1. Names count as 0, and `*unknown` is one
 * that the result rests on, or NULL. */
int condition_read(const struct token *first, const struct token **unknown, panelsim_error *error);
