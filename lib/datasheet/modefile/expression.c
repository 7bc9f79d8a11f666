/* C's constant expressions. An int has 32 bits and a long 64. In #if all have 64, and in a device
 * tree all are unsigned too. What C leaves undefined is refused. */
#include "datasheet/modefile/tokens.h"

#include <errno.h>
#include <stdlib.h>

#include "datasheet/modefile/arithmetic.h"
#include "util/text/ascii.h"

#include "util/text/quantity.h"

struct parser {
    const struct token *next;
    unsigned depth;
    enum type least; /* what a narrower type is widened to */
    panelsim_error *error;
};

static const struct {
    const char *sign;
    int precedence;
} operations[OPERATION_COUNT] = {
    {"||", 1}, {"&&", 2}, {"|", 3}, {"^", 4},  {"&", 5},  {"==", 6},
    {"!=", 6}, {"<", 7},  {">", 7}, {"<=", 7}, {">=", 7}, {"<<", 8},
    {">>", 8}, {"+", 9},  {"-", 9}, {"*", 10}, {"/", 10}, {"%", 10},
};

static int read_number(const struct parser *parser, const struct token *token, struct value *value)
{
    struct token_text word = tokens_join(token, token + 1);
    char *end;
    if (token->length >= NAME_SIZE)
        return error_set(parser->error, "a number is past the limit of %d digits", NAME_SIZE - 1);
    errno = 0;
    *value = (struct value){.bits = strtoull(word.text, &end, 0)};
    if (end[strspn(end, "uUlL")]) {
        value->type = REAL;
        if (parser->least == LONG || !strpbrk(word.text, ".eE") ||
            parse_number(word.text, &value->real, NULL) < 0)
            return error_set(parser->error, "'%.*s' is not a number", EXCERPT(word.text));
        return 0;
    }
    if (errno)
        return error_set(parser->error, "%s", TOO_LARGE);
    bool no_sign = strpbrk(end, "uU"), decimal = *word.text != '0';
    if (parser->least == INT && !strpbrk(end, "lL") &&
        value->bits <= (no_sign || !decimal ? UINT32_MAX : INT32_MAX))
        value->type = no_sign || value->bits > INT32_MAX ? UNSIGNED : INT;
    else
        value->type = no_sign || value->bits > INT64_MAX ? UNSIGNED_LONG : MAX(parser->least, LONG);
    return 0;
}

static int unexpected(const struct parser *parser, const char *wanted)
{
    if (parser->next->kind == TOKEN_END)
        return error_set(parser->error, "expected %s, but the text ends", wanted);
    return error_set(parser->error, "expected %s, not '%s'", wanted, TOKEN_TEXT(parser->next));
}

static bool take(struct parser *parser, const char *sign)
{
    bool found = token_is(parser->next, sign);
    parser->next += found;
    return found;
}

struct cast {
    const char *name;
    unsigned width; /* 0 for a word that leaves it to another */
    bool no_sign;
};

/* Moves past `TYPE)` if the parser is at a type of whole numbers. */
static bool take_cast(struct parser *parser, struct cast *cast)
{
    static const struct cast words[] = {
        {"int", 0, false},      {"signed", 0, false},   {"unsigned", 0, true},
        {"short", 16, false},   {"long", 64, false},    {"u8", 8, true},
        {"u16", 16, true},      {"u32", 32, true},      {"u64", 64, true},
        {"s16", 16, false},     {"s32", 32, false},     {"s64", 64, false},
        {"uint8_t", 8, true},   {"uint16_t", 16, true}, {"uint32_t", 32, true},
        {"uint64_t", 64, true}, {"int32_t", 32, false}, {"int64_t", 64, false},
    };
    const struct token *end = parser->next;
    *cast = (struct cast){.width = 32};
    for (size_t i = 0; i < COUNT_OF(words);) {
        if (!token_is(end, words[i++].name))
            continue;
        cast->width = words[i - 1].width ? words[i - 1].width : cast->width;
        cast->no_sign |= words[i - 1].no_sign;
        end++;
        i = 0;
    }
    if (parser->least == LONG || end == parser->next || !token_is(end, ")"))
        return false;
    parser->next = end + 1;
    return true;
}

static struct value apply_cast(struct cast cast, struct value value)
{
    value = value_convert(value, LONG);
    value.bits = bits_cut(value.bits, cast.width, !cast.no_sign);
    if (cast.width == 64)
        return value_convert(value, cast.no_sign ? UNSIGNED_LONG : LONG);
    return value_convert(value, cast.width == 32 && cast.no_sign ? UNSIGNED : INT);
}

/* In #if, a name is 0, with its arguments if it has any. */
static int read_name(struct parser *parser, struct value *value)
{
    const struct token *name = parser->next++;
    if (parser->least != LONG || token_is(name, "defined"))
        return error_set(parser->error, "'%s' is not defined", TOKEN_TEXT(name));
    *value = (struct value){.type = LONG, .unknown = name};
    for (int depth = take(parser, "("); depth; parser->next++) {
        if (parser->next->kind == TOKEN_END)
            return unexpected(parser, "')'");
        depth += token_is(parser->next, "(") - token_is(parser->next, ")");
    }
    return 0;
}

/* NOLINTBEGIN(misc-no-recursion): `descend` bounds the depth. */
typedef int rule_fn(struct parser *parser, struct value *value);
static rule_fn read_conditional;

static int descend(struct parser *parser, rule_fn *rule, struct value *value)
{
    if (parser->depth == LIMIT_NESTING)
        return error_set(parser->error, "nested past the limit of %d levels", LIMIT_NESTING);
    parser->depth++;
    int result = rule(parser, value);
    parser->depth--;
    return result;
}

static int read_operand(struct parser *parser, struct value *value)
{
    const struct token *token = parser->next;
    if (token->kind == TOKEN_NUMBER)
        return read_number(parser, parser->next++, value);
    if (token->kind == TOKEN_WORD)
        return read_name(parser, value);
    if (*token->text == '\'' && token->length == 3) {
        *value = (struct value){.type = parser->least, .bits = (uint8_t)parser->next++->text[1]};
        return 0;
    }
    if (!token_among(token, "(+-~!"))
        return unexpected(parser, "a number");
    parser->next++;
    struct cast cast = {0};
    if (token_is(token, "(") && !take_cast(parser, &cast)) {
        if (descend(parser, read_conditional, value) < 0)
            return -1;
        return take(parser, ")") ? 0 : unexpected(parser, "')'");
    }
    if (descend(parser, read_operand, value) < 0)
        return -1;
    *value = token_is(token, "(") ? apply_cast(cast, *value)
                                  : value_apply_unary(parser->least, *token->text, *value);
    return 0;
}

static int read_binary(struct parser *parser, int lowest, struct value *value)
{
    if (read_operand(parser, value) < 0)
        return -1;
    for (;;) {
        enum operation operation = 0;
        while (operation < OPERATION_COUNT && !token_is(parser->next, operations[operation].sign))
            operation++;
        if (operation == OPERATION_COUNT || operations[operation].precedence < lowest)
            return 0;
        parser->next++;
        struct value right;
        if (read_binary(parser, operations[operation].precedence + 1, &right) < 0)
            return -1;
        *value = value_apply(parser->least, operation, *value, right);
    }
}

static int read_conditional(struct parser *parser, struct value *value)
{
    struct value yes, no;
    if (read_binary(parser, 0, value) < 0)
        return -1;
    if (!take(parser, "?"))
        return 0;
    if (descend(parser, read_conditional, &yes) < 0)
        return -1;
    if (!take(parser, ":"))
        return unexpected(parser, "':'");
    if (descend(parser, read_conditional, &no) < 0)
        return -1;
    struct value chosen = value_convert(value_real(*value) != 0 ? yes : no, MAX(yes.type, no.type));
    chosen.trouble = value->trouble ? value->trouble : chosen.trouble;
    chosen.unknown = value->unknown ? value->unknown : chosen.unknown;
    *value = chosen;
    return 0;
}
/* NOLINTEND(misc-no-recursion) */

static int evaluate(rule_fn *rule, enum type least, const struct token **next, double *number,
                    panelsim_error *error)
{
    struct parser parser = {.next = *next, .least = least, .error = error};
    struct value value = {0};
    if (rule(&parser, &value) < 0)
        return -1;
    /* A device tree writes a negative figure as its complement. */
    value = least == UNSIGNED_LONG ? value_convert(value, LONG) : value;
    if (value.trouble || !(fabs(value_real(value)) < 0x1p53))
        return error_set(error, "%s", value.trouble ? value.trouble : TOO_LARGE);
    *next = parser.next;
    *number = trunc(value_real(value));
    return 0;
}

int condition_read(const struct token *first, const struct token **unknown, panelsim_error *error)
{
    struct parser parser = {.next = first, .least = LONG, .error = error};
    struct value value = {0};
    if (read_conditional(&parser, &value) < 0)
        return -1;
    if (parser.next->kind != TOKEN_END)
        return unexpected(&parser, "the end of the line");
    *unknown = value.unknown;
    return value.trouble ? error_set(error, "%s", value.trouble) : value.bits != 0;
}

int expression_read(const struct token **next, double *value, panelsim_error *error)
{
    return evaluate(read_conditional, INT, next, value, error);
}

int operand_read(const struct token **next, double *value, panelsim_error *error)
{
    return evaluate(read_operand, UNSIGNED_LONG, next, value, error);
}
