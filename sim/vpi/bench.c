#include "bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct bench_panel *panels;
static int counting_panels;

/* The standard's vpi_printf() takes its format as writable. */
#define PRINT(format, ...) vpi_printf((char[]){format}, __VA_ARGS__)

void *bench_allocate(size_t size)
{
    void *memory = calloc(1, size);
    if (!memory) {
        fputs("panelsim: out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return memory;
}

/* The modules and entities need a precision of 1 ps, so the simulator's is no coarser. */
static uint64_t ticks_per_ps(void)
{
    static uint64_t ticks;
    if (!ticks) {
        ticks = 1;
        for (int exponent = vpi_get(vpiTimePrecision, NULL); exponent < -12; exponent++)
            ticks *= 10;
    }
    return ticks;
}

long long bench_now_ps(void)
{
    s_vpi_time now = {.type = vpiSimTime};
    vpi_get_time(NULL, &now);
    return (long long)(((uint64_t)now.high << 32 | now.low) / ticks_per_ps());
}

void bench_call_at_end(PLI_INT32 (*routine)(p_cb_data), void *user)
{
    vpi_register_cb(
        &(s_cb_data){.reason = cbEndOfSimulation, .cb_rtn = routine, .user_data = user});
}

void bench_call_at(long long time_ps, PLI_INT32 (*routine)(p_cb_data), void *user)
{
    uint64_t ticks = (uint64_t)(time_ps - bench_now_ps()) * ticks_per_ps();
    s_vpi_time delay = {.type = vpiSimTime, .high = ticks >> 32, .low = (uint32_t)ticks};
    vpi_register_cb(
        &(s_cb_data){.reason = cbAfterDelay, .cb_rtn = routine, .time = &delay, .user_data = user});
}

char *bench_overrides(void)
{
    static const char prefix[] = "+panelsim=";
    s_vpi_vlog_info command = {0};
    vpi_get_vlog_info(&command);
    size_t size = 1;
    for (int i = 0; i < command.argc; i++)
        size += strlen(command.argv[i]);
    char *settings = bench_allocate(size), *end = settings;
    for (int i = 0; i < command.argc; i++)
        if (strncmp(command.argv[i], prefix, strlen(prefix)) == 0)
            end = stpcpy(stpcpy(end, " "), command.argv[i] + strlen(prefix));
    return settings;
}

void bench_fail(const char *name, const char *why)
{
    PRINT("%s: panelsim: %s\n", name, why);
    simulator_set_failed();
    simulator_finish();
}

static void print_text(const struct bench_panel *panel)
{
    const char *text = panelsim_dpi_panel_named_text(panel->handle, panel->name);
    if (text[0])
        PRINT("%s", text);
}

static void close_panel(struct bench_panel *panel)
{
    const char *failure = panelsim_dpi_panel_error(panel->handle);
    if (failure[0])
        bench_fail(panel->name, failure);
    panelsim_dpi_panel_free(panel->handle);
    panel->handle = NULL;
}

static void give_verdict(struct bench_panel *panel)
{
    panelsim_dpi_panel_finish(panel->handle, bench_now_ps());
    print_text(panel);
    close_panel(panel);
}

static PLI_INT32 give_verdicts(p_cb_data call)
{
    (void)call;
    for (struct bench_panel *panel = panels; panel; panel = panel->next)
        if (panel->handle)
            give_verdict(panel);
    return 0;
}

struct bench_panel *bench_open_panel(const char *name, const struct port_parameters *parameters)
{
    size_t name_size = strlen(name) + 1;
    struct bench_panel *panel = bench_allocate(sizeof *panel + name_size);
    memcpy(panel->name, name, name_size);
    if (!panels)
        bench_call_at_end(give_verdicts, NULL);
    panel->next = panels;
    panels = panel;
    panel->wanted_frames = parameters->frames;
    counting_panels += parameters->frames > 0;

    char *overrides = bench_overrides();
    panel->handle = panelsim_dpi_panel_open(parameters->port, parameters->width, parameters->depth,
                                            parameters->panel, parameters->options, overrides,
                                            parameters->frames);
    free(overrides);
    if (panelsim_dpi_panel_error(panel->handle)[0])
        close_panel(panel);
    return panel;
}

void bench_take_news(struct bench_panel *panel)
{
    panel->frames = panelsim_dpi_panel_frames(panel->handle);
    print_text(panel);
    if (panelsim_dpi_panel_error(panel->handle)[0]) {
        close_panel(panel);
    } else if (panel->wanted_frames > 0 && panel->frames >= panel->wanted_frames) {
        give_verdict(panel);
        if (--counting_panels == 0)
            simulator_finish();
    }
}
