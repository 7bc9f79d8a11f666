/* The preprocessor's directives. #include is passed over: a paste comes without its headers. */
#include "datasheet/modefile/reading.h"

#include <stdlib.h>

#include "datasheet/modefile/macros.h"

enum branch { BRANCH_TAKEN, BRANCH_AWAITED, BRANCH_DONE };

struct preprocessor {
    const struct mode_file *file;
    struct macros macros;
    struct tokens pending; /* the text since the last directive, or the directive itself */
    struct tokens *output;
    enum branch branches[LIMIT_NESTING + 1]; /* the first stands for the whole file */
    size_t depth;
};

static void note_undefined(const struct preprocessor *state, const struct token *name)
{
    notes_add(state->file->notes, "%s:%u: %s is taken as not defined", state->file->origin,
              name->line, TOKEN_TEXT(name));
}

static struct token boolean_token(const struct token *place, bool value)
{
    return (struct token){value ? "1" : "0", place->line, 1, TOKEN_NUMBER, true, false};
}

/* Replaces `defined NAME` and, once `expanded`, any name that is left, with its brackets. */
static size_t resolve_names(const struct preprocessor *state, struct token *tokens, bool expanded)
{
    size_t count = 0;
    const struct token *next = tokens;
    while (next->kind != TOKEN_END) {
        struct token token = *next++;
        if (token_is(&token, "defined") || (expanded && token.kind == TOKEN_WORD)) {
            bool bracket = token_is(next, "(");
            const struct token *name = bracket || !expanded ? next + bracket : &token;
            bool defined = macros_defined(&state->macros, name);
            if (!defined)
                note_undefined(state, name);
            if (name != &token)
                next = name + (name->kind != TOKEN_END);
            next += bracket && token_is(next, ")");
            token = boolean_token(&token, defined);
        }
        tokens[count++] = token;
    }
    tokens[count] = *next;
    return count;
}

/* Returns 1 if the condition holds, 0 if it does not, or -1. */
static int test_condition(struct preprocessor *state, struct token *directive)
{
    if (token_is(directive, "ifndef"))
        return !macros_defined(&state->macros, directive + 1);
    if (token_is(directive, "ifdef")) {
        bool defined = macros_defined(&state->macros, directive + 1);
        if (!defined)
            note_undefined(state, directive + 1);
        return defined;
    }
    struct tokens expanded = {0};
    double value = 0;
    size_t count = resolve_names(state, directive + 1, false);
    int result = macros_expand(&state->macros, directive + 1, count, &expanded);
    if (result == 0 && expanded.count) {
        resolve_names(state, expanded.items, true);
        const struct token *next = expanded.items;
        result = expression_read(&next, &value, state->file->error);
    }
    free(expanded.items);
    return result < 0 ? -1 : value != 0;
}

static int follow_branch(struct preprocessor *state, struct token *directive)
{
    enum branch *branch = &state->branches[state->depth];
    if (*branch != BRANCH_AWAITED) {
        *branch = BRANCH_DONE;
        return 0;
    }
    int holds = token_is(directive, "else") ? 1 : test_condition(state, directive);
    if (holds > 0)
        *branch = BRANCH_TAKEN;
    return MIN(holds, 0);
}

static int apply_directive(struct preprocessor *state, struct token *directive)
{
    bool active = state->branches[state->depth] == BRANCH_TAKEN;
    if (token_is(directive, "if") || token_is(directive, "ifdef") ||
        token_is(directive, "ifndef")) {
        if (state->depth == LIMIT_NESTING)
            return error_set(state->file->error, "#if nests past the limit of %d levels",
                             LIMIT_NESTING);
        state->branches[++state->depth] = active ? BRANCH_AWAITED : BRANCH_DONE;
        return follow_branch(state, directive);
    }
    if (token_is(directive, "else") || token_is(directive, "elif"))
        return state->depth
                   ? follow_branch(state, directive)
                   : error_set(state->file->error, "#%s has no #if", TOKEN_TEXT(directive));
    if (token_is(directive, "endif") && state->depth)
        state->depth--;
    if (active && token_is(directive, "define") && directive[1].kind == TOKEN_WORD)
        return macros_define(&state->macros, directive + 1);
    if (active && token_is(directive, "undef"))
        return macros_undefine(&state->macros, directive + 1);
    return 0;
}

/* A device tree's `#address-cells` is a property. */
static bool starts_directive(const struct token *token, struct lexer ahead)
{
    struct token word;
    return token->starts_line && token_is(token, "#") && lexer_next(&ahead, &word, NULL) == 0 &&
           (word.spaced || *ahead.next != '-');
}

static int finish_pending(struct preprocessor *state, bool is_directive)
{
    size_t count = state->pending.count;
    state->pending.count = 0;
    if (!is_directive)
        return macros_expand(&state->macros, state->pending.items, count, state->output);
    state->macros.line = state->pending.items->line;
    return apply_directive(state, state->pending.items + 1);
}

static int read_text(struct preprocessor *state, const char *text)
{
    const struct mode_file *file = state->file;
    struct lexer lexer = {text, 1, true};
    for (bool in_directive = false;;) {
        struct token token;
        if (lexer_next(&lexer, &token, file->error) < 0)
            return file_locate(file, lexer.line);
        bool directive = starts_directive(&token, lexer);
        if (directive || token.kind == TOKEN_END || (in_directive && token.starts_line)) {
            if (finish_pending(state, in_directive) < 0)
                return file_locate(file, state->macros.line);
            in_directive = directive;
        }
        if (token.kind == TOKEN_END)
            return 0;
        if ((in_directive || state->branches[state->depth] == BRANCH_TAKEN) &&
            tokens_add(&state->pending, token, file->error) < 0)
            return file_locate(file, token.line);
    }
}

int preprocess(const struct mode_file *file, const char *definitions, const char *text,
               struct tokens *tokens)
{
    struct preprocessor state = {.file = file, .macros.error = file->error, .output = tokens};
    int result = read_text(&state, definitions) < 0 ? -1 : read_text(&state, text);
    macros_free(&state.macros);
    free(state.pending.items);
    return result;
}
