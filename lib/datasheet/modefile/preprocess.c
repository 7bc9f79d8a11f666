/* The preprocessor's directives, and dtc's /include/. */
#include "datasheet/modefile/reading.h"

#include <stdio.h>
#include <stdlib.h>

#include "datasheet/modefile/macros.h"
#include "datasheet/modefile/sources.h"
#include "util/text/ascii.h"

enum { MOST_INCLUDE_DEPTH = 32 };

struct branch {
    enum { BRANCH_TAKEN, BRANCH_AWAITED, BRANCH_DONE } state;
    uint32_t line;
    bool had_else;
};

/* A file that is open. */
struct input {
    struct lexer lexer;
    size_t depth; /* of #if, where it was included */
};

struct preprocessor {
    const struct mode_file *file;
    struct macros macros;
    struct tokens pending; /* the text since the last directive, or the directive itself */
    struct tokens *output;
    struct branch branches[LIMIT_NESTING + 1]; /* the first stands for the whole file */
    size_t depth;
    struct input inputs[MOST_INCLUDE_DEPTH + 1], *input;
};

static bool is_active(const struct preprocessor *state)
{
    return state->branches[state->depth].state == BRANCH_TAKEN;
}

/* Moves past `words` if the lexer is at them. */
static bool take_words(struct lexer *lexer, const char *const *words, size_t count)
{
    struct lexer ahead = *lexer;
    struct token token;
    for (size_t i = 0; i < count; i++)
        if (lexer_next(&ahead, &token, NULL) < 0 || !token_is(&token, words[i]))
            return false;
    *lexer = ahead;
    return true;
}

/* Whether an empty #define of the name comes next. */
static bool is_include_guard(struct lexer ahead, const struct token *name)
{
    struct token_text text = tokens_join(name, name + 1);
    struct token next;
    return take_words(&ahead, (const char *const[]){"#", "define", text.text}, 3) &&
           lexer_next(&ahead, &next, NULL) == 0 && next.starts_line;
}

/* `holds` is what a condition comes to if `name` is not defined. */
static int assume_undefined(struct preprocessor *state, const struct token *name, bool holds,
                            bool in_doubt)
{
    struct sources *sources = state->file->sources;
    if (!in_doubt && !sources->missing_line)
        return holds;
    if (sources->doubt_count == MOST_DOUBTS)
        return error_set(state->file->error,
                         "'%s' is not defined, in more than the limit of %d such conditions",
                         TOKEN_TEXT(name), MOST_DOUBTS);
    sources->doubts[sources->doubt_count] = (struct doubt){name->line, tokens_join(name, name + 1)};
    return holds != (sources->reversed >> sources->doubt_count++ & 1);
}

static void note_undefined(const struct preprocessor *state, const struct token *name)
{
    if (!sources_find(state->file->sources, name->line))
        notes_add(state->file->notes, "%s: %s is taken as not defined",
                  FILE_PLACE(state->file, name->line), TOKEN_TEXT(name));
}

/* Turns `defined NAME` into 1, or else into the bare name, which counts as 0. */
static int resolve_defined(const struct preprocessor *state, struct token *tokens, size_t *count)
{
    for (const struct token *next = tokens; next->kind != TOKEN_END;) {
        struct token token = *next++;
        if (token_is(&token, "defined")) {
            bool bracket = token_is(next, "(");
            token = next[bracket];
            if (token.kind != TOKEN_WORD || (bracket && !token_is(next + 2, ")")))
                return error_set(state->file->error, "'defined' needs a name");
            next += bracket ? 3 : 1;
            if (macros_defined(&state->macros, &token))
                token = (struct token){"1", token.line, 1, TOKEN_NUMBER, true, false};
        }
        tokens[(*count)++] = token;
    }
    return 0;
}

/* These return 1 if the condition holds, 0 if it does not, or -1. */
static int test_expression(struct preprocessor *state, struct token *first)
{
    struct tokens expanded = {0};
    const struct token *unknown = NULL;
    size_t count = 0;
    int holds = -1;
    if (resolve_defined(state, first, &count) == 0 &&
        macros_expand(&state->macros, first, count, &expanded) == 0)
        holds = expanded.count ? condition_read(expanded.items, &unknown, state->file->error)
                               : error_set(state->file->error, "the condition is empty");
    if (holds >= 0 && unknown) {
        note_undefined(state, unknown);
        /* A kernel's build defines IS_ENABLED() and the like with no #include. */
        holds = assume_undefined(state, unknown, holds, token_is(unknown + 1, "("));
    }
    free(expanded.items);
    return holds;
}

static int test_condition(struct preprocessor *state, struct token *directive)
{
    const struct token *name = directive + 1;
    if (token_is(directive, "if") || token_is(directive, "elif"))
        return test_expression(state, directive + 1);
    bool negated = token_is(directive, "ifndef") || token_is(directive, "elifndef");
    if (name->kind != TOKEN_WORD)
        return error_set(state->file->error, "#%s needs a name", TOKEN_TEXT(directive));
    if (macros_defined(&state->macros, name))
        return !negated;
    if (negated && is_include_guard(state->input->lexer, name))
        return 1;
    if (!negated)
        note_undefined(state, name);
    return assume_undefined(state, name, negated, false);
}

static int follow_branch(struct preprocessor *state, struct token *directive)
{
    struct branch *branch = &state->branches[state->depth];
    if (branch->had_else)
        return error_set(state->file->error, "#%s comes after #else", TOKEN_TEXT(directive));
    branch->had_else = token_is(directive, "else");
    if (branch->state != BRANCH_AWAITED) {
        branch->state = BRANCH_DONE;
        return 0;
    }
    int holds = branch->had_else ? 1 : test_condition(state, directive);
    if (holds > 0)
        branch->state = BRANCH_TAKEN;
    return MIN(holds, 0);
}

static int include(struct preprocessor *state, const struct token *first)
{
    const struct mode_file *file = state->file;
    bool quoted = first->kind == TOKEN_STRING;
    char name[2 * NAME_SIZE];
    size_t index, length = *first->text ? strcspn(first->text + 1, quoted ? "\"\n" : ">\n") : 0;
    if ((!quoted && !token_is(first, "<")) || !length || length >= sizeof name)
        return error_set(file->error, "expected \"FILE\" or <FILE> to include");
    snprintf(name, sizeof name, "%.*s", (int)length, first->text + 1);
    if (state->input == state->inputs + MOST_INCLUDE_DEPTH)
        return error_set(file->error, "includes nest past the limit of %d levels",
                         MOST_INCLUDE_DEPTH);
    int found = sources_include(file, name, quoted, state->macros.line, &index);
    if (found > 0) {
        const struct source *source = &file->sources->items[index];
        *++state->input = (struct input){{source->text, source->first_line, true}, state->depth};
    }
    return MIN(found, 0);
}

static int apply_active(struct preprocessor *state, const struct token *directive)
{
    struct source *source = sources_find(state->file->sources, directive->line);
    if (token_is(directive, "define") && directive[1].kind == TOKEN_WORD)
        return macros_define(&state->macros, directive + 1);
    if (token_is(directive, "undef"))
        return macros_undefine(&state->macros, directive + 1);
    /* With a space, it may be a comment in prose or in a script. */
    if (token_is(directive, "include") && (!directive->spaced || directive[1].kind != TOKEN_WORD))
        return include(state, directive + 1);
    if (token_is(directive, "error") && !state->file->sources->doubt_count)
        return error_set(state->file->error, "#%.*s",
                         utf8_fit(directive->text, MIN(strcspn(directive->text, "\n"), NAME_SIZE)),
                         directive->text);
    if (source && token_is(directive, "pragma") && token_is(directive + 1, "once"))
        source->once = true;
    return 0;
}

static int apply_directive(struct preprocessor *state, struct token *directive)
{
    bool active = is_active(state);
    if (token_is(directive, "if") || token_is(directive, "ifdef") ||
        token_is(directive, "ifndef")) {
        if (state->depth == LIMIT_NESTING)
            return error_set(state->file->error, "#if nests past the limit of %d levels",
                             LIMIT_NESTING);
        state->branches[++state->depth] =
            (struct branch){active ? BRANCH_AWAITED : BRANCH_DONE, directive->line, false};
        return follow_branch(state, directive);
    }
    bool ends = token_is(directive, "endif");
    if (!ends && !token_is(directive, "else") && !token_is(directive, "elif") &&
        !token_is(directive, "elifdef") && !token_is(directive, "elifndef"))
        return active ? apply_active(state, directive) : 0;
    if (state->depth == state->input->depth)
        return error_set(state->file->error, "#%s has no #if", TOKEN_TEXT(directive));
    state->depth -= ends;
    return ends ? 0 : follow_branch(state, directive);
}

/* A device tree's `#address-cells` is a property. */
static bool starts_directive(const struct token *token, struct lexer ahead)
{
    struct token word;
    return token->starts_line && token_is(token, "#") && lexer_next(&ahead, &word, NULL) == 0 &&
           (word.spaced || *ahead.next != '-');
}

static int expand_pending(struct preprocessor *state)
{
    size_t count = state->pending.count;
    state->pending.count = 0;
    return macros_expand(&state->macros, state->pending.items, count, state->output);
}

/* Reads the rest of the line that `first` starts, and leaves the lexer at its end. */
static int read_directive(struct preprocessor *state, struct token first)
{
    state->macros.line = first.line;
    for (struct token token = first;;) {
        struct lexer ahead = state->input->lexer;
        if (tokens_add(&state->pending, token, state->file->error) < 0)
            return -1;
        if (lexer_next(&ahead, &token, NULL) < 0 || token.kind == TOKEN_END || token.starts_line)
            break;
        state->input->lexer = ahead;
    }
    state->pending.count = 0;
    return apply_directive(state, state->pending.items + 1);
}

/* Moves past /include/, unless it is part of a path. */
static bool is_dtc_include(const struct token *token, struct lexer *lexer)
{
    static const char word[] = "/include/";
    const size_t length = sizeof word - 1;
    if (strncmp(token->text, word, length) != 0 || *skip_spaces(token->text + length) != '"')
        return false;
    lexer->next = token->text + length;
    return true;
}

/* Gives 1 while there is more, and on failure leaves the line in `macros.line`. */
static int read_next(struct preprocessor *state)
{
    panelsim_error *error = state->file->error;
    struct lexer *lexer = &state->input->lexer;
    struct token token;
    int result = lexer_next(lexer, &token, error);
    state->macros.line = lexer->line;
    if (result < 0)
        return -1;
    if (starts_directive(&token, *lexer))
        return expand_pending(state) < 0 || read_directive(state, token) < 0 ? -1 : 1;
    if (token.kind == TOKEN_END) {
        if (state->depth > state->input->depth) {
            state->macros.line = state->branches[state->depth].line;
            return error_set(error, "#if has no #endif");
        }
        if (state->input == state->inputs)
            return expand_pending(state);
        state->input--;
        return 1;
    }
    if (!is_active(state))
        return 1;
    if (is_dtc_include(&token, lexer))
        return lexer_next(lexer, &token, error) < 0 || include(state, &token) < 0 ? -1 : 1;
    return tokens_add(&state->pending, token, error) < 0 ? -1 : 1;
}

static int read_text(struct preprocessor *state, const char *text)
{
    int more = 1;
    state->input = state->inputs;
    state->input->lexer = (struct lexer){text, 1, true};
    while (more > 0)
        more = read_next(state);
    return more < 0 ? file_locate(state->file, state->macros.line) : 0;
}

int preprocess(const struct mode_file *file, const char *definitions, const char *text,
               struct tokens *tokens)
{
    struct preprocessor state = {.file = file,
                                 .macros = {.words = &file->sources->words, .error = file->error},
                                 .output = tokens};
    file->sources->lines = count_lines(text);
    int result = read_text(&state, definitions) < 0 ? -1 : read_text(&state, text);
    macros_free(&state.macros);
    free(state.pending.items);
    return result;
}
