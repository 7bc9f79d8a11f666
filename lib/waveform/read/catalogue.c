#include "waveform/read/catalogue.h"

#include <stdio.h>
#include <stdlib.h>

#include "util/text/ascii.h"
#include "util/text/choice.h"

enum { NAMES_SHOWN = 6 };

void catalogue_free(struct catalogue *catalogue)
{
    free(catalogue->variables);
    free(catalogue->signals);
    buffer_free(&catalogue->paths);
}

/* Appends a name without the backslashes and spaces that delimit an escaped one. */
static int append_name(char path[LIMIT_PATH], const char *name, panelsim_error *error)
{
    size_t length = strlen(path);
    for (; *name; name++) {
        if (length + 2 >= LIMIT_PATH)
            return error_set(error, "a signal's path is longer than the limit of %d bytes",
                             LIMIT_PATH);
        if (*name != '\\' && (uint8_t)*name > ' ')
            path[length++] = *name;
    }
    path[length] = '\0';
    return 0;
}

int catalogue_enter(struct catalogue *catalogue, const char *scope, panelsim_error *error)
{
    if (catalogue->depth == LIMIT_PATH)
        return error_set(error, "scopes are nested deeper than the limit of %d", LIMIT_PATH);
    size_t length = strlen(catalogue->scope);
    catalogue->outer_lengths[catalogue->depth++] = (uint16_t)length;
    if (append_name(catalogue->scope, scope, error) < 0)
        return -1;
    return catalogue->scope[length] ? append_name(catalogue->scope, ".", error) : 0;
}

void catalogue_leave(struct catalogue *catalogue)
{
    if (catalogue->depth)
        catalogue->scope[catalogue->outer_lengths[--catalogue->depth]] = '\0';
}

static int too_many(panelsim_error *error)
{
    return error_set(error, "there are more signals than the limit of %d; record fewer",
                     LIMIT_SIGNALS);
}

int catalogue_add_variable(struct catalogue *catalogue, uint32_t width, panelsim_error *error)
{
    if (catalogue->variable_count == LIMIT_SIGNALS)
        return too_many(error);
    struct variable *variables = array_reserve(catalogue->variables, &catalogue->variable_capacity,
                                               catalogue->variable_count + 1, sizeof *variables);
    if (!variables)
        return error_memory(error);
    catalogue->variables = variables;
    variables[catalogue->variable_count] = (struct variable){.width = width};
    return (int)catalogue->variable_count++;
}

static bool scan_index(const char **text, int32_t *index)
{
    bool negative = **text == '-';
    const char *digits = *text + negative, *at = digits;
    int32_t value = 0;
    for (; ascii_is_digit(*at) && at - digits < 9; at++)
        value = 10 * value + (*at - '0');
    *index = negative ? -value : value;
    *text = at;
    return at > digits;
}

/* Where a final "[7:0]" or "[3]" starts, or NULL. */
static char *find_range(char *path, int32_t *left, int32_t *right)
{
    char *open = strrchr(path, '[');
    const char *at = open ? open + 1 : NULL;
    if (!open || !scan_index(&at, left))
        return NULL;
    *right = *left;
    if (*at == ':') {
        at++;
        if (!scan_index(&at, right))
            return NULL;
    }
    return strcmp(at, "]") == 0 ? open : NULL;
}

int catalogue_add_signal(struct catalogue *catalogue, const char *name, uint32_t variable,
                         panelsim_error *error)
{
    if (catalogue->signal_count == LIMIT_SIGNALS)
        return too_many(error);
    if (catalogue->paths.length > (size_t)4 * LIMIT_HEADER_BYTES)
        return error_set(error, "the signals' paths are longer than the limit of 256 MiB in all");
    char path[LIMIT_PATH];
    memcpy(path, catalogue->scope, strlen(catalogue->scope) + 1);
    if (append_name(path, name, error) < 0)
        return -1;

    uint32_t width = catalogue->variables[variable].width;
    struct signal signal = {.path = (uint32_t)catalogue->paths.length, .variable = variable};
    char *range = find_range(path, &signal.left, &signal.right);
    if (range && (uint32_t)abs(signal.left - signal.right) + 1 == width) {
        *range = '\0';
        signal.indexed = true;
    } else {
        /* Any index is that of a word in an array, and so a part of the name. */
        signal.left = (int32_t)width - 1;
        signal.right = 0;
        signal.indexed = width > 1;
    }
    buffer_add(&catalogue->paths, path, strlen(path) + 1);
    struct signal *signals = array_reserve(catalogue->signals, &catalogue->signal_capacity,
                                           catalogue->signal_count + 1, sizeof *signals);
    if (!signals)
        return error_memory(error);
    catalogue->signals = signals;
    signals[catalogue->signal_count++] = signal;
    return catalogue->paths.failed ? error_memory(error) : 0;
}

struct bit_name bit_name(const struct catalogue *catalogue, struct bit bit)
{
    const struct signal *signal = bit.signal;
    struct bit_name name;
    int step = signal->left < signal->right ? -1 : 1;
    snprintf(name.text, sizeof name.text, "%s", signal_path(catalogue, signal));
    if (signal->indexed)
        string_append(name.text, sizeof name.text, "[%d]",
                      signal->right + step * (int)bit.position);
    return name;
}

struct bit_name signal_name(const struct catalogue *catalogue, const struct signal *signal)
{
    if (signal_width(catalogue, signal) <= 1)
        return bit_name(catalogue, (struct bit){signal, 0});
    struct bit_name name;
    snprintf(name.text, sizeof name.text, "%s[%d:%d]", signal_path(catalogue, signal), signal->left,
             signal->right);
    return name;
}

/* From the strictest to the loosest. VHDL simulators change the case of names. */
enum match { MATCH_WHOLE, MATCH_ENDING, MATCH_ANY_CASE, MATCH_COUNT };

static char fold(char c, enum match match)
{
    if (match != MATCH_WHOLE && is_path_separator(c))
        return '.';
    return match == MATCH_ANY_CASE ? ascii_lower(c) : c;
}

static bool stem_matches(const char *path, size_t path_length, const char *name, size_t length,
                         enum match match)
{
    /* A separator at the start stands for the top of the hierarchy. */
    if (match != MATCH_WHOLE && length == path_length + 1 && is_path_separator(*name)) {
        name++;
        length--;
    }
    if (path_length < length)
        return false;
    const char *ending = path + path_length - length;
    if (ending > path && (match == MATCH_WHOLE || !is_path_separator(ending[-1])))
        return false;
    for (size_t i = 0; i < length; i++)
        if (fold(ending[i], match) != fold(name[i], match))
            return false;
    return true;
}

static bool path_matches(const char *path, const char *name, size_t length, enum match match)
{
    return stem_matches(path, strlen(path), name, length, match);
}

const char *path_leaf(const char *path)
{
    const char *leaf = path + strlen(path);
    while (leaf > path && !is_path_separator(leaf[-1]))
        leaf--;
    return leaf;
}

bool signal_path_ends_with(const char *path, const char *ending)
{
    return path_matches(path, ending, strlen(ending), MATCH_ANY_CASE);
}

struct query {
    char name[LIMIT_PATH];
    size_t length, stem_length; /* the stem is without a final index */
    int32_t index;
};

static bool select_bit(const struct catalogue *catalogue, const struct signal *signal,
                       const struct query *query, enum match match, struct bit *bit)
{
    const char *path = signal_path(catalogue, signal);
    uint32_t width = signal_width(catalogue, signal);
    *bit = (struct bit){signal, 0};
    if (width == 1 && path_matches(path, query->name, query->length, match))
        return true;
    if (!width || query->stem_length == query->length ||
        !path_matches(path, query->name, query->stem_length, match))
        return false;
    bit->position = (uint32_t)abs(query->index - signal->right);
    return query->index >= MIN(signal->left, signal->right) &&
           query->index <= MAX(signal->left, signal->right);
}

static int refuse_unknown(const struct catalogue *catalogue, struct query *query, const char *kind,
                          panelsim_error *error)
{
    const char **leaves = allocate(catalogue->signal_count + 1, sizeof *leaves, error);
    if (!leaves)
        return -1;
    for (size_t i = 0; i < catalogue->signal_count; i++)
        leaves[i] = path_leaf(signal_path(catalogue, &catalogue->signals[i]));
    char text[sizeof error->message];
    snprintf(text, sizeof text, "there is no %s '%.*s'", kind, EXCERPT(query->name));
    query->name[query->stem_length] = '\0';
    const char *nearest = choice_nearest(path_leaf(query->name), leaves, catalogue->signal_count);

    const char *lead = nearest ? "; the nearest: " : "; the first signals: ";
    for (size_t i = 0, shown = 0; i < catalogue->signal_count && shown < NAMES_SHOWN; i++) {
        const struct signal *signal = &catalogue->signals[i];
        if (nearest && strcmp(leaves[i], nearest) != 0)
            continue;
        string_append(text, sizeof text, "%s%s%s", shown++ ? ", " : lead,
                      signal_name(catalogue, signal).text,
                      signal_width(catalogue, signal) ? "" : " (a real or a string)");
    }
    free(leaves);
    return error_set(error, "%s", text);
}

static int refuse_both(const struct catalogue *catalogue, const char *name, struct bit one,
                       struct bit other, panelsim_error *error)
{
    return error_set(error, "'%.*s' could be %.300s or %.300s", EXCERPT(name),
                     bit_name(catalogue, one).text, bit_name(catalogue, other).text);
}

int catalogue_find(const struct catalogue *catalogue, const char *name, struct bit *bit,
                   panelsim_error *error)
{
    struct query query = {.name = ""};
    if (append_name(query.name, name, error) < 0)
        return -1;
    int32_t last = 0;
    const char *range = find_range(query.name, &query.index, &last);
    query.length = strlen(query.name);
    query.stem_length = range && last == query.index ? (size_t)(range - query.name) : query.length;

    for (enum match match = 0; match < MATCH_COUNT; match++) {
        struct bit found = {0}, other;
        for (size_t i = 0; i < catalogue->signal_count; i++) {
            if (!select_bit(catalogue, &catalogue->signals[i], &query, match, &other))
                continue;
            if (!found.signal)
                found = other;
            else if (!same_bit(found, other))
                return refuse_both(catalogue, name, found, other, error);
        }
        if (found.signal) {
            *bit = found;
            return 0;
        }
    }
    return refuse_unknown(catalogue, &query, "one-bit signal", error);
}

size_t signal_bus_stem(const struct catalogue *catalogue, const struct signal *signal,
                       int32_t *number)
{
    const char *path = signal_path(catalogue, signal);
    size_t length = strlen(path), stem = length;
    *number = -1;
    if (signal->indexed || signal_width(catalogue, signal) != 1)
        return length;
    while (stem && length - stem < 3 && ascii_is_digit(path[stem - 1]))
        stem--;
    const char *digits = path + stem;
    if (stem == length || !scan_index(&digits, number))
        return length;
    return stem - (stem && path[stem - 1] == '_');
}

/* The bits that have one name, by their indices from `lowest` on. */
struct bus_slots {
    struct bit bits[WIDEST_BUS];
    int32_t lowest;
    bool any, beyond, ascending;
};

static int fill_slots(const struct catalogue *catalogue, const struct query *query,
                      enum match match, bool numbered, struct bus_slots *slots,
                      panelsim_error *error)
{
    for (size_t i = 0; i < catalogue->signal_count; i++) {
        const struct signal *signal = &catalogue->signals[i];
        int32_t number;
        size_t stem = signal_bus_stem(catalogue, signal, &number);
        if (!signal_width(catalogue, signal) || (numbered ? number < 0 : !signal->indexed) ||
            !stem_matches(signal_path(catalogue, signal), stem, query->name, query->stem_length,
                          match))
            continue;
        int64_t left = numbered ? number : signal->left, right = numbered ? number : signal->right;
        int64_t first = MIN(left, right) - slots->lowest, last = MAX(left, right) - slots->lowest;
        slots->any = true;
        slots->beyond |= first < 0 || last >= WIDEST_BUS;
        slots->ascending = left < right;
        for (int64_t slot = MAX(first, 0); slot <= MIN(last, WIDEST_BUS - 1); slot++) {
            const struct bit bit = {signal, (uint32_t)llabs(slot + slots->lowest - right)};
            if (slots->bits[slot].signal && !same_bit(slots->bits[slot], bit))
                return refuse_both(catalogue, query->name, slots->bits[slot], bit, error);
            slots->bits[slot] = bit;
        }
    }
    return 0;
}

int catalogue_find_bus(const struct catalogue *catalogue, const char *name, struct bus *bus,
                       panelsim_error *error)
{
    struct query query = {.name = ""};
    if (append_name(query.name, name, error) < 0)
        return -1;
    int32_t left = 0, right = 0;
    const char *range = find_range(query.name, &left, &right);
    query.stem_length = range ? (size_t)(range - query.name) : strlen(query.name);
    struct bus_slots slots = {.lowest = range ? MIN(left, right) : 0};
    for (unsigned i = 0; i < 2 * MATCH_COUNT && !slots.any; i++)
        if (fill_slots(catalogue, &query, i % MATCH_COUNT, i >= MATCH_COUNT, &slots, error) < 0)
            return -1;
    if (!slots.any)
        return refuse_unknown(catalogue, &query, "vector or numbered bits", error);
    if (!range && !slots.beyond) {
        int32_t low = 0, high = WIDEST_BUS - 1;
        while (low < high && !slots.bits[low].signal)
            low++;
        while (low < high && !slots.bits[high].signal)
            high--;
        left = slots.ascending ? low : high;
        right = slots.ascending ? high : low;
    }
    if ((!range && slots.beyond) || abs(left - right) >= (int)(WIDEST_BUS - bus->width))
        return error_set(error, "'%.*s' is too wide; name a part, as in probe[23:0]",
                         EXCERPT(name));
    for (int32_t i = 0; i <= abs(left - right); i++) {
        int32_t index = left < right ? right - i : right + i;
        if (!slots.bits[index - slots.lowest].signal)
            return error_set(error, "'%.*s' has no bit %d", EXCERPT(name), index);
        bus->bits[bus->width++] = slots.bits[index - slots.lowest];
    }
    return 0;
}
