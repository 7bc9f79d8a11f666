/*
 * The system tasks of panelsim_panel_core.v and panelsim_source_core.v. A task works on the core
 * that calls it, whose parameters and ports it finds by name.
 */
#include <stdlib.h>
#include <string.h>

#include "bench.h"

/* Icarus Verilog's own. */
void vpip_set_return_value(int value);

enum { SLOW_PINS = PANELSIM_PIN_TOUCH_ENABLE + 1 - PANELSIM_PIN_AUX };

struct planes {
    long long aval, bval;
};

struct core {
    vpiHandle scope, pins, word, sideband_in, sideband_out, progress;
    struct bench_panel *panel;
    bool answers;
    long long alarm_ps; /* when the panel is next asked for its answers, or -1 */
    void *source;
    struct core *next;
};

void simulator_finish(void)
{
    vpi_control(vpiFinish, 0);
}

void simulator_set_failed(void)
{
    vpip_set_return_value(EXIT_FAILURE);
}

static vpiHandle member(const struct core *core, const char *name)
{
    return vpi_handle_by_name((char *)name, core->scope);
}

static s_vpi_value get(vpiHandle object, int format)
{
    s_vpi_value value = {.format = format};
    vpi_get_value(object, &value);
    return value;
}

static int get_integer(vpiHandle object)
{
    return get(object, vpiIntVal).value.integer;
}

/* VPI's own text lasts only until its next call. */
static char *keep(const char *text)
{
    size_t size = strlen(text) + 1;
    return memcpy(bench_allocate(size), text, size);
}

static char *get_text(vpiHandle object)
{
    return keep(get(object, vpiStringVal).value.str);
}

static void put_integer(vpiHandle object, int integer)
{
    vpi_put_value(object, &(s_vpi_value){vpiIntVal, {.integer = integer}}, NULL, vpiNoDelay);
}

static void put_vector(vpiHandle object, s_vpi_vecval *vector)
{
    vpi_put_value(object, &(s_vpi_value){vpiVectorVal, {.vector = vector}}, NULL, vpiNoDelay);
}

/* Each level_e of a sideband_t is the pin's aval under its inverted bval. Its x and z read as 0. */
static struct planes get_pins(const struct core *core)
{
    const uint32_t fast = (1U << PANELSIM_PIN_AUX) - 1;
    s_vpi_vecval pins =
        core->panel ? *get(core->pins, vpiVectorVal).value.vector : (s_vpi_vecval){0, fast};
    uint64_t aval = pins.aval & fast, driven = ~pins.bval & fast;
    const s_vpi_vecval sideband = *get(core->sideband_in, vpiVectorVal).value.vector;
    uint32_t levels = sideband.aval & ~sideband.bval & ((1U << 2 * SLOW_PINS) - 1);
    for (int pin = PANELSIM_PIN_AUX; levels; pin++, levels >>= 2) {
        aval |= (uint64_t)(levels & 1) << pin;
        driven |= (uint64_t)(levels >> 1 & 1) << pin;
    }
    return (struct planes){(long long)aval, (long long)~driven};
}

static void put_sideband(const struct core *core, struct planes pins)
{
    int levels = 0;
    for (int pin = PANELSIM_PIN_AUX + SLOW_PINS - 1; pin >= PANELSIM_PIN_AUX; pin--)
        levels = levels << 2 | (int)(~pins.bval >> pin & 1) << 1 | (int)(pins.aval >> pin & 1);
    put_integer(core->sideband_out, levels);
}

static PLI_INT32 on_alarm(p_cb_data call);

static void answer(struct core *core)
{
    if (!core->answers || !core->panel->handle)
        return;
    struct planes pins;
    long long due_ps =
        panelsim_dpi_panel_answer(core->panel->handle, bench_now_ps(), &pins.aval, &pins.bval);
    if (due_ps >= 0 && (core->alarm_ps < 0 || due_ps < core->alarm_ps)) {
        core->alarm_ps = due_ps;
        bench_call_at(due_ps, on_alarm, core);
    }
    put_sideband(core, pins);
}

static void take_news(struct core *core)
{
    bench_take_news(core->panel);
    put_integer(core->progress, core->panel->frames);
    answer(core);
}

/* An alarm that an earlier one has replaced still rings, and is ignored. */
static PLI_INT32 on_alarm(p_cb_data call)
{
    struct core *core = (struct core *)call->user_data;
    if (core->alarm_ps == bench_now_ps()) {
        core->alarm_ps = -1;
        answer(core);
    }
    return 0;
}

static bool source_failed(const struct core *core)
{
    const char *failure = panelsim_dpi_source_error(core->source);
    if (failure[0])
        bench_fail(vpi_get_str(vpiFullName, vpi_handle(vpiScope, core->scope)), failure);
    return failure[0];
}

static PLI_INT32 step_source(p_cb_data call)
{
    struct core *core = (struct core *)call->user_data;
    struct planes pins;
    long long next_ps =
        panelsim_dpi_source_step(core->source, bench_now_ps(), &pins.aval, &pins.bval);
    if (core->word) {
        uint32_t word[PANELSIM_DPI_WORD_PARTS];
        s_vpi_vecval vector[PANELSIM_DPI_WORD_PARTS];
        panelsim_dpi_source_word(core->source, word);
        for (size_t i = 0; i < PANELSIM_DPI_WORD_PARTS; i++)
            vector[i] = (s_vpi_vecval){word[i], 0};
        put_vector(core->word, vector);
    }
    put_vector(core->pins, &(s_vpi_vecval){(uint32_t)pins.aval, (uint32_t)pins.bval});
    put_sideband(core, pins);
    if (next_ps >= 0)
        bench_call_at(next_ps, step_source, core);
    else if (!source_failed(core))
        put_integer(core->progress, 1);
    return 0;
}

static PLI_INT32 free_source(p_cb_data call)
{
    struct core *core = (struct core *)call->user_data;
    panelsim_dpi_source_free(core->source);
    core->source = NULL;
    return 0;
}

static void open_panel(struct core *core, struct port_parameters *parameters)
{
    core->pins = member(core, "pins_i");
    core->word = member(core, "word_i");
    core->progress = member(core, "frames_o");
    core->answers = get_integer(member(core, "ANSWERS"));
    core->alarm_ps = bench_now_ps() + 1;
    if (core->answers)
        bench_call_at(core->alarm_ps, on_alarm, core);
    parameters->frames = get_integer(member(core, "FRAMES"));
    char *name = keep(vpi_get_str(vpiFullName, vpi_handle(vpiScope, core->scope)));
    core->panel = bench_open_panel(name, parameters);
    free(name);
}

static void open_source(struct core *core, const struct port_parameters *parameters)
{
    bool serial = strcmp(parameters->port, "lvds") == 0 || strcmp(parameters->port, "edp") == 0;
    core->pins = member(core, "pins_o");
    core->word = serial ? NULL : member(core, "word_o");
    core->progress = member(core, "done_o");
    char *overrides = bench_overrides();
    core->source = panelsim_dpi_source_open(parameters->port, parameters->width, parameters->depth,
                                            parameters->panel, parameters->options, overrides);
    free(overrides);
    bench_call_at_end(free_source, core);
    if (!source_failed(core))
        bench_call_at(bench_now_ps(), step_source, core);
}

static void open_core(struct core *core)
{
    char *port = get_text(member(core, "PORT")), *panel = get_text(member(core, "PANEL"));
    char *options = get_text(member(core, "OPTIONS"));
    struct port_parameters parameters = {
        .port = port,
        .panel = panel,
        .options = options,
        .width = get_integer(member(core, "WIDTH")),
        .depth = get_integer(member(core, "DEPTH")),
    };
    core->sideband_in = member(core, "sideband_i");
    core->sideband_out = member(core, "sideband_o");
    if (strcmp(vpi_get_str(vpiDefName, core->scope), "panelsim_panel_core") == 0)
        open_panel(core, &parameters);
    else
        open_source(core, &parameters);
    free(port);
    free(panel);
    free(options);
}

/* A core is opened by its first call, so a bench can ask a source for figures at time 0. */
static struct core *calling_core(void)
{
    static struct core *cores;
    vpiHandle call = vpi_handle(vpiSysTfCall, NULL);
    struct core *core = vpi_get_userdata(call);
    if (core)
        return core;
    vpiHandle scope = vpi_handle(vpiScope, call);
    while (vpi_get(vpiType, scope) != vpiModule)
        scope = vpi_handle(vpiScope, scope);
    for (core = cores; core && !vpi_compare_objects(core->scope, scope);)
        core = core->next;
    if (!core) {
        core = bench_allocate(sizeof *core);
        *core = (struct core){.scope = scope, .next = cores};
        cores = core;
        open_core(core);
    }
    vpi_put_userdata(call, core);
    return core;
}

/* VPI gives the tasks their type. */
/* NOLINTBEGIN(readability-non-const-parameter) */

static PLI_INT32 take_pins(char *unused)
{
    (void)unused;
    struct core *core = calling_core();
    const struct planes pins = get_pins(core);
    if (!core->panel)
        panelsim_dpi_source_hear(core->source, bench_now_ps(), pins.aval, pins.bval);
    else if (core->panel->handle &&
             panelsim_dpi_panel_step(core->panel->handle, bench_now_ps(), pins.aval, pins.bval))
        take_news(core);
    return 0;
}

static PLI_INT32 take_word(char *unused)
{
    (void)unused;
    struct core *core = calling_core();
    if (!core->panel->handle)
        return 0;
    uint32_t aval[PANELSIM_DPI_WORD_PARTS], bval[PANELSIM_DPI_WORD_PARTS];
    const s_vpi_vecval *word = get(core->word, vpiVectorVal).value.vector;
    for (size_t i = 0; i < PANELSIM_DPI_WORD_PARTS; i++) {
        aval[i] = word[i].aval;
        bval[i] = word[i].bval;
    }
    if (panelsim_dpi_panel_clock(core->panel->handle, bench_now_ps(), aval, bval))
        take_news(core);
    return 0;
}

static void get_arguments(vpiHandle *arguments, size_t count)
{
    vpiHandle iterator = vpi_iterate(vpiArgument, vpi_handle(vpiSysTfCall, NULL));
    for (size_t i = 0; i < count; i++)
        arguments[i] = vpi_scan(iterator);
    vpi_free_object(iterator);
}

/* These two set their last argument, since iverilog would have to be told a function's type. */
static PLI_INT32 give_figure(char *unused)
{
    (void)unused;
    const struct core *core = calling_core();
    vpiHandle arguments[2];
    get_arguments(arguments, 2);
    double figure =
        panelsim_dpi_source_figure(core->source, get(arguments[0], vpiStringVal).value.str);
    vpi_put_value(arguments[1], &(s_vpi_value){vpiRealVal, {.real = figure}}, NULL, vpiNoDelay);
    return 0;
}

static PLI_INT32 give_pixel(char *unused)
{
    (void)unused;
    const struct core *core = calling_core();
    vpiHandle arguments[4];
    get_arguments(arguments, 4);
    put_integer(arguments[3],
                panelsim_dpi_source_pixel(core->source, get_integer(arguments[0]),
                                          get_integer(arguments[1]), get_integer(arguments[2])));
    return 0;
}

/* NOLINTEND(readability-non-const-parameter) */

static void add_task(const char *name, PLI_INT32 (*routine)(char *))
{
    vpi_register_systf(
        &(s_vpi_systf_data){.type = vpiSysTask, .tfname = (char *)name, .calltf = routine});
}

static void add_tasks(void)
{
    add_task("$panelsim_take_pins", take_pins);
    add_task("$panelsim_take_word", take_word);
    add_task("$panelsim_give_figure", give_figure);
    add_task("$panelsim_give_pixel", give_pixel);
}

void (*vlog_startup_routines[])(void) = {add_tasks, NULL};
