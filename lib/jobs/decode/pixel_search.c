#include "jobs/decode/pixel_search.h"

#include <stdlib.h>

#include "util/text/ascii.h"

enum { LEAF_SIZE = 96, MOST_TRIES = 64 };

/* A word that is `vague` may mean something else, so it yields to the others. */
static const struct {
    const char *words;
    enum port_pin pin;
    bool vague;
} vocabulary[] = {
    {" pclk ", PORT_CLOCK, false},
    {" pixclk ", PORT_CLOCK, false},
    {" dclk ", PORT_CLOCK, false},
    {" pixel clk ", PORT_CLOCK, false},
    {" pix clk ", PORT_CLOCK, false},
    {" clk pixel ", PORT_CLOCK, false},
    {" clk pix ", PORT_CLOCK, false},
    {" pixel clock ", PORT_CLOCK, false},
    {" clk ", PORT_CLOCK, true},
    {" clock ", PORT_CLOCK, true},
    {" de ", PORT_DE, false},
    {" den ", PORT_DE, false},
    {" vde ", PORT_DE, false},
    {" data enable ", PORT_DE, false},
    {" data en ", PORT_DE, false},
    {" dataenable ", PORT_DE, false},
    {" active video ", PORT_DE, false},
    {" video on ", PORT_DE, false},
    {" blank n ", PORT_DE, true},
    {" active ", PORT_DE, true},
    {" hs ", PORT_HS, false},
    {" hsync ", PORT_HS, false},
    {" h sync ", PORT_HS, false},
    {" vs ", PORT_VS, false},
    {" vsync ", PORT_VS, false},
    {" v sync ", PORT_VS, false},
    {" red ", PORT_R, false},
    {" green ", PORT_G, false},
    {" blue ", PORT_B, false},
    {" r ", PORT_R, false},
    {" g ", PORT_G, false},
    {" b ", PORT_B, false},
    {" rgb ", PORT_RGB, false},
    {" data ", PORT_RGB, true},
    {" pixel ", PORT_RGB, true},
    {" pixels ", PORT_RGB, true},
    {" pix ", PORT_RGB, true},
    {" color ", PORT_RGB, true},
    {" colour ", PORT_RGB, true},
};

/* A signal whose name says that it could be this pin. */
struct role {
    enum port_pin pin;
    bool vague;
    const struct signal *signal;
    const struct named_bit *named_bit; /* NULL for a bus */
    const char *path;
    size_t scope_length, length;
    char rest[LEAF_SIZE]; /* the leaf's other words: "vid o" of vid_de_o */
};

struct roles {
    const struct catalogue *catalogue;
    struct role *all;
    size_t count, capacity;
};

/* "vidData_o" gives " vid data o ". */
static void split_words(const char *leaf, const char *end, char words[LEAF_SIZE])
{
    size_t length = 0;
    words[length++] = ' ';
    for (const char *at = leaf; at < end && length + 4 < LEAF_SIZE; at++) {
        bool digit = ascii_is_digit(*at), kept = digit || ascii_is_letter(*at);
        bool starts = at > leaf && (digit != ascii_is_digit(at[-1]) ||
                                    (*at != ascii_lower(*at) && at[-1] == ascii_lower(at[-1])));
        if ((!kept || starts) && words[length - 1] != ' ')
            words[length++] = ' ';
        if (kept)
            words[length++] = ascii_lower(*at);
    }
    if (words[length - 1] != ' ')
        words[length++] = ' ';
    words[length] = '\0';
}

static int add_roles(struct roles *roles, const struct signal *signal,
                     const struct named_bit *named_bit, size_t length, panelsim_error *error)
{
    const char *path = signal_path(roles->catalogue, signal), *leaf = path_leaf(path);
    char words[LEAF_SIZE];
    unsigned taken = 0;
    split_words(leaf, path + length, words);
    for (size_t i = 0; i < COUNT_OF(vocabulary); i++) {
        enum port_pin pin = vocabulary[i].pin;
        const char *at = strstr(words, vocabulary[i].words);
        if (!at || taken >> pin & 1 || (pin < PORT_RGB) != (named_bit != NULL))
            continue;
        taken |= 1u << pin;
        struct role *all =
            array_reserve(roles->all, &roles->capacity, roles->count + 1, sizeof *all);
        if (!all)
            return error_memory(error);
        roles->all = all;
        struct role *role = &all[roles->count++];
        *role = (struct role){pin,  vocabulary[i].vague,   signal, named_bit,
                              path, (size_t)(leaf - path), length, ""};
        string_append(role->rest, sizeof role->rest, "%.*s %s", (int)(at - words), words,
                      at + strlen(vocabulary[i].words));
    }
    return 0;
}

static int list_roles(struct roles *roles, const struct named_bit *named_bits, size_t count,
                      panelsim_error *error)
{
    const struct catalogue *catalogue = roles->catalogue;
    for (size_t i = 0; i < count; i++) {
        const struct signal *signal = named_bits[i].bit.signal;
        if (signal_width(catalogue, signal) == 1 &&
            add_roles(roles, signal, &named_bits[i], strlen(signal_path(catalogue, signal)),
                      error) < 0)
            return -1;
    }
    for (size_t i = 0; i < catalogue->signal_count; i++) {
        const struct signal *signal = &catalogue->signals[i];
        int32_t number;
        size_t stem = signal_bus_stem(catalogue, signal, &number);
        if ((signal->indexed || number >= 0) && add_roles(roles, signal, NULL, stem, error) < 0)
            return -1;
    }
    return 0;
}

/* How well a signal goes with a DE; 0 if not at all. Only a clock may be in another scope. */
static int kinship(const struct role *role, const struct role *de)
{
    bool same_scope = role->scope_length == de->scope_length &&
                      memcmp(role->path, de->path, de->scope_length) == 0;
    if (role->pin == PORT_CLOCK) {
        const struct activity *clock = role->named_bit->activity;
        if (role->named_bit->naming.negative || !activity_is_steady(clock) ||
            !activity_fits_clock(de->named_bit->activity, activity_period(clock)))
            return 0;
    } else if (!same_scope) {
        return 0;
    }
    bool same_rest = strcmp(role->rest, de->rest) == 0;
    bool plain = strcmp(de->rest, " ") == 0 && role->pin == PORT_CLOCK;
    return 1 + 8 * same_scope + (plain ? 1 : 4) * same_rest + 2 * !role->vague;
}

static bool is_same_source(const struct role *a, const struct role *b)
{
    if (a->named_bit)
        return a->named_bit->activity->edge_hash == b->named_bit->activity->edge_hash;
    return a->signal->variable == b->signal->variable ||
           (a->length == b->length && memcmp(a->path, b->path, a->length) == 0);
}

struct match {
    const struct role *role, *rival; /* the rival is as good, and another signal */
    int kinship;
};

static void match_pins(const struct roles *roles, const struct role *de,
                       struct match matches[PORT_PINS])
{
    for (const struct role *role = roles->all; role < roles->all + roles->count; role++) {
        struct match *match = &matches[role->pin];
        int score = kinship(role, de);
        if (score > match->kinship)
            *match = (struct match){role, NULL, score};
        else if (score && score == match->kinship && !is_same_source(role, match->role))
            match->rival = role;
    }
    matches[PORT_DE] = (struct match){de, NULL, 0};
    int colours =
        MIN(matches[PORT_R].kinship, MIN(matches[PORT_G].kinship, matches[PORT_B].kinship));
    for (size_t pin = PORT_RGB; pin < PORT_PINS; pin++)
        if ((pin == PORT_RGB) == (colours > matches[PORT_RGB].kinship))
            matches[pin] = (struct match){0};
}

/* Adds the port to the choices if it is whole. Returns whether it was. */
static bool offer_port(const struct catalogue *catalogue, const struct match matches[PORT_PINS],
                       bool rivals, struct port_choices *choices)
{
    struct buffer text = {0};
    for (size_t pin = 0; pin < PORT_PINS; pin++) {
        const struct role *role =
            rivals && matches[pin].rival ? matches[pin].rival : matches[pin].role;
        if (role && role->named_bit)
            buffer_printf(&text, "%s%s=%s", text.length ? "," : "", port_pin_names[pin],
                          signal_name(catalogue, role->signal).text);
        else if (role)
            buffer_printf(&text, ",%s=%.*s", port_pin_names[pin], (int)role->length, role->path);
    }
    struct pin_map map = {0};
    struct pixel_port port = {0};
    bool whole = !text.failed && pin_map_parse(&map, &port, text.text, catalogue, NULL) == 0;
    if (whole && choices->count < CANDIDATES_KEPT)
        choices->pins[choices->count++] = text;
    else
        buffer_free(&text);
    return whole;
}

/* Plain names win over vague ones, and then signals nearer the top. */
static unsigned rank_of(const struct role *role)
{
    return role->pin != PORT_DE
               ? UINT32_MAX
               : role->vague * (unsigned)LIMIT_PATH + role->named_bit->naming.depth;
}

static int compare_roles(const void *left, const void *right)
{
    const struct role *a = left, *b = right;
    if (rank_of(a) != rank_of(b))
        return rank_of(a) < rank_of(b) ? -1 : 1;
    return (a->signal > b->signal) - (a->signal < b->signal);
}

static void choose_ports(const struct roles *roles, struct port_choices *choices)
{
    const struct role *chosen = NULL;
    size_t tries = 0;
    for (const struct role *de = roles->all;
         de < roles->all + roles->count && de->pin == PORT_DE && tries < MOST_TRIES; de++) {
        if (chosen && rank_of(de) != rank_of(chosen))
            break;
        if (de->named_bit->activity->edges < 2 ||
            (chosen && same_bit(de->named_bit->bit, chosen->named_bit->bit)))
            continue;
        tries++;
        struct match matches[PORT_PINS] = {0};
        match_pins(roles, de, matches);
        bool rivals = false;
        for (size_t pin = 0; pin < PORT_PINS; pin++)
            rivals |= matches[pin].rival != NULL;
        if (offer_port(roles->catalogue, matches, false, choices))
            chosen = de;
        if (rivals && offer_port(roles->catalogue, matches, true, choices))
            chosen = de;
    }
}

int pixel_search(const struct catalogue *catalogue, const struct named_bit *named_bits,
                 size_t count, struct port_choices *choices, panelsim_error *error)
{
    struct roles roles = {.catalogue = catalogue};
    int result = list_roles(&roles, named_bits, count, error);
    if (result == 0 && roles.count > 0) {
        qsort(roles.all, roles.count, sizeof *roles.all, compare_roles);
        choose_ports(&roles, choices);
    }
    free(roles.all);
    return result;
}

void port_choices_free(struct port_choices *choices)
{
    while (choices->count)
        buffer_free(&choices->pins[--choices->count]);
}
