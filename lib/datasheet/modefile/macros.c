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

static int substitute(struct macros *macros, const struct call *call, struct tokens *body)
{
    for (const struct token *token = call->body; token->kind != TOKEN_END; token++) {
        struct token copy = *token;
        copy.line = macros->line;
        if (step(macros) < 0)
            return -1;
        size_t i = find_parameter(call, token);
        if (i == call->count
                ? tokens_add(body, copy, macros->error) < 0
                : expand_within(macros, NULL, call->arguments[i],
                                (size_t)(call->arguments[i + 1] - call->arguments[i] - 1),
                                body) < 0)
            return -1;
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
