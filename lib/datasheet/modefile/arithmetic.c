#include "datasheet/modefile/arithmetic.h"

static bool is_signed(enum type type)
{
    return type == INT || type == LONG;
}

double value_real(struct value value)
{
    if (value.type == REAL)
        return value.real;
    return is_signed(value.type) ? (double)(int64_t)value.bits : (double)value.bits;
}

uint64_t bits_cut(uint64_t bits, unsigned width, bool has_sign)
{
    uint64_t top = UINT64_C(1) << (width - 1);
    bits &= top - 1 + top;
    return has_sign ? (bits ^ top) - top : bits;
}

struct value value_convert(struct value value, enum type type)
{
    value.real = value_real(value);
    if (value.type == REAL && type != REAL) {
        bool fits = fabs(value.real) < 0x1p53;
        value.bits = fits ? (uint64_t)(int64_t)value.real : 0;
        value.trouble = fits ? value.trouble : TOO_LARGE;
    }
    value.bits = bits_cut(value.bits, type < LONG ? 32 : 64, is_signed(type));
    value.type = type;
    return value;
}

/* `value` as a truth, with its trouble and what it rests on. */
static struct value truth(enum type least, struct value value, bool holds)
{
    return (struct value){least, holds, 0, value.trouble, value.unknown};
}

static bool compare(enum operation operation, struct value a, struct value b)
{
    uint64_t bias = is_signed(a.type) ? UINT64_C(1) << 63 : 0;
    bool less = a.type == REAL ? a.real < b.real : a.bits + bias < b.bits + bias;
    bool equal = a.type == REAL ? a.real == b.real : a.bits == b.bits;
    const bool results[] = {
        [EQUAL] = equal,          [UNEQUAL] = !equal,        [LESS] = less,
        [MORE] = !less && !equal, [AT_MOST] = less || equal, [AT_LEAST] = !less};
    return results[operation];
}

/* These give the trouble, or NULL. */
static const char *calculate_real(enum operation operation, double *a, double b)
{
    if (operation < ADD || operation == REMAINDER)
        return "this operator needs whole numbers";
    *a = operation == ADD        ? *a + b
         : operation == SUBTRACT ? *a - b
         : operation == MULTIPLY ? *a * b
                                 : *a / b;
    return NULL;
}

static const char *calculate(enum operation operation, struct value *left, uint64_t b)
{
    uint64_t a = left->bits;
    int64_t x = (int64_t)a, y = (int64_t)b, exact;
    bool has_sign = is_signed(left->type), overflows = false;
    switch (operation) {
    case BIT_OR:
        a |= b;
        break;
    case BIT_XOR:
        a ^= b;
        break;
    case BIT_AND:
        a &= b;
        break;
    case ADD:
        overflows = __builtin_add_overflow(x, y, &exact);
        a += b;
        break;
    case SUBTRACT:
        overflows = __builtin_sub_overflow(x, y, &exact);
        a -= b;
        break;
    case MULTIPLY:
        overflows = __builtin_mul_overflow(x, y, &exact);
        a *= b;
        break;
    default:
        overflows = x == INT64_MIN && y == -1;
        if (!has_sign)
            a = operation == DIVIDE ? a / b : a % b;
        else if (!overflows)
            a = (uint64_t)(operation == DIVIDE ? x / y : x % y);
    }
    left->bits = a;
    *left = value_convert(*left, left->type);
    return has_sign && (overflows || left->bits != a) ? "a signed number overflows" : NULL;
}

static const char *shift(enum operation operation, struct value *left, struct value right)
{
    if (left->type == REAL || right.type == REAL)
        return "a shift needs whole numbers";
    if (right.bits >= (left->type < LONG ? 32 : 64))
        return "a shift is negative or wider than its type";
    uint64_t fill = value_real(*left) < 0 ? UINT64_MAX : 0;
    left->bits =
        operation == LEFT ? left->bits << right.bits : ((left->bits ^ fill) >> right.bits) ^ fill;
    *left = value_convert(*left, left->type);
    return NULL;
}

/* The right side is not evaluated if the left decides. Nor does a name matter if the right does. */
static struct value apply_logic(enum type least, bool decides, struct value left,
                                struct value right)
{
    bool left_decides = (value_real(left) != 0) == decides;
    bool right_decides = (value_real(right) != 0) == decides;
    struct value result = truth(least, left, left_decides || right_decides ? decides : !decides);
    if (!left_decides && !result.trouble)
        result.trouble = right.trouble;
    if (right_decides && !right.unknown && !right.trouble)
        result.unknown = NULL;
    else if (!left_decides && !left.unknown)
        result.unknown = right.unknown;
    return result;
}

struct value value_apply(enum type least, enum operation operation, struct value left,
                         struct value right)
{
    if (operation <= AND)
        return apply_logic(least, operation == OR, left, right);
    const char *trouble;
    bool shifts = operation == LEFT || operation == RIGHT;
    if (!shifts) {
        left = value_convert(left, MAX(left.type, right.type));
        right = value_convert(right, left.type);
    }
    left.trouble = left.trouble ? left.trouble : right.trouble;
    left.unknown = left.unknown ? left.unknown : right.unknown;
    if (operation >= EQUAL && operation <= AT_LEAST)
        return truth(least, left, compare(operation, left, right));
    if (shifts)
        trouble = shift(operation, &left, right);
    else if (operation >= DIVIDE && right.real == 0)
        trouble = "division by zero";
    else if (left.type == REAL)
        trouble = calculate_real(operation, &left.real, right.real);
    else
        trouble = calculate(operation, &left, right.bits);
    left.trouble = left.trouble ? left.trouble : trouble;
    return left;
}

struct value value_apply_unary(enum type least, char sign, struct value value)
{
    if (sign == '!')
        return truth(least, value, value_real(value) == 0);
    if (sign == '~')
        return value_apply(least, BIT_XOR, value, (struct value){.type = INT, .bits = UINT64_MAX});
    return value_apply(least, sign == '-' ? SUBTRACT : ADD, (struct value){.type = INT}, value);
}
