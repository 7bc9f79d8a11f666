#include "datasheet/modefile/tokens.h"

#include "util/text/ascii.h"

static bool is_word_character(char c)
{
    return ascii_is_letter(c) || ascii_is_digit(c) || c == '_' || c & 0x80;
}

static int skip_comment(struct lexer *lexer, panelsim_error *error)
{
    const char *end = strstr(lexer->next + 2, "*/");
    if (!end)
        return error_set(error, "the comment has no end");
    for (; lexer->next < end + 2; lexer->next++)
        lexer->line += *lexer->next == '\n';
    return 0;
}

static int skip_gap(struct lexer *lexer, panelsim_error *error)
{
    for (;;) {
        const char *text = lexer->next;
        if (text[0] == '/' && text[1] == '*') {
            if (skip_comment(lexer, error) < 0)
                return -1;
        } else if (text[0] == '/' && text[1] == '/') {
            lexer->next += strcspn(text, "\n");
        } else if (text[0] == '\\' && text[1] == '\n') {
            lexer->next += 2;
            lexer->line++;
        } else if (*text && strchr(ASCII_SPACES, *text)) {
            lexer->next++;
            lexer->line += *text == '\n';
            lexer->at_line_start |= *text == '\n';
        } else {
            return 0;
        }
    }
}

/* A quote that is left open, as in prose around a paste, ends with its line. */
static size_t string_length(const char *text)
{
    size_t length = 1;
    while (text[length] && text[length] != '"' && text[length] != '\n')
        length += text[length] == '\\' && text[length + 1] && text[length + 1] != '\n' ? 2 : 1;
    return length + (text[length] == '"');
}

static size_t sign_length(const char *text)
{
    static const char pairs[][3] = {"<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "->", "##"};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (text[0] == pairs[i][0] && text[1] == pairs[i][1])
            return 2;
    return text[0] == '\'' && text[1] && text[1] != '\n' && text[2] == '\'' ? 3 : 1;
}

int lexer_next(struct lexer *lexer, struct token *token, panelsim_error *error)
{
    const char *before = lexer->next;
    if (skip_gap(lexer, error) < 0)
        return -1;
    const char *text = lexer->next;
    enum token_kind kind = TOKEN_END;
    size_t length = 0;
    if (is_word_character(*text)) {
        kind = ascii_is_digit(*text) ? TOKEN_NUMBER : TOKEN_WORD;
        while (is_word_character(text[length]) || (kind == TOKEN_NUMBER && text[length] == '.'))
            length++;
    } else if (*text) {
        kind = *text == '"' ? TOKEN_STRING : TOKEN_SIGN;
        length = *text == '"' ? string_length(text) : sign_length(text);
    }
    *token = (struct token){text, lexer->line,    MIN(length, NAME_SIZE),
                            kind, text != before, lexer->at_line_start};
    lexer->next += length;
    lexer->at_line_start = false;
    return 0;
}

int tokens_add(struct tokens *tokens, struct token token, panelsim_error *error)
{
    if (tokens->count == LIMIT_TOKENS)
        return error_set(error, "past the limit of %d words and signs", LIMIT_TOKENS);
    struct token *items =
        array_reserve(tokens->items, &tokens->capacity, tokens->count + 2, sizeof *items);
    if (!items)
        return error_memory(error);
    tokens->items = items;
    items[tokens->count++] = token;
    items[tokens->count] = (struct token){.text = "", .line = token.line, .spaced = true};
    return 0;
}

bool token_is(const struct token *token, const char *text)
{
    return *token->text == *text && token->length == strlen(text) &&
           memcmp(token->text, text, token->length) == 0;
}

bool token_among(const struct token *token, const char *signs)
{
    return token->kind == TOKEN_SIGN && token->length == 1 && strchr(signs, *token->text);
}

struct token_text tokens_join(const struct token *first, const struct token *end)
{
    struct token_text joined;
    size_t length = 0;
    for (; first < end && length < NAME_SIZE - 1; first++) {
        size_t part = (size_t)utf8_fit(first->text, MIN(first->length, NAME_SIZE - 1 - length));
        memcpy(joined.text + length, first->text, part);
        length += part;
    }
    joined.text[length] = '\0';
    return joined;
}
