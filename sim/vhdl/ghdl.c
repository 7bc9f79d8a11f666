/* The foreign subprograms of panelsim.vhd, in the types that GHDL's VHPIDIRECT passes. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench.h"

enum { PINS = PANELSIM_PIN_TOUCH_ENABLE + 1, WORD_BITS = 32 * PANELSIM_DPI_WORD_PARTS };

/* The values of std_ulogic, which is a byte. An array starts with its leftmost element. */
enum { STD_U, STD_X, STD_0, STD_1, STD_Z, STD_W, STD_L, STD_H, STD_DONT_CARE };

struct vhdl_string {
    const char *characters;
    const struct {
        int32_t left, right;
        uint8_t descends;
        uint32_t length;
    } * bounds;
};

/* VHDL keeps a panel as an access value, which is a pointer. Those that take pins or a word give
 * the count of frames if there is news, and otherwise -1. */
struct bench_panel *panelsim_ghdl_open(const struct vhdl_string *name,
                                       const struct vhdl_string *port, int32_t width, int32_t depth,
                                       const struct vhdl_string *panel,
                                       const struct vhdl_string *options, int32_t frames);
void panelsim_ghdl_take_pins(struct bench_panel *panel, const uint8_t pins[PINS], int32_t *frames);
void panelsim_ghdl_take_word(struct bench_panel *panel, const uint8_t word[WORD_BITS],
                             int32_t *frames);

/* Gives the pins that the panel drives, and the picoseconds until it must be asked again, or -1. */
void panelsim_ghdl_answer(struct bench_panel *panel, uint8_t pins[PINS], double *wait_ps);

/* Whether the simulation is to end, which only VHDL can bring about. */
bool panelsim_ghdl_is_over(void);

static bool is_over;

void simulator_finish(void)
{
    is_over = true;
}

bool panelsim_ghdl_is_over(void)
{
    return is_over;
}

static void exit_as_failed(void)
{
    fflush(NULL);
    _Exit(EXIT_FAILURE);
}

/* A verdict may come after the last VHDL has run. GHDL has closed its files before it exits. */
void simulator_set_failed(void)
{
    if (atexit(exit_as_failed) != 0)
        exit_as_failed();
}

static char *text_of(const struct vhdl_string *string)
{
    size_t length = string->bounds->length;
    char *text = bench_allocate(length + 1);
    return length ? memcpy(text, string->characters, length) : text;
}

struct bench_panel *panelsim_ghdl_open(const struct vhdl_string *name,
                                       const struct vhdl_string *port, int32_t width, int32_t depth,
                                       const struct vhdl_string *panel,
                                       const struct vhdl_string *options, int32_t frames)
{
    char *texts[] = {text_of(name), text_of(port), text_of(panel), text_of(options)};
    texts[0][name->bounds->length - 1] = '\0'; /* a path_name ends with a colon */
    struct bench_panel *opened = bench_open_panel(
        texts[0], &(struct port_parameters){texts[1], texts[2], texts[3], width, depth, frames});
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        free(texts[i]);
    return opened;
}

/* The vector runs down to 0, and the planes start as zeros. */
static void split_planes(const uint8_t *vector, size_t size, uint32_t *aval, uint32_t *bval)
{
    static const uint8_t levels[] = {
        [STD_U] = PANELSIM_X,    [STD_X] = PANELSIM_X,    [STD_0] = PANELSIM_LOW,
        [STD_1] = PANELSIM_HIGH, [STD_Z] = PANELSIM_Z,    [STD_W] = PANELSIM_X,
        [STD_L] = PANELSIM_LOW,  [STD_H] = PANELSIM_HIGH, [STD_DONT_CARE] = PANELSIM_X,
    };
    for (size_t bit = 0; bit < size; bit++) {
        uint32_t level = levels[vector[size - 1 - bit]];
        aval[bit / 32] |= (level & 1) << bit % 32;
        bval[bit / 32] |= (level >> 1) << bit % 32;
    }
}

static int32_t tell_news(struct bench_panel *panel, bool has_news)
{
    if (!has_news)
        return -1;
    bench_take_news(panel);
    return panel->frames;
}

void panelsim_ghdl_take_pins(struct bench_panel *panel, const uint8_t pins[PINS], int32_t *frames)
{
    uint32_t aval = 0, bval = 0;
    split_planes(pins, PINS, &aval, &bval);
    *frames = tell_news(panel, panel->handle &&
                                   panelsim_dpi_panel_step(panel->handle, bench_now_ps(), aval,
                                                           (long long)(UINT64_MAX << PINS | bval)));
}

void panelsim_ghdl_take_word(struct bench_panel *panel, const uint8_t word[WORD_BITS],
                             int32_t *frames)
{
    uint32_t aval[PANELSIM_DPI_WORD_PARTS] = {0}, bval[PANELSIM_DPI_WORD_PARTS] = {0};
    split_planes(word, WORD_BITS, aval, bval);
    *frames = tell_news(panel, panel->handle && panelsim_dpi_panel_clock(
                                                    panel->handle, bench_now_ps(), aval, bval));
}

void panelsim_ghdl_answer(struct bench_panel *panel, uint8_t pins[PINS], double *wait_ps)
{
    static const uint8_t values[] = {[PANELSIM_LOW] = STD_0,
                                     [PANELSIM_HIGH] = STD_1,
                                     [PANELSIM_Z] = STD_Z,
                                     [PANELSIM_X] = STD_X};
    *wait_ps = -1;
    if (!panel->handle)
        return;
    long long aval, bval, now_ps = bench_now_ps();
    long long due_ps = panelsim_dpi_panel_answer(panel->handle, now_ps, &aval, &bval);
    for (int pin = 0; pin < PINS; pin++)
        pins[PINS - 1 - pin] = values[(aval >> pin & 1) | (bval >> pin & 1) << 1];
    if (due_ps >= 0)
        *wait_ps = (double)(due_ps - now_ps);
}
