/* The arguments of the faults that name pairs or lanes. */
#include <stdlib.h>

#include "protocol/block.h"
#include "protocol/pins.h"
#include "source/fault/catalogue.h"
#include "util/text/ascii.h"
#include "util/text/parts.h"
#include "util/text/quantity.h"

/* More than a receiver's deskew can take up. */
enum { DEFAULT_LANE_SKEW_BITS = 40 * EDP_SYMBOL_BITS };

static bool skip_any(const char **text, const char *const *words)
{
    for (; *words; words++) {
        const char *rest = skip_prefix(*text, *words);
        if (rest) {
            *text = rest + strspn(rest, ".-_ ");
            return true;
        }
    }
    return false;
}

#define SKIP(text, ...) skip_any(text, (const char *const[]){__VA_ARGS__, NULL})

/* The pin's bit in a step's levels, or -1. */
static int find_pin(enum link_kind kind, const char *text)
{
    int first = 0, count = EDP_MAX_LANES;
    if (kind == LINK_EDP) {
        SKIP(&text, "lane", "ml", "l", "d");
    } else {
        count = LVDS_MAX_PAIRS;
        if (!SKIP(&text, "odd") && SKIP(&text, "even"))
            first = LVDS_CHANNEL_PINS;
        if (SKIP(&text, "clock", "clk", "ck"))
            return *text ? -1 : first + LVDS_CLOCK_PAIR;
        SKIP(&text, "pair", "data", "d");
    }
    return text[0] >= '0' && text[0] < '0' + count && !text[1] ? first + text[0] - '0' : -1;
}

int read_pin(const struct fault_target *target, const char *text, unsigned *pin,
             panelsim_error *error)
{
    int found = find_pin(target->link.kind, skip_spaces(text));
    if (found >= 0 && target->faults->pins >> found & 1) {
        *pin = (unsigned)found;
        return 0;
    }
    error_format(error, "the link has no '%s'; it has", text);
    const char *const *names = pin_names + (target->link.kind == LINK_EDP ? PANELSIM_PIN_LANE0 : 0);
    for (unsigned bit = 0; error && target->faults->pins >> bit; bit++)
        if (target->faults->pins >> bit & 1)
            string_append(error->message, sizeof error->message, "%s %s", bit ? "," : "",
                          names[bit]);
    return -1;
}

static int need_two_lanes(const struct fault_target *target, panelsim_error *error)
{
    return target->link.kind == LINK_EDP && target->link.lanes == 1
               ? error_set(error, "it needs two lanes, and the link has one")
               : 0;
}

int read_both_channels(const struct fault_target *target, const char *text, struct fault *fault,
                       panelsim_error *error)
{
    (void)text;
    (void)fault;
    return target->faults->pins >> LVDS_CHANNEL_PINS
               ? 0
               : error_set(error, "it needs two channels, and the link has one");
}

int read_two_pins(const struct fault_target *target, const char *text, struct fault *fault,
                  panelsim_error *error)
{
    char first[32];
    const char *second = text ? text : "0,1";
    next_part(&second, ",:+/", first, sizeof first);
    if (need_two_lanes(target, error) < 0)
        return -1;
    if (!second)
        return error_set(error, "name two, as in 0,1");
    if (read_pin(target, first, &fault->pins[0], error) < 0 ||
        read_pin(target, second, &fault->pins[1], error) < 0)
        return -1;
    /* In "even.d0,d1" both are on the even channel. */
    if (fault->pins[0] >= LVDS_CHANNEL_PINS && !skip_prefix(skip_spaces(second), "odd"))
        fault->pins[1] = fault->pins[1] % LVDS_CHANNEL_PINS + LVDS_CHANNEL_PINS;
    return fault->pins[0] == fault->pins[1] ? error_set(error, "the two are the same") : 0;
}

int read_one_pin(const struct fault_target *target, const char *text, struct fault *fault,
                 panelsim_error *error)
{
    if (text)
        return read_pin(target, text, &fault->pins[0], error);
    if (target->link.kind == LINK_LVDS)
        fault->pins[0] = fault->kind == FAULT_OPEN_PAIR ? 0 : 1;
    else
        fault->pins[0] = fault->kind == FAULT_INVERT_PAIR ? 0 : target->link.lanes - 1;
    return 0;
}

int read_skew(const struct fault_target *target, const char *text, struct fault *fault,
              panelsim_error *error)
{
    char first[32];
    const char *pin = NULL, *time = text;
    if (next_part(&time, ":,=", first, sizeof first)) {
        bool names_pin = time || ascii_is_letter(first[0]);
        pin = names_pin ? first : NULL;
        time = names_pin ? time : text;
    }
    double bit_ps = fault_bit_ps(target);
    fault->amount =
        llround(bit_ps * (target->link.kind == LINK_EDP ? DEFAULT_LANE_SKEW_BITS : 0.6));
    if (need_two_lanes(target, error) < 0 || read_one_pin(target, pin, fault, error) < 0 ||
        (time && parse_duration(time, 1, &fault->amount, error) < 0))
        return -1;
    if (fabs((double)fault->amount) > MOST_SKEW_BITS * bit_ps)
        return error_set(error, "the limit is %d bits, or %lld ps, either way", MOST_SKEW_BITS,
                         (long long)(MOST_SKEW_BITS * bit_ps));
    return 0;
}
