/* The signals that a waveform declares, and finding one of their bits by name. */
#pragma once

#include "util/buffer.h"

enum { LIMIT_SIGNALS = 1 << 20, LIMIT_HEADER_BYTES = 64 << 20, LIMIT_PATH = 4096 };

/* What holds a value. Several signals are aliases if they have the same one. */
struct variable {
    uint32_t width;       /* 0 for a real or a string */
    uint32_t first_probe; /* 0 if none of its bits is wanted */
};

struct signal {
    uint32_t path, variable; /* the path is an offset into `paths`, and has no range */
    int32_t left, right;     /* the indices of its first and last bit */
    bool indexed;
};

struct bit {
    const struct signal *signal;
    uint32_t position; /* from the right-hand end of the value */
};

/* Starts as {0}. */
struct catalogue {
    struct variable *variables;
    struct signal *signals;
    size_t variable_count, variable_capacity, signal_count, signal_capacity;
    struct buffer paths;

    char scope[LIMIT_PATH]; /* with a dot at its end */
    uint16_t outer_lengths[LIMIT_PATH];
    size_t depth;
};

void catalogue_free(struct catalogue *catalogue);

int catalogue_enter(struct catalogue *catalogue, const char *scope, panelsim_error *error);
void catalogue_leave(struct catalogue *catalogue);

/* Returns the new variable's index. */
int catalogue_add_variable(struct catalogue *catalogue, uint32_t width, panelsim_error *error);

/* `name` is as declared, as in "d [3:0]", "d[2]" or "\a.b ". */
int catalogue_add_signal(struct catalogue *catalogue, const char *name, uint32_t variable,
                         panelsim_error *error);

static inline const char *signal_path(const struct catalogue *catalogue,
                                      const struct signal *signal)
{
    return catalogue->paths.text + signal->path;
}

static inline uint32_t signal_width(const struct catalogue *catalogue, const struct signal *signal)
{
    return catalogue->variables[signal->variable].width;
}

static inline bool same_bit(struct bit a, struct bit b)
{
    return a.signal->variable == b.signal->variable && a.position == b.position;
}

struct bit_name {
    char text[LIMIT_PATH + 32];
};

/* "tb.d[2]" and "tb.d[3:0]" */
struct bit_name bit_name(const struct catalogue *catalogue, struct bit bit);
struct bit_name signal_name(const struct catalogue *catalogue, const struct signal *signal);

/* The bit with this path, or the only one whose path ends so. */
int catalogue_find(const struct catalogue *catalogue, const char *name, struct bit *bit,
                   panelsim_error *error);

enum { WIDEST_BUS = 128 };

/* The least significant bit is first. */
struct bus {
    struct bit bits[WIDEST_BUS];
    unsigned width;
};

/* Appends the bits of a vector, of a part such as "probe[23:0]", or of single bits that are
 * numbered, as r[0], r0 or r_0 are for "r". */
int catalogue_find_bus(const struct catalogue *catalogue, const char *name, struct bus *bus,
                       panelsim_error *error);

/* The length of the path that names the signal's bus. `*number` is its place there, or -1 if the
 * path does not end in a number. */
size_t signal_bus_stem(const struct catalogue *catalogue, const struct signal *signal,
                       int32_t *number);

/* Vivado and Questa write a hierarchy with slashes, and Quartus with bars. */
static inline bool is_path_separator(char c)
{
    return c == '.' || c == '/' || c == '|';
}

const char *path_leaf(const char *path);

/* Whether `ending` is the whole path or follows one of its separators, in any letter case. */
bool signal_path_ends_with(const char *path, const char *ending);
