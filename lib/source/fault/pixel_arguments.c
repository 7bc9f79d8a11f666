/* The arguments of the faults that spoil the picture. */
#include "source/fault/catalogue.h"
#include "util/text/ascii.h"
#include "util/text/choice.h"
#include "util/text/parts.h"
#include "util/text/quantity.h"

enum { MOST_FRAMES_LATE = 1000, LONGEST_PART = 32 };

static int read_either_way(const char *text, int64_t usual, int64_t most, struct fault *fault,
                           panelsim_error *error)
{
    if (most == 0)
        return error_set(error, "the picture has no room for it");
    return read_integer(text, usual, -most, most, fault, error);
}

int read_shift(const struct fault_target *target, const char *text, struct fault *fault,
               panelsim_error *error)
{
    const struct axis *axis = fault->kind == FAULT_LINE_SHIFT ? &target->mode.v : &target->mode.h;
    return read_either_way(text, 1, axis->active - 1, fault, error);
}

int read_frames_late(const struct fault_target *target, const char *text, struct fault *fault,
                     panelsim_error *error)
{
    (void)target;
    return read_integer(text, 1, 0, MOST_FRAMES_LATE, fault, error);
}

int read_flip(const struct fault_target *target, const char *text, struct fault *fault,
              panelsim_error *error)
{
    static const char *const flips[] = {
        "none", [FLIP_HORIZONTAL] = "horizontal", [FLIP_VERTICAL] = "vertical", "both"};
    (void)target;
    fault->amount =
        text ? choice_parse("flip", text, flips, COUNT_OF(flips), error) : FLIP_HORIZONTAL;
    return fault->amount < 0 ? -1 : 0;
}

int read_colour_order(const struct fault_target *target, const char *text, struct fault *fault,
                      panelsim_error *error)
{
    static const char *const orders[] = {"rgb", "rbg", "grb", "gbr", "brg", "bgr"};
    (void)target;
    int order = choice_parse("order", text ? text : "bgr", orders, COUNT_OF(orders), error);
    if (order < 0)
        return -1;
    for (unsigned place = 0; place < 3; place++)
        fault->parts[place] = (unsigned)(strchr(orders[0], orders[order][place]) - orders[0]);
    return 0;
}

/* Takes "green" or "g" from the start of the text, and a mark after it. */
static int take_colour(const char **text, unsigned *colour, panelsim_error *error)
{
    static const char *const names[] = {"red", "green", "blue", "r", "g", "b"};
    for (unsigned i = 0; i < COUNT_OF(names); i++) {
        const char *rest = skip_prefix(*text, names[i]);
        if (rest && !ascii_is_letter(*rest)) {
            *text = rest + (*rest && strchr(".:,", *rest));
            *colour = i % 3;
            return 0;
        }
    }
    return error_set(error, "'%s' does not start with red, green or blue", *text);
}

int read_colour_delay(const struct fault_target *target, const char *text, struct fault *fault,
                      panelsim_error *error)
{
    fault->parts[0] = 1;
    if (text && ascii_is_letter(*text)) {
        if (take_colour(&text, &fault->parts[0], error) < 0)
            return -1;
        text = *text ? text : NULL;
    }
    return read_shift(target, text, fault, error);
}

int read_alignment(const struct fault_target *target, const char *text, struct fault *fault,
                   panelsim_error *error)
{
    return read_either_way(text, 2, target->faults->sent.bpc - 1, fault, error);
}

int read_stuck_bit(const struct fault_target *target, const char *text, struct fault *fault,
                   panelsim_error *error)
{
    char number[LONGEST_PART];
    int64_t top = target->faults->sent.bpc - 1, bit = top;
    text = text ? text : "green";
    if (take_colour(&text, &fault->parts[0], error) < 0)
        return -1;
    text = *text ? text : NULL;
    if (next_part(&text, ":,=", number, sizeof number) &&
        parse_integer(number, 0, top, &bit, error) < 0)
        return error_prefix(error, "the bit");
    fault->parts[1] = (unsigned)bit;
    return read_integer(text, 0, 0, 1, fault, error) < 0 ? error_prefix(error, "the level") : 0;
}

int read_plain_colour(const struct fault_target *target, const char *text, struct fault *fault,
                      panelsim_error *error)
{
    static const char *const colours[] = {"black", "white"};
    (void)target;
    fault->amount = text ? choice_parse("colour", text, colours, COUNT_OF(colours), error) : 0;
    return fault->amount < 0 ? -1 : 0;
}

int read_several_ways(const struct fault_target *target, const char *text, struct fault *fault,
                      panelsim_error *error)
{
    (void)text;
    (void)fault;
    if (faults_ways(target->faults) > 1)
        return 0;
    return error_set(error, "it needs two %s, and the link has one",
                     target->link.kind == LINK_EDP ? "lanes" : "channels");
}

static int read_way(const struct fault_target *target, const char *text, unsigned *way,
                    panelsim_error *error)
{
    static const char *const channels[] = {"odd", "even"};
    if (target->link.kind == LINK_EDP)
        return read_pin(target, text, way, error);
    int channel = choice_parse("channel", text, channels, COUNT_OF(channels), error);
    *way = (unsigned)channel;
    return channel < 0 ? -1 : 0;
}

int read_channel_delay(const struct fault_target *target, const char *text, struct fault *fault,
                       panelsim_error *error)
{
    char first[LONGEST_PART];
    const char *rest = text;
    unsigned ways = faults_ways(target->faults);
    if (read_several_ways(target, text, fault, error) < 0)
        return -1;
    fault->parts[0] = ways - 1;
    if (next_part(&rest, ":,=", first, sizeof first) && (rest || ascii_is_letter(first[0]))) {
        if (read_way(target, first, &fault->parts[0], error) < 0)
            return -1;
        text = rest;
    }
    return read_either_way(text, 1, (target->mode.h.active - 1) / ways, fault, error);
}

int read_channel_copy(const struct fault_target *target, const char *text, struct fault *fault,
                      panelsim_error *error)
{
    char first[LONGEST_PART];
    const char *usual = target->link.kind == LINK_EDP ? "0,1" : "odd,even";
    const char *second = text ? text : usual;
    next_part(&second, ",:+/", first, sizeof first);
    if (read_several_ways(target, text, fault, error) < 0)
        return -1;
    if (!second)
        return error_set(error, "name two, as in %s", usual);
    if (read_way(target, first, &fault->parts[0], error) < 0 ||
        read_way(target, skip_spaces(second), &fault->parts[1], error) < 0)
        return -1;
    return fault->parts[0] == fault->parts[1] ? error_set(error, "the two are the same") : 0;
}
