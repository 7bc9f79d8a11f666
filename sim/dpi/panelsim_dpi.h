/*
 * The C side of the SystemVerilog and SystemC modules, in types that DPI-C passes as they are.
 * Benches use the modules or panelsim.h, not this.
 *
 * Pins travel together as two planes, like svLogicVecVal: bit n of `aval` and of `bval` are the low
 * and the high bit of the panelsim_level of panelsim_pin n. Returned text lasts until the next call
 * with the same handle.
 */
#ifndef PANELSIM_DPI_H
#define PANELSIM_DPI_H

#include <panelsim.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/**
 * `link` is "lvds" or "edp"; `name` and `options` may be empty. The panel fails with fewer whole
 * frames than `frames`. Whatever this returns, NULL too, goes to panelsim_dpi_panel_error() next.
 */
void *panelsim_dpi_panel_new(const char *link, const char *name, const char *options, int frames);
void panelsim_dpi_panel_free(void *handle);

/** Why the panel stopped or failed; empty while all is well. */
const char *panelsim_dpi_panel_error(void *handle);

/** Sets all pins. Returns 1 if there is news (a frame, text, an error or answers), and otherwise 0.
 */
int panelsim_dpi_panel_step(void *handle, long long time_ps, long long aval, long long bval);

/** Gives the pins that the panel drives. Call it after news, and at the time returned, unless -1.
 */
long long panelsim_dpi_panel_answer(void *handle, long long time_ps, long long *aval,
                                    long long *bval);

/** The whole frames so far. */
int panelsim_dpi_panel_frames(void *handle);

/** Takes the lines that wait to be printed. */
const char *panelsim_dpi_panel_text(void *handle);

/** The same, with "NAME: " before each finding and before the report. Since 1.2. */
const char *panelsim_dpi_panel_named_text(void *handle, const char *name);

/** Completes the checks. The report joins the text, and a failed verdict becomes the error. */
void panelsim_dpi_panel_finish(void *handle, long long time_ps);

/** The finished panel's report, or NULL. It belongs to the handle. */
const panelsim_report *panelsim_dpi_panel_report(void *handle);

/** As for the panel. */
void *panelsim_dpi_source_new(const char *link, const char *name, const char *options);
void panelsim_dpi_source_free(void *handle);
const char *panelsim_dpi_source_error(void *handle);

/** Gives the pins at `time_ps`. Returns when to call again, or -1 at the end or after an error. */
long long panelsim_dpi_source_step(void *handle, long long time_ps, long long *aval,
                                   long long *bval);

/** Sets the pins that the receiver drives. */
void panelsim_dpi_source_hear(void *handle, long long time_ps, long long aval, long long bval);

/** As panelsim_source_figure(). */
double panelsim_dpi_source_figure(void *handle, const char *key);

/** A pixel of panelsim_source_picture() as 0xRRGGBB, or -1 if there is no such pixel. */
int panelsim_dpi_source_pixel(void *handle, int frame, int x, int y);

/*
 * Since 1.1: any kind of port. What a parallel port carries in one clock is a word of
 * PANELSIM_DPI_WORD_PARTS * 32 bits, lowest first, laid out as the modules' ports are:
 *
 *   port          width   depth    from bit 0  other bits
 *   "lvds", "edp" -       -        (serial: pins only)
 *   "pixels"      PIXELS  BPC      rgb         de, hs and vs from PANELSIM_DPI_FLAGS_BIT
 *   "lvds-words"  PAIRS   -        odd words   even words from PANELSIM_DPI_EVEN_BIT
 *   "edp-bytes"   LANES   SYMBOLS  data        k from PANELSIM_DPI_FLAGS_BIT
 *   "edp-codes"   LANES   SYMBOLS  data
 */
enum { PANELSIM_DPI_WORD_PARTS = 6, PANELSIM_DPI_EVEN_BIT = 64, PANELSIM_DPI_FLAGS_BIT = 160 };

/** As the functions ending in _new. `overrides` are settings that are applied last, or empty. */
void *panelsim_dpi_panel_open(const char *port, int width, int depth, const char *name,
                              const char *options, const char *overrides, int frames);
void *panelsim_dpi_source_open(const char *port, int width, int depth, const char *name,
                               const char *options, const char *overrides);

/**
 * A rising edge of a parallel port's clock, with the two planes of its word. A port that is left
 * out may read as 0 or Z. Returns as panelsim_dpi_panel_step(), which still takes the slow pins.
 */
int panelsim_dpi_panel_clock(void *handle, long long time_ps, const uint32_t *aval,
                             const uint32_t *bval);

/**
 * The word that a parallel source drives, after panelsim_dpi_source_step(). That gives the port's
 * clock as PANELSIM_PIN_ODD_CLK, beside the slow pins. The word changes while the clock is low.
 */
void panelsim_dpi_source_word(void *handle, uint32_t *word);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
