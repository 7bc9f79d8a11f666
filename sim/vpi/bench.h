/* The panels of one simulation, and its verdict. Icarus Verilog and GHDL share this, through VPI.
 */
#pragma once

#include <stdbool.h>

#include <panelsim_dpi.h>
#include <vpi_user.h>

/* A module's or an entity's parameters, as panelsim_dpi_panel_open() takes them. */
struct port_parameters {
    const char *port, *panel, *options;
    int width, depth, frames;
};

struct bench_panel {
    void *handle; /* NULL after the verdict */
    int frames, wanted_frames;
    struct bench_panel *next;
    char name[];
};

/* It lasts as long as the simulator, and gives its verdict when the simulation ends at the latest.
 */
struct bench_panel *bench_open_panel(const char *name, const struct port_parameters *parameters);

/* Prints and counts what the panel has found. Ends the simulation if it failed, or was the last to
 * wait for its frames. */
void bench_take_news(struct bench_panel *panel);

/* The settings of every +panelsim= on the command line. The caller frees them. */
char *bench_overrides(void);

/* Prints why, and ends the simulation with a status that is not 0. */
void bench_fail(const char *name, const char *why);

/* Zeroed memory. Without any, the simulator exits. */
void *bench_allocate(size_t size);

long long bench_now_ps(void);
void bench_call_at_end(PLI_INT32 (*routine)(p_cb_data), void *user);
void bench_call_at(long long time_ps, PLI_INT32 (*routine)(p_cb_data), void *user);

/* Each simulator's side defines these: VPI has no exit status, and GHDL ignores its vpiFinish. */
void simulator_finish(void);
void simulator_set_failed(void);
