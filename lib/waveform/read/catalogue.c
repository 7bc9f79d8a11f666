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

static bool path_matches(const char *path, const char *name, size_t length, enum match match)
{
    size_t path_length = strlen(path);
    if (path_length < length)
        return false;
    const char *ending = path + path_length - length;
    if (ending > path && (match == MATCH_WHOLE || ending[-1] != '.'))
        return false;
    for (size_t i = 0; i < length; i++)
        if (match == MATCH_ANY_CASE ? ascii_lower(ending[i]) != ascii_lower(name[i])
                                    : ending[i] != name[i])
            return false;
    return true;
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

static const char *leaf_of(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot ? dot + 1 : path;
}

static int refuse_unknown(const struct catalogue *catalogue, struct query *query,
                          panelsim_error *error)
{
    const char **leaves = allocate(catalogue->signal_count + 1, sizeof *leaves, error);
    if (!leaves)
        return -1;
    for (size_t i = 0; i < catalogue->signal_count; i++)
        leaves[i] = leaf_of(signal_path(catalogue, &catalogue->signals[i]));
    char text[sizeof error->message];
    snprintf(text, sizeof text, "there is no one-bit signal '%.*s'", EXCERPT(query->name));
    query->name[query->stem_length] = '\0';
    const char *nearest = choice_nearest(leaf_of(query->name), leaves, catalogue->signal_count);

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
                return error_set(error, "'%.*s' could be %.300s or %.300s", EXCERPT(name),
                                 bit_name(catalogue, found).text, bit_name(catalogue, other).text);
        }
        if (found.signal) {
            *bit = found;
            return 0;
        }
    }
    return refuse_unknown(catalogue, &query, error);
}
