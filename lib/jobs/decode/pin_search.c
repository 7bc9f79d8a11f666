#include "jobs/decode/pin_search.h"

#include <stdlib.h>
#include <string.h>

#include "jobs/decode/pixel_search.h"
#include "util/arithmetic.h"
#include "util/number.h"

enum {
    WIDEST_PORT = 16,
    MOST_BITS = 1 << 17,
    ROUND_CHANGES = 1 << 19,
    MOST_ROUNDS = 64, /* from the first in which something could be the link */
    MOST_KEPT_GIB = 4,
    SERIAL_EDGES = 64,
    LIST_SIZE = 300,
};

struct search {
    struct recording *recording;
    struct named_bit *named_bits;
    struct activity *activities; /* by probe, from 1 */
    size_t count;
    bool gave_up; /* before the end, since all that is read must be kept */
    struct port_choices ports;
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
        search->gave_up = more && recording->format == &vcd_format &&
                          input->spool_size > (uint64_t)MOST_KEPT_GIB << 30;
        if (search->gave_up)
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

static void add_ports(const struct search *search, char *text, size_t size)
{
    for (size_t i = 0; i < search->ports.count; i++)
        string_append(text, size, "\n  --pins %s", search->ports.pins[i].text);
}

static int refuse_choices(const struct search *search, const struct candidates *found,
                          panelsim_error *error)
{
    char choices[sizeof error->message] = "";
    for (size_t i = 0; i < found->count; i++) {
        string_append(choices, sizeof choices, "\n  --pins ");
        pin_map_format(&found->best[i].map, &search->recording->catalogue, choices, sizeof choices);
    }
    add_ports(search, choices, sizeof choices);
    return error_set(error, "%s: more than one set of signals could be the link; choose:%s",
                     search->recording->input->name, choices);
}

static int refuse_no_link(const struct search *search, panelsim_error *error)
{
    char clocks[LIST_SIZE] = "", others[LIST_SIZE] = "", more[sizeof error->message] = "";
    list_signals(search, true, clocks);
    list_signals(search, false, others);
    if (search->gave_up)
        string_append(
            more, sizeof more,
            "\n  the search stopped at %s ms, after the %d GiB that are kept of a pipe or "
            "gzip; a plain file is searched to its end",
            NUMBER((double)search->recording->now_ps / PS_PER_MS, 3), MOST_KEPT_GIB);
    if (search->ports.count)
        string_append(more, sizeof more,
                      "\n  for the parallel pixels, which leave the link unchecked:");
    add_ports(search, more, sizeof more);
    return error_set(error,
                     "%s: cannot tell which signals are the link; name them, as in --pins "
                     "clk=tb.ck,d0=tb.d[0],d1=tb.d[1],d2=tb.d[2] or --pins lane0=tb.tx%s"
                     "\n  7:1 clocks: %s\n  other signals that change: %s",
                     search->recording->input->name, more, clocks[0] ? clocks : "none",
                     others[0] ? others : "none");
}

/* Whether the capture seems to have a serial link, though too broken to be found. The pixels that
 * go into it, or its AUX, must not pass in its place. */
static bool has_signs_of_link(const struct search *search)
{
    for (const struct named_bit *at = search->named_bits; at < search->named_bits + search->count;
         at++) {
        if (at->naming.clock && activity_clock_sevenths(at->activity) == 4)
            return true;
        if (at->naming.link && !at->naming.aux && !at->naming.clock && !at->naming.parallel &&
            at->activity->edges > SERIAL_EDGES)
            return true;
    }
    return false;
}

static int take_pixels_or_aux(struct search *search, int64_t wanted, struct pin_map *map,
                              struct pixel_port *port, panelsim_error *error)
{
    const struct catalogue *catalogue = &search->recording->catalogue;
    const struct port_choices *ports = &search->ports;
    if (pixel_search(catalogue, search->named_bits, search->count, &search->ports, error) < 0)
        return -1;
    if (search->gave_up || has_signs_of_link(search))
        return refuse_no_link(search, error);
    if (ports->count > 1)
        return refuse_choices(search, &(const struct candidates){0}, error);
    if (ports->count) {
        notes_add(search->recording->notes, "pins found: --pins %s", ports->pins[0].text);
        return pin_map_parse(map, port, ports->pins[0].text, catalogue, error);
    }
    const struct named_bit *aux = candidates_find_aux(search->named_bits, search->count);
    if (!aux || wanted == LINK_LVDS)
        return refuse_no_link(search, error);
    map->bits[PANELSIM_PIN_AUX] = aux->bit;
    return 0;
}

static int look_ahead(struct search *search, int64_t wanted, struct pin_map *map,
                      struct pixel_port *port, panelsim_error *error)
{
    struct candidates found = {0};
    for (int more = 1, rounds = 0; more && rounds < MOST_ROUNDS;) {
        if ((more = scan_round(search, error)) < 0)
            return -1;
        candidates_find(search->named_bits, search->count, wanted, &found);
        if (found.count == 1 && found.best[0].settled)
            break;
        rounds += found.count > 0;
    }
    if (found.count > 1)
        return refuse_choices(search, &found, error);
    if (found.count)
        *map = found.best[0].map;
    else if (take_pixels_or_aux(search, wanted, map, port, error) < 0)
        return -1;
    recording_rewind(search->recording);
    return 0;
}

int pin_search(struct recording *recording, int64_t wanted, struct pin_map *map,
               struct pixel_port *port, panelsim_error *error)
{
    struct search search = {.recording = recording};
    int result =
        start_search(&search, error) < 0 ? -1 : look_ahead(&search, wanted, map, port, error);
    port_choices_free(&search.ports);
    free(search.named_bits);
    free(search.activities);
    return result;
}
