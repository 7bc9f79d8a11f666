#include "jobs/decode/pin_map.h"

#include <stdio.h>
#include <stdlib.h>

#include "util/text/ascii.h"
#include "util/text/choice.h"

static int parse_pin(const char *name, panelsim_error *error)
{
    char odd[32];
    snprintf(odd, sizeof odd, "odd.%s", name);
    int row = choice_find(odd, pin_names, PIN_COUNT);
    if (row < 0)
        row = choice_parse("pin", name, pin_names, PIN_COUNT, error);
    return row;
}

static int parse_entry(struct pin_map *map, struct pixel_port *port, char *entry,
                       const struct catalogue *catalogue, panelsim_error *error)
{
    char *equals = strchr(entry, '=');
    if (!equals || is_blank(equals + 1))
        return error_set(error, "'%.*s' is not PIN=SIGNAL, as in clk=tb.ck", EXCERPT(entry));
    *equals = '\0';
    entry = trim(entry);
    int pin = choice_find(entry, port_pin_names, PORT_PINS);
    if (pin >= 0)
        return pixel_port_add(port, (enum port_pin)pin, trim(equals + 1), catalogue, error);
    pin = parse_pin(entry, error);
    if (pin < 0)
        return -1;
    if (map->bits[pin].signal)
        return error_set(error, "%s is given twice", pin_names[pin]);
    if (catalogue_find(catalogue, trim(equals + 1), &map->bits[pin], error) < 0)
        return error_prefix(error, "%s", pin_names[pin]);
    return 0;
}

/* Of `count` pins from `first` on, how many there are up to the last that has a signal. */
static unsigned extent(const struct pin_map *map, int first, unsigned count)
{
    while (count && !map->bits[first + (int)count - 1].signal)
        count--;
    return count;
}

static int require(const struct pin_map *map, int first, unsigned count, panelsim_error *error)
{
    for (int pin = first; pin < first + (int)count; pin++)
        if (!map->bits[pin].signal)
            return error_set(error, "%s is missing", pin_names[pin]);
    return 0;
}

bool pin_map_is_aux_alone(const struct pin_map *map)
{
    return map->bits[PANELSIM_PIN_AUX].signal && !extent(map, 0, FIRST_SLOW_PIN);
}

struct link pin_map_link(const struct pin_map *map)
{
    unsigned lanes =
        pin_map_is_aux_alone(map) ? EDP_MAX_LANES : extent(map, PANELSIM_PIN_LANE0, EDP_MAX_LANES);
    if (lanes)
        return (struct link){.kind = LINK_EDP, .lanes = lanes == 3 ? 4 : lanes};
    unsigned pairs = MAX(extent(map, PANELSIM_PIN_ODD_D0, LVDS_MAX_PAIRS),
                         extent(map, PANELSIM_PIN_EVEN_D0, LVDS_MAX_PAIRS));
    return (struct link){
        .kind = LINK_LVDS,
        .channels = extent(map, PANELSIM_PIN_EVEN_D0, LVDS_MAX_PAIRS + 1) ? 2 : 1,
        .mapping = pairs == 5   ? MAPPING_VESA_30
                   : pairs == 4 ? MAPPING_VESA_24
                                : MAPPING_JEIDA_18,
    };
}

static int check_complete(const struct pin_map *map, panelsim_error *error)
{
    if (pin_map_is_aux_alone(map))
        return 0;
    struct link link = pin_map_link(map);
    if (link.kind == LINK_EDP && extent(map, PANELSIM_PIN_ODD_D0, PANELSIM_PIN_LANE0))
        return error_set(error, "give LVDS pins or eDP lanes, not both");
    if (link.kind == LINK_EDP)
        return require(map, PANELSIM_PIN_LANE0, link.lanes, error);
    unsigned pairs = mapping_pairs(link.mapping);
    if (require(map, PANELSIM_PIN_ODD_CLK, 1, error) < 0 ||
        require(map, PANELSIM_PIN_ODD_D0, pairs, error) < 0)
        return -1;
    return require(map, PANELSIM_PIN_EVEN_D0, link.channels == 2 ? pairs : 0, error);
}

int pin_map_parse(struct pin_map *map, struct pixel_port *port, const char *text,
                  const struct catalogue *catalogue, panelsim_error *error)
{
    char *copy = strdup(text), *rest = copy;
    if (!copy)
        return error_memory(error);
    int result = 0;
    for (char *entry; result == 0 && (entry = strsep(&rest, ","));)
        if (!is_blank(entry))
            result = parse_entry(map, port, entry, catalogue, error);
    free(copy);
    if (result < 0 || pixel_port_complete(port, error) < 0)
        return -1;
    if (port->pixels && extent(map, 0, PANELSIM_PIN_AUX + 1))
        return error_set(error, "give parallel pixels or the pins of a link, not both");
    return port->pixels ? 0 : check_complete(map, error);
}

/* How many different one-bit signals have a path that ends so, up to two. */
static int find_ending(const struct catalogue *catalogue, const char *ending, struct bit *bit)
{
    struct bit first = {0};
    for (size_t i = 0; i < catalogue->signal_count; i++) {
        struct bit found = {&catalogue->signals[i], 0};
        if (signal_width(catalogue, found.signal) != 1 ||
            !signal_path_ends_with(signal_path(catalogue, found.signal), ending))
            continue;
        if (first.signal && !same_bit(first, found))
            return 2;
        first = first.signal ? first : found;
    }
    *bit = first;
    return first.signal != NULL;
}

bool pin_map_find_own(struct pin_map *map, const struct catalogue *catalogue)
{
    struct pin_map own = {0};
    for (int pin = 0; pin < FIRST_SLOW_PIN; pin++) {
        char path[48];
        snprintf(path, sizeof path, "panelsim.%s.%s", pin < PANELSIM_PIN_LANE0 ? "lvds" : "edp",
                 pin_names[pin]);
        find_ending(catalogue, path, &own.bits[pin]);
    }
    if (check_complete(&own, NULL) < 0)
        return false;
    *map = own;
    return true;
}

void pin_map_find_slow(struct pin_map *map, const struct catalogue *catalogue, struct notes *notes)
{
    for (size_t pin = FIRST_SLOW_PIN; pin < PIN_COUNT; pin++)
        if (!map->bits[pin].signal && find_ending(catalogue, pin_names[pin], &map->bits[pin]) > 1)
            notes_add(notes, "several signals are named %s, so none is used; name one in --pins",
                      pin_names[pin]);
}

/* A channel's clock is listed before its pairs. */
static size_t pin_in_row(size_t row)
{
    return row >= PANELSIM_PIN_LANE0          ? row
           : row % (PANELSIM_PIN_ODD_CLK + 1) ? row - 1
                                              : row + PANELSIM_PIN_ODD_CLK;
}

/* Appends the rows from `row` on that fit, but at least one, and returns the first that is left. */
static size_t format_rows(const struct pin_map *map, const struct catalogue *catalogue, size_t row,
                          char *text, size_t size)
{
    for (bool first = true; row < PIN_COUNT; row++) {
        if (!map->bits[pin_in_row(row)].signal)
            continue;
        struct bit_name name = bit_name(catalogue, map->bits[pin_in_row(row)]);
        if (!first &&
            strlen(text) + strlen(pin_names[pin_in_row(row)]) + strlen(name.text) + 4 > size) {
            string_append(text, size, ",");
            break;
        }
        string_append(text, size, "%s%s=%s", first ? "" : ",", pin_names[pin_in_row(row)],
                      name.text);
        first = false;
    }
    return row;
}

void pin_map_format(const struct pin_map *map, const struct catalogue *catalogue, char *text,
                    size_t size)
{
    if (format_rows(map, catalogue, 0, text, size) < PIN_COUNT)
        string_append(text, size, "...");
}

void pin_map_note(const struct pin_map *map, const struct catalogue *catalogue, struct notes *notes)
{
    for (size_t row = 0; row < PIN_COUNT;) {
        char text[NOTE_SIZE];
        snprintf(text, sizeof text, "%s", row ? "pins, continued: " : "pins found: --pins ");
        row = format_rows(map, catalogue, row, text, sizeof text);
        notes_add(notes, "%s", text);
    }
}
