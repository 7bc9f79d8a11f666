#include "waveform/write/hierarchy.h"

#include <stdio.h>
#include <string.h>

struct walk {
    const struct wave_signal *signals;
    size_t count;
    const struct hierarchy_visitor *visitor;
    struct wave *wave;
    bool declared[WAVE_MAX_SIGNALS];
};

static bool is_valid_path(const char *path)
{
    char before = '.';
    for (const char *c = path; *c; before = *c++)
        if (*c <= ' ' || *c > '~' || *c == '$' || (*c == '.' && before == '.'))
            return false;
    return before != '.' && strlen(path) <= WAVE_MAX_PATH;
}

int hierarchy_check(const struct wave_signal *signals, size_t count, panelsim_error *error)
{
    for (size_t i = 0; i < count; i++) {
        if (!is_valid_path(signals[i].path))
            return error_set(error, "'%s' is not a valid signal name", signals[i].path);
        for (size_t earlier = 0; earlier < i; earlier++)
            if (!strcmp(signals[earlier].path, signals[i].path))
                return error_set(error, "signal '%s' is declared twice", signals[i].path);
    }
    return 0;
}

/* The scope is the first `length` characters of `inside`, with its final dot. */
static void walk_scope(struct walk *walk, const char *inside, size_t length)
{
    for (unsigned i = 0; i < walk->count; i++) {
        const struct wave_signal *signal = &walk->signals[i];
        if (walk->declared[i] || strncmp(signal->path, inside, length) != 0)
            continue;
        const char *part = signal->path + length;
        size_t part_length = strcspn(part, ".");
        char name[WAVE_MAX_PATH + sizeof " [63:0]"];
        snprintf(name, sizeof name, "%.*s", (int)part_length, part);
        if (part[part_length]) {
            walk->visitor->enter(walk->wave, name);
            walk_scope(walk, signal->path, length + part_length + 1);
            walk->visitor->leave(walk->wave);
        } else {
            if (signal->width > 1)
                string_append(name, sizeof name, " [%u:0]", signal->width - 1);
            walk->visitor->declare(walk->wave, i, name);
            walk->declared[i] = true;
        }
    }
}

void hierarchy_walk(const struct wave_signal *signals, size_t count,
                    const struct hierarchy_visitor *visitor, struct wave *wave)
{
    struct walk walk = {.signals = signals, .count = count, .visitor = visitor, .wave = wave};
    walk_scope(&walk, "", 0);
}
