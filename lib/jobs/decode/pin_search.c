#include "jobs/decode/pin_search.h"

#include <stdlib.h>
#include <string.h>

#include "jobs/decode/candidates.h"

enum {
    WIDEST_PORT = 16,
    MOST_BITS = 1 << 17,
    ROUND_CHANGES = 1 << 19,
    MOST_ROUNDS = 64,
    MOST_BYTES = 256 << 20,
    LIST_SIZE = 300,
};

struct search {
    struct recording *recording;
    struct named_bit *named_bits;
    struct activity *activities; /* by probe, from 1 */
    size_t count;
};

static uint32_t named_bit_width(const struct catalogue *catalogue, const struct signal *signal)
{
    uint32_t width = signal_width(catalogue, signal);
    return width <= WIDEST_PORT ? width : 0;
}

/* Aliases share their probes. `first_probes` has an entry for each variable. */
static int list_named_bits(struct search *search, struct bit *bits, uint32_t *first_probes,
                           panelsim_error *error)
{
    const struct catalogue *catalogue = &search->recording->catalogue;
    uint32_t probe_count = 0;
    for (size_t i = 0; i < catalogue->signal_count; i++) {
        const struct signal *signal = &catalogue->signals[i];
        uint32_t *first = &first_probes[signal->variable];
        bool is_new = !*first;
        if (is_new)
            *first = probe_count + 1;
        for (struct bit bit = {signal, 0}; bit.position < named_bit_width(catalogue, signal);
             bit.position++) {
            if (is_new)
                bits[probe_count++] = bit;
            search->named_bits[search->count++] =
                (struct named_bit){bit, naming_of(bit_name(catalogue, bit).text),
                                   &search->activities[*first + bit.position]};
        }
    }
    named_bits_sort(search->named_bits, search->count);
    return recording_probe(search->recording, bits, probe_count, error);
}

static int start_search(struct search *search, panelsim_error *error)
{
    const struct catalogue *catalogue = &search->recording->catalogue;
    size_t count = 1;
    for (size_t i = 0; i < catalogue->signal_count; i++)
        count += named_bit_width(catalogue, &catalogue->signals[i]);
    if (count > MOST_BITS)
        return error_set(error,
                         "%s: there are more bits than the limit of %d to search; name the "
                         "link's with --pins",
                         search->recording->input->name, MOST_BITS);
    search->named_bits = allocate(count, sizeof *search->named_bits, error);
    search->activities = allocate(count, sizeof *search->activities, error);
    struct bit *bits = allocate(count, sizeof *bits, error);
    uint32_t *first_probes = allocate(catalogue->variable_count + 1, sizeof *first_probes, error);
    int result = search->named_bits && search->activities && bits && first_probes
                     ? list_named_bits(search, bits, first_probes, error)
                     : -1;
    free(bits);
    free(first_probes);
    return result < 0 ? -1 : recording_mark(search->recording, error);
}

/* Returns 0 if there is no more to look at. */
static int scan_round(struct search *search, panelsim_error *error)
{
    struct recording *recording = search->recording;
    const struct input *input = recording->input;
    int more = 1;
    for (size_t seen = 0; more > 0 && seen < ROUND_CHANGES; seen += recording->change_count) {
        if ((more = recording_read(recording, error)) < 0)
            return -1;
        for (size_t i = 0; i < recording->change_count; i++) {
            const struct bit_change *change = &recording->changes[i];
            activity_add(&search->activities[change->probe], change->time_ps,
                         (panelsim_level)change->level);
        }
        if (recording->format == &vcd_format && input->offset - input->mark_offset > MOST_BYTES)
            return 0;
    }
    return more;
}

/* Lists the clocks, or the other signals that change, in the order of the file. */
static void list_signals(const struct search *search, bool clocks, char text[LIST_SIZE])
{
    const struct catalogue *catalogue = &search->recording->catalogue;
    for (size_t i = 0; i < catalogue->signal_count; i++) {
        const struct signal *signal = &catalogue->signals[i];
        const struct probe *probes = search->recording->probes;
        bool fits = false;
        for (uint32_t probe = catalogue->variables[signal->variable].first_probe; probe;
             probe = probes[probe].next) {
            const struct activity *activity = &search->activities[probe];
            fits |= activity->edges > 1 && (activity_clock_sevenths(activity) == 4) == clocks;
        }
        if (!fits)
            continue;
        struct bit_name name = signal_name(catalogue, signal);
        bool full = strlen(text) + strlen(name.text) + sizeof ", , ..." > LIST_SIZE;
        string_append(text, LIST_SIZE, "%s%s", text[0] ? ", " : "", full ? "..." : name.text);
        if (full)
            return;
    }
}

static int explain_failure(const struct search *search, const struct candidates *found,
                           panelsim_error *error)
{
    const char *name = search->recording->input->name;
    if (found->count) {
        char choices[sizeof error->message] = "";
        for (size_t i = 0; i < found->count; i++) {
            string_append(choices, sizeof choices, "\n  --pins ");
            pin_map_format(&found->best[i].map, &search->recording->catalogue, choices,
                           sizeof choices);
        }
        return error_set(error, "%s: more than one set of signals could be the link; choose:%s",
                         name, choices);
    }
    char clocks[LIST_SIZE] = "", others[LIST_SIZE] = "";
    list_signals(search, true, clocks);
    list_signals(search, false, others);
    return error_set(error,
                     "%s: cannot tell which signals are the link; name them, as in --pins "
                     "clk=tb.ck,d0=tb.d[0],d1=tb.d[1],d2=tb.d[2] or --pins lane0=tb.tx"
                     "\n  7:1 clocks: %s\n  other signals that change: %s",
                     name, clocks[0] ? clocks : "none", others[0] ? others : "none");
}

static int look_ahead(struct search *search, int64_t wanted, struct pin_map *map,
                      panelsim_error *error)
{
    struct candidates found = {0};
    int more = 1;
    for (int round = 0; more && round < MOST_ROUNDS; round++) {
        if ((more = scan_round(search, error)) < 0)
            return -1;
        candidates_find(search->named_bits, search->count, wanted, &found);
        if (found.count == 1 && found.best[0].settled)
            break;
    }
    if (found.count != 1)
        return explain_failure(search, &found, error);
    *map = found.best[0].map;
    recording_rewind(search->recording);
    return 0;
}

int pin_search(struct recording *recording, int64_t wanted, struct pin_map *map,
               panelsim_error *error)
{
    struct search search = {.recording = recording};
    int result = start_search(&search, error) < 0 ? -1 : look_ahead(&search, wanted, map, error);
    free(search.named_bits);
    free(search.activities);
    return result;
}
