/* C's constant expressions. Whole numbers are held in doubles, and refused once inexact. */
#include "datasheet/modefile/tokens.h"

#include <stdlib.h>

#include "util/text/ascii.h"
#include "util/text/choice.h"
#include "util/text/quantity.h"

struct value {
    double number;
    bool real; /* divides without cutting off the fraction */
};

struct parser {
    const struct token *next;
    unsigned depth;
    panelsim_error *error;
};

enum operation {
    OR,
    AND,
    BIT_OR,
    BIT_XOR,
    BIT_AND,
    EQUAL,
    UNEQUAL,
    LESS,
    MORE,
    AT_MOST,
    AT_LEAST,
    LEFT,
    RIGHT,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    OPERATION_COUNT
};

static const struct {
    const char *sign;
    int precedence;
} operations[OPERATION_COUNT] = {
    {"||", 1}, {"&&", 2}, {"|", 3}, {"^", 4},  {"&", 5},  {"==", 6},
    {"!=", 6}, {"<", 7},  {">", 7}, {"<=", 7}, {">=", 7}, {"<<", 8},
    {">>", 8}, {"+", 9},  {"-", 9}, {"*", 10}, {"/", 10}, {"%", 10},
};

static int check_size(double number, panelsim_error *error)
{
    return fabs(number) < 0x1p53 ? 0 : error_set(error, "a number is past the limit of 2^53");
}

static int read_number(const struct token *token, struct value *value, panelsim_error *error)
{
    struct token_text word = tokens_join(token, token + 1);
    char *end;
    if (token->length >= NAME_SIZE)
        return error_set(error, "a number is past the limit of %d digits", NAME_SIZE - 1);
    *value = (struct value){(double)strtoull(word.text, &end, 0), false};
    if (end[strspn(end, "uUlL")]) {
        value->real = true;
        if (!strpbrk(word.text, ".eE") || parse_number(word.text, &value->number, NULL) < 0)
            return error_set(error, "'%.*s' is not a number", EXCERPT(word.text));
    }
    return check_size(value->number, error);
}

static double calculate(enum operation operation, double a, double b)
{
    uint64_t left = (uint64_t)(int64_t)a, right = (uint64_t)(int64_t)b;
    int shift = (int)fmin(fmax(b, 0), 64);
    switch (operation) {
    case OR:
        return a != 0 || b != 0;
    case AND:
        return a != 0 && b != 0;
    case BIT_OR:
        return (double)(int64_t)(left | right);
    case BIT_XOR:
        return (double)(int64_t)(left ^ right);
    case BIT_AND:
        return (double)(int64_t)(left & right);
    case EQUAL:
        return a == b;
    case UNEQUAL:
        return a != b;
    case LESS:
        return a < b;
    case MORE:
        return a > b;
    case AT_MOST:
        return a <= b;
    case AT_LEAST:
        return a >= b;
    case LEFT:
        return ldexp(a, shift);
    case RIGHT:
        return floor(ldexp(a, -shift));
    case ADD:
        return a + b;
    case SUBTRACT:
        return a - b;
    case MULTIPLY:
        return a * b;
    case DIVIDE:
        return a / b;
    default:
        return fmod(a, b);
    }
}

static int apply(enum operation operation, struct value *left, struct value right,
                 panelsim_error *error)
{
    if (operation >= DIVIDE && right.number == 0)
        return error_set(error, "division by zero");
    if ((operation == LEFT || operation == RIGHT) && right.number < 0)
        return error_set(error, "a shift is negative");
    left->real = operation >= ADD && (left->real || right.real);
    left->number = calculate(operation, left->number, right.number);
    if (!left->real)
        left->number = trunc(left->number);
    return check_size(left->number, error);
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

static bool take_integer_cast(struct parser *parser)
{
    static const char *const types[] = {"int", "long", "unsigned", "u16", "u32", "u64", "uint32_t"};
    const struct token *end = parser->next;
    while (choice_find(TOKEN_TEXT(end), types, COUNT_OF(types)) >= 0)
        end++;
    if (end == parser->next || !token_is(end, ")"))
        return false;
    parser->next = end + 1;
    return true;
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
        return read_number(parser->next++, value, parser->error);
    if (token->kind == TOKEN_WORD)
        return error_set(parser->error,
                         "'%s' is not defined in this file, and #include is not followed: add "
                         "its #define",
                         TOKEN_TEXT(token));
    if (!token_among(token, "(+-~!"))
        return unexpected(parser, "a number");
    parser->next++;
    if (token_is(token, "(") && !take_integer_cast(parser)) {
        if (descend(parser, read_conditional, value) < 0)
            return -1;
        return take(parser, ")") ? 0 : unexpected(parser, "')'");
    }
    if (descend(parser, read_operand, value) < 0)
        return -1;
    if (token_is(token, "("))
        *value = (struct value){trunc(value->number), false};
    else if (token_is(token, "!"))
        *value = (struct value){value->number == 0, false};
    else if (!token_is(token, "+"))
        value->number = -value->number - token_is(token, "~");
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
        if (read_binary(parser, operations[operation].precedence + 1, &right) < 0 ||
            apply(operation, value, right, parser->error) < 0)
            return -1;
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
    *value = value->number != 0 ? yes : no;
    return 0;
}
/* NOLINTEND(misc-no-recursion) */

static int evaluate(rule_fn *rule, const struct token **next, double *number, panelsim_error *error)
{
    struct parser parser = {.next = *next, .error = error};
    struct value value = {0};
    if (rule(&parser, &value) < 0)
        return -1;
    *next = parser.next;
    *number = trunc(value.number);
    return 0;
}

int expression_read(const struct token **next, double *value, panelsim_error *error)
{
    return evaluate(read_conditional, next, value, error);
}

int operand_read(const struct token **next, double *value, panelsim_error *error)
{
    return evaluate(read_operand, next, value, error);
}
