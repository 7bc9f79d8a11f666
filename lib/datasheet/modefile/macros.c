#include "datasheet/modefile/macros.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ARGUMENTS = 32, MOST_STEPS = 2 * LIMIT_TOKENS };

struct call {
    const struct token *definition, *body;
    const struct token *parameters[MOST_ARGUMENTS];
    const struct token *arguments[MOST_ARGUMENTS + 1]; /* each ends just before the next */
    size_t count;
    const struct token *end;
};

int macros_define(struct macros *macros, const struct token *name)
{
    if (names_set(&macros->names, 0, TOKEN_TEXT(name), macros->stored.count + 1, macros->error) < 0)
        return -1;
    do {
        if (tokens_add(&macros->stored, *name, macros->error) < 0)
            return -1;
    } while (name++->kind != TOKEN_END);
    return 0;
}

int macros_undefine(struct macros *macros, const struct token *name)
{
    return names_set(&macros->names, 0, TOKEN_TEXT(name), 0, macros->error);
}

static const struct token *find_definition(const struct macros *macros, const struct token *name)
{
    size_t place = name->kind == TOKEN_WORD ? names_get(&macros->names, 0, TOKEN_TEXT(name)) : 0;
    return place ? &macros->stored.items[place - 1] : NULL;
}

bool macros_defined(const struct macros *macros, const struct token *name)
{
    return find_definition(macros, name);
}

/* A few lines of macros can expand to billions of tokens, or to none in as many steps. */
static int step(struct macros *macros)
{
    if (++macros->steps <= MOST_STEPS)
        return 0;
    return error_set(macros->error, "macros expand past the limit of %d steps", MOST_STEPS);
}

static int match_parameters(struct macros *macros, struct call *call)
{
    size_t count = 0;
    for (call->body++; call->body->kind == TOKEN_WORD && count < MOST_ARGUMENTS;) {
        call->parameters[count++] = call->body++;
        call->body += token_is(call->body, ",");
    }
    if (!token_is(call->body++, ")"))
        return 0;
    if (call->count != MAX(count, 1))
        return error_set(macros->error, "%s takes %zu arguments, not %zu",
                         TOKEN_TEXT(call->definition), count, call->count);
    call->count = count;
    return 1;
}

/* 1 if `name` starts a use of a macro that can be expanded, 0 if not, or -1. */
static int match_call(struct macros *macros, const struct token *name, const struct token *end,
                      struct call *call)
{
    call->definition = find_definition(macros, name);
    if (!call->definition)
        return 0;
    for (size_t i = 0; i < macros->depth; i++)
        if (macros->open[i] == call->definition)
            return 0;
    call->body = call->definition + 1;
    call->end = name + 1;
    call->count = 0;
    if (!token_is(call->body, "(") || call->body->spaced)
        return 1;
    if (call->end == end || !token_is(call->end, "("))
        return 0;

    call->arguments[0] = ++call->end;
    for (size_t depth = 1; depth; call->end++) {
        if (call->end == end || call->count == MOST_ARGUMENTS)
            return 0;
        if (step(macros) < 0)
            return -1;
        depth += (size_t)token_is(call->end, "(") - (size_t)token_is(call->end, ")");
        if (!depth || (depth == 1 && token_is(call->end, ",")))
            call->arguments[++call->count] = call->end + 1;
    }
    return match_parameters(macros, call);
}

static size_t find_parameter(const struct call *call, const struct token *token)
{
    size_t i = 0;
    while (i < call->count && (token->length != call->parameters[i]->length ||
                               memcmp(token->text, call->parameters[i]->text, token->length) != 0))
        i++;
    return i;
}

/* Joins the token at `right` to the one before. Signs only lose the space between them. */
static int paste(struct macros *macros, struct tokens *body, size_t right)
{
    struct token *second = &body->items[right], *first = second - 1;
    second->spaced = false;
    if (first->kind > TOKEN_NUMBER || second->kind > TOKEN_NUMBER)
        return 0;
    const char *text =
        names_keep(macros->words, tokens_join(first, second + 1).text, macros->error);
    if (!text)
        return -1;
    first->text = text;
    first->length = (uint8_t)strlen(text);
    memmove(second, second + 1, (body->count-- - right) * sizeof *second);
    return 0;
}

/* NOLINTBEGIN(misc-no-recursion): `expand_within` bounds the depth. */
static int expand_within(struct macros *macros, const struct token *definition,
                         const struct token *input, size_t count, struct tokens *output)
{
    if (macros->depth == LIMIT_NESTING)
        return error_set(macros->error, "macros nest past the limit of %d levels", LIMIT_NESTING);
    macros->open[macros->depth++] = definition;
    int result = macros_expand(macros, input, count, output);
    macros->depth--;
    return result;
}

/* Adds a token of the macro's body, or the argument that it stands for. */
static int add_part(struct macros *macros, const struct call *call, const struct token *token,
                    bool expand, struct tokens *body)
{
    size_t i = find_parameter(call, token);
    bool is_argument = i < call->count;
    const struct token *next = is_argument ? call->arguments[i] : token;
    const struct token *end = is_argument ? call->arguments[i + 1] - 1 : token + 1;
    if (is_argument && expand)
        return expand_within(macros, NULL, next, (size_t)(end - next), body);
    for (; next < end; next++) {
        struct token copy = *next;
        copy.line = macros->line;
        if (step(macros) < 0 || tokens_add(body, copy, macros->error) < 0)
            return -1;
    }
    return 0;
}

static int substitute(struct macros *macros, const struct call *call, struct tokens *body)
{
    bool joined = false;
    size_t left = 0; /* where the operands that are being joined start */
    for (const struct token *token = call->body; token->kind != TOKEN_END; token++) {
        bool joins = token_is(token + 1, "##");
        size_t start = body->count;
        left = joined ? left : start;
        if (step(macros) < 0 || add_part(macros, call, token, !joined && !joins, body) < 0)
            return -1;
        if (start < body->count) {
            body->items[start].spaced = token->spaced;
            if (left < start && paste(macros, body, start) < 0)
                return -1;
        }
        joined = joins;
        token += joins;
    }
    return 0;
}

static int expand_call(struct macros *macros, const struct call *call, struct tokens *output)
{
    struct tokens body = {0};
    int result = substitute(macros, call, &body);
    if (result == 0)
        result = expand_within(macros, call->definition, body.items, body.count, output);
    free(body.items);
    return result;
}

int macros_expand(struct macros *macros, const struct token *input, size_t count,
                  struct tokens *output)
{
    for (size_t i = 0; i < count;) {
        const struct token *token = &input[i];
        size_t first = output->count;
        struct call call;
        if (!macros->depth)
            macros->line = token->line;
        int found = step(macros) < 0 ? -1 : match_call(macros, token, input + count, &call);
        if (found < 0 || (found ? expand_call(macros, &call, output)
                                : tokens_add(output, *token, macros->error)) < 0)
            return -1;
        if (first < output->count) {
            output->items[first].spaced = token->spaced;
            output->items[first].starts_line = token->starts_line;
        }
        i = found ? (size_t)(call.end - input) : i + 1;
    }
    return 0;
}
/* NOLINTEND(misc-no-recursion) */

void macros_free(struct macros *macros)
{
    names_free(&macros->names);
    free(macros->stored.items);
}
