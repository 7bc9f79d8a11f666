/*
 * panelsim: a virtual laptop panel and a virtual source, joined by LVDS or eDP.
 *
 * - Times are picoseconds.
 * - A function that takes a panelsim_error fails by returning -1 or NULL and filling it in. The
 *   error may be NULL. Any other null pointer is a mistake, unless it is said to be allowed.
 * - The library keeps no global state and never prints or exits. Each object belongs to one thread
 *   at a time, and different objects may be used on different threads at once.
 * - A struct that begins with `size` is made by the library and may gain fields at its end.
 */
#ifndef PANELSIM_H
#define PANELSIM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/** Why a call failed, as one sentence for a person. */
typedef struct panelsim_error {
    char message[1024];
} panelsim_error;

/** The library's release, such as "1.0.0". */
const char *panelsim_version(void);

/* ---- Results ---- */

typedef enum panelsim_status {
    PANELSIM_SKIP = 0, /**< there was no limit, or nothing to measure */
    PANELSIM_PASS = 1,
    PANELSIM_WARN = 2,
    PANELSIM_FAIL = 3
} panelsim_status;

/** Where a check's figure comes from. Later releases may add more. */
typedef enum panelsim_basis {
    PANELSIM_MEASURED = 0,   /**< from what the receiver saw */
    PANELSIM_WORKED_OUT = 1, /**< from the mode, in a job that simulated nothing */
    PANELSIM_ASSUMED = 2,    /**< setup and hold of ideal edges */
    PANELSIM_DECLARED = 3,   /**< by the MSA: eDP has no syncs on the wire */
    PANELSIM_GIVEN = 4       /**< from the rate that came with words or symbols */
} panelsim_basis;

/** One check. A figure that does not apply is NAN, and a place that does not apply is -1. */
typedef struct panelsim_check {
    size_t size;
    const char *id; /**< "h_total", "picture", "sequence.t3" */
    panelsim_status status;
    double measured; /**< the value that came closest to a limit, or went furthest past it */
    double min, max;
    const char *unit;
    const char *message;          /**< may be empty */
    int64_t frame, line, time_ps; /**< of the first warning or failure */
    panelsim_basis basis;         /**< since 1.1 */
} panelsim_check;

/** One whole frame, as the receiver delivered it. */
typedef struct panelsim_frame {
    size_t size;
    uint32_t index;
    uint32_t width, height;
    uint32_t bpc;       /**< bits a colour on the link */
    uint32_t crc32;     /**< zlib's, over `rgb` */
    int64_t time_ps;    /**< of its first line */
    const uint8_t *rgb; /**< 8-bit R, G, B, row by row; NULL in a report */
} panelsim_frame;

/** A likely cause of the failures. */
typedef struct panelsim_diagnosis {
    size_t size;
    const char *id;      /**< that of the fault, such as "swap-channels"; or "unexplained" */
    const char *message; /**< what to change */
    bool certain;        /**< false if it is only likely, or another cause fits as well */
} panelsim_diagnosis;

/** The verdict of a run and all that led to it. */
typedef struct panelsim_report panelsim_report;

typedef enum panelsim_format {
    PANELSIM_TEXT = 0,
    PANELSIM_TEXT_COLOUR = 1, /**< with a terminal's escape codes */
    PANELSIM_JSON = 2,
    PANELSIM_JUNIT = 3,
    PANELSIM_HTML = 4 /**< has pictures only if the job had an output folder */
} panelsim_format;

/** True if the run was completed and no check failed. */
bool panelsim_report_passed(const panelsim_report *report);

/** A number from the report's "measured" section, such as "h_total"; NAN if there is none. */
double panelsim_report_measured(const panelsim_report *report, const char *key);

/** Checks, frames and diagnoses, from 0; NULL past the last. They last as long as the report. */
const panelsim_check *panelsim_report_check(const panelsim_report *report, size_t index);
const panelsim_frame *panelsim_report_frame(const panelsim_report *report, size_t index);
const panelsim_diagnosis *panelsim_report_diagnosis(const panelsim_report *report, size_t index);

/** The check with this id, or NULL. */
const panelsim_check *panelsim_report_find_check(const panelsim_report *report, const char *id);

/** The report as text, which the caller passes to free(). */
char *panelsim_report_format(const panelsim_report *report, panelsim_format format,
                             panelsim_error *error);

/** Frees a report. NULL is allowed. */
void panelsim_report_free(panelsim_report *report);

/* ---- Settings ---- */

/**
 * Settings have the names and values of the command's options, without the dashes. Whatever is
 * made from them takes a copy, so they may be changed or freed afterwards.
 */
typedef struct panelsim_settings panelsim_settings;

/** Settings with every default. They write no files until "out" or "trace-file" is set. */
panelsim_settings *panelsim_settings_new(panelsim_error *error);

/** Frees settings. NULL is allowed. */
void panelsim_settings_free(panelsim_settings *settings);

/** Sets one option: ("mode", "edid:2"). A switch takes "yes" or "no", and NULL means "yes". */
int panelsim_settings_set(panelsim_settings *settings, const char *name, const char *value,
                          panelsim_error *error);

/** Sets several, from text such as "panel=b156hw03 mode='148.5 1920 ...' assr". */
int panelsim_settings_parse(panelsim_settings *settings, const char *text, panelsim_error *error);

/** What the setting "fault" takes, as a table for a person. The caller passes it to free(). */
char *panelsim_describe_faults(panelsim_error *error);

/** Callbacks run on the caller's thread, and what they are given lasts until they return. */
typedef void panelsim_frame_fn(const panelsim_frame *frame, void *user);
typedef void panelsim_finding_fn(const panelsim_check *check, void *user);
typedef bool panelsim_progress_fn(double fraction, void *user);

/** Asks for a call with each whole frame. */
void panelsim_settings_on_frame(panelsim_settings *settings, panelsim_frame_fn *callback,
                                void *user);

/** Asks for a call when a check first warns, and when it first fails. */
void panelsim_settings_on_finding(panelsim_settings *settings, panelsim_finding_fn *callback,
                                  void *user);

/**
 * Asks for frequent calls during a whole job, with the part that is done (NAN if that is not
 * known). Returning false stops the job; its files are valid and its report is marked incomplete.
 */
void panelsim_settings_on_progress(panelsim_settings *settings, panelsim_progress_fn *callback,
                                   void *user);

/* ---- Whole jobs. The caller frees the report. ---- */

/** Runs source, link and panel until the setting "frames" is reached. */
panelsim_report *panelsim_run(const panelsim_settings *settings, panelsim_error *error);

/**
 * Works out a run's checks of the mode and the link by arithmetic. If one fails, the report's text,
 * JSON and HTML propose the nearest mode that passes.
 */
panelsim_report *panelsim_check_mode(const panelsim_settings *settings, panelsim_error *error);

/**
 * Simulates one frame at each corner of the panel's table and past each limit, or over the ranges
 * that the settings give. It passes if every point does as expected; the report's text, JSON, JUnit
 * and HTML list the points. Of the callbacks, only that for progress is used.
 */
panelsim_report *panelsim_sweep(const panelsim_settings *settings, panelsim_error *error);

/** Drives a panel from a recording: VCD, FST or .sym, gzipped or not. "-" is standard input. */
panelsim_report *panelsim_decode(const panelsim_settings *settings, const char *path,
                                 panelsim_error *error);

/* ---- Pins, words, symbols and pixels ---- */

/** A differential pair is one pin, with the level of its positive side. */
typedef enum panelsim_pin {
    PANELSIM_PIN_NONE = -1,
    PANELSIM_PIN_ODD_D0 = 0, /**< pair n is PANELSIM_PIN_ODD_D0 + n, up to 4 */
    PANELSIM_PIN_ODD_CLK = 5,
    PANELSIM_PIN_EVEN_D0 = 6, /**< likewise */
    PANELSIM_PIN_EVEN_CLK = 11,
    PANELSIM_PIN_LANE0 = 12, /**< lane n is PANELSIM_PIN_LANE0 + n, up to 3 */

    PANELSIM_PIN_AUX = 16,     /**< both ways: each end gives what it drives, or Z */
    PANELSIM_PIN_HPD = 17,     /**< from the panel */
    PANELSIM_PIN_DDC_SCL = 18, /**< open drain: Z reads as high */
    PANELSIM_PIN_DDC_SDA = 19, /**< likewise, and both ways */

    /**
     * A supply is LOW below 10 %, HIGH above 90 %, and X on its way between them. A panel whose VDD
     * is never LOW or HIGH counts as powered.
     */
    PANELSIM_PIN_VDD = 20,
    PANELSIM_PIN_LED_VDD = 21,
    PANELSIM_PIN_TOUCH_VDD = 22,
    PANELSIM_PIN_PWM = 23,
    PANELSIM_PIN_BACKLIGHT = 24, /**< its enable */
    PANELSIM_PIN_SELF_TEST = 25,
    PANELSIM_PIN_TOUCH_RESET_N = 26,
    PANELSIM_PIN_TOUCH_ENABLE = 27
} panelsim_pin;

/** The values are those of svLogic. Every pin starts as Z. */
typedef enum panelsim_level {
    PANELSIM_LOW = 0,
    PANELSIM_HIGH = 1,
    PANELSIM_Z = 2,
    PANELSIM_X = 3
} panelsim_level;

/** A change of one pin. With PANELSIM_PIN_NONE, nothing changes and only time passes. */
typedef struct panelsim_change {
    int64_t time_ps;
    panelsim_pin pin;
    panelsim_level level;
} panelsim_change;

/**
 * An LVDS word is one link clock of one channel in a uint64_t. Byte n holds the seven bits of pair
 * n, and byte 5 those of the clock pair; bit 6 of each is first on the wire. This is the clock byte
 * of an aligned word.
 */
#define PANELSIM_LVDS_CLOCK (UINT64_C(0x63) << 40)

/** How an eDP symbol is held in a uint16_t. Either way it is scrambled, as on the wire. */
typedef enum panelsim_coding {
    PANELSIM_CODE_GROUPS = 0, /**< ten bits of 8b/10b, bit 0 first on the wire */
    PANELSIM_BYTES = 1        /**< the byte, and PANELSIM_K for a control symbol */
} panelsim_coding;

#define PANELSIM_K 0x100

/** In a symbol that is fed, in either coding: one of its bits is x or z. Since 1.1. */
#define PANELSIM_X_SYMBOL 0x8000

/**
 * A clock of a pixel port is a uint16_t of these flags, and 1, 2 or 4 pixels, the leftmost first. A
 * pixel is a uint64_t: red << 2 * bpc | green << bpc | blue, with a `bpc` of 6 to 10. Since 1.1.
 */
enum {
    PANELSIM_DE = 1 << 0, /**< the pin is high; likewise HS and VS, whatever their polarity */
    PANELSIM_HS = 1 << 1,
    PANELSIM_VS = 1 << 2,
    PANELSIM_NO_HS = 1 << 3, /**< the pin is not connected; likewise VS */
    PANELSIM_NO_VS = 1 << 4,
    PANELSIM_X_DE = 1 << 5, /**< the pin is x or z; likewise HS and VS */
    PANELSIM_X_HS = 1 << 6,
    PANELSIM_X_VS = 1 << 7,
    PANELSIM_X_RGB = 1 << 8 /**< a bit of a pixel is x or z, which matters only under DE */
};

/** As a start time: straight after what was fed last, or at 0. */
#define PANELSIM_FOLLOW_ON INT64_C(-1)

/* ---- A panel on its own, for your transmitter ---- */

typedef struct panelsim_panel panelsim_panel;

/**
 * The panel named by the setting "panel", or a generic one with the link that the settings give.
 * With "expect" or "pattern" set, the picture is compared as well. Its main link is fed in one way
 * only: by pins, by words or symbols, or by pixels. Time never goes back.
 */
panelsim_panel *panelsim_panel_new(const panelsim_settings *settings, panelsim_error *error);

/** Frees a panel. If it was not finished, it leaves no trace or report. NULL is allowed. */
void panelsim_panel_free(panelsim_panel *panel);

/** Changes one pin. The panel finds its own sampling points. Pins that it lacks are ignored. */
int panelsim_panel_set_pin(panelsim_panel *panel, int64_t time_ps, panelsim_pin pin,
                           panelsim_level level, panelsim_error *error);

/**
 * Lets time pass until `time_ps`, and gives the next change of a pin that the panel drives (AUX,
 * HPD, DDC data), returning 1. When none is left it returns 0, and `change->time_ps` is when to ask
 * again if no input changes before: INT64_MAX if the panel is at rest. Ask after each change of a
 * slow pin, and now and then while the main link runs or has just stopped.
 */
int panelsim_panel_next_change(panelsim_panel *panel, int64_t time_ps, panelsim_change *change,
                               panelsim_error *error);

/**
 * Feeds `count` LVDS words, at `clock_hz` words a second from `start_ps` on. They need not be
 * aligned. `even` is NULL for one channel.
 */
int panelsim_panel_feed_lvds(panelsim_panel *panel, int64_t start_ps, double clock_hz,
                             const uint64_t *odd, const uint64_t *even, size_t count,
                             panelsim_error *error);

/**
 * Likewise from a port of four states. `words` has `count` odd words and then as many even ones,
 * which a panel of one channel ignores. `unknown` marks their bits that are x or z. Since 1.1.
 */
int panelsim_panel_feed_lvds_levels(panelsim_panel *panel, int64_t start_ps, double clock_hz,
                                    const uint64_t *words, const uint64_t *unknown, size_t count,
                                    panelsim_error *error);

/** Feeds `rows` symbol clocks, at `symbol_hz` a second. A row is `lanes` symbols, lane 0 first. */
int panelsim_panel_feed_edp(panelsim_panel *panel, int64_t start_ps, double symbol_hz,
                            panelsim_coding coding, const uint16_t *symbols, unsigned lanes,
                            size_t rows, panelsim_error *error);

/**
 * Feeds `clocks` clocks of a pixel port, at `clock_hz` a second, to a panel of either link. Each
 * has one of `controls`, and `pixels` of `rgb`. `pixels` and `bpc` stay the same. Since 1.1.
 */
int panelsim_panel_feed_pixels(panelsim_panel *panel, int64_t start_ps, double clock_hz,
                               unsigned pixels, unsigned bpc, const uint16_t *controls,
                               const uint64_t *rgb, size_t clocks, panelsim_error *error);

/** Says what the frames from now on should show: 8-bit R, G, B, row by row. It is copied. */
int panelsim_panel_expect(panelsim_panel *panel, const uint8_t *rgb, uint32_t width,
                          uint32_t height, panelsim_error *error);

/**
 * Ends the simulation at `time_ps` (or PANELSIM_FOLLOW_ON), completes the checks and writes the
 * files. The caller frees the report. All that may be done with the panel afterwards is to free it.
 */
panelsim_report *panelsim_panel_finish(panelsim_panel *panel, int64_t time_ps,
                                       panelsim_error *error);

/* ---- A source on its own, for your receiver ---- */

typedef struct panelsim_source panelsim_source;

/**
 * The source that a run with these settings would use. It ends a little way into the frame after
 * the last of "frames". It is read in one way only: by pins, by words or symbols, or by pixels.
 * With "out" set, a source that uses AUX leaves aux.log there, once it has ended or is freed.
 */
panelsim_source *panelsim_source_new(const panelsim_settings *settings, panelsim_error *error);

/** Frees a source. NULL is allowed. */
void panelsim_source_free(panelsim_source *source);

/**
 * A figure of what is sent, or NAN for an unknown key: the timing keys of a report's "measured",
 * "bpc", "channels", "pairs", "lanes", and "word_rate_hz" for LVDS words or eDP symbols.
 */
double panelsim_source_figure(const panelsim_source *source, const char *key);

/** Fills in a frame as a correct receiver would dump it: h_active * v_active * 3 bytes. */
void panelsim_source_picture(const panelsim_source *source, uint32_t index, uint8_t *rgb);

/** Gives the next pin change and returns 1; 0 at the end; -1 if bringing up the link failed. */
int panelsim_source_next_change(panelsim_source *source, panelsim_change *change,
                                panelsim_error *error);

/**
 * Tells the source of a change that your receiver drives (AUX, HPD, DDC data). It listens only with
 * the setting "skip-training=no", and must then be read by pins or in stretches. Pass each change
 * once the source's own changes have reached its time.
 */
int panelsim_source_set_pin(panelsim_source *source, int64_t time_ps, panelsim_pin pin,
                            panelsim_level level, panelsim_error *error);

/** Fills in up to `count` words and returns how many; fewer only at the end. `even` may be NULL. */
int64_t panelsim_source_pull_lvds(panelsim_source *source, uint64_t *odd, uint64_t *even,
                                  size_t count, panelsim_error *error);

/** Fills in up to `rows` rows of "lanes" symbols and returns how many; fewer only at the end. */
int64_t panelsim_source_pull_edp(panelsim_source *source, panelsim_coding coding, uint16_t *symbols,
                                 size_t rows, panelsim_error *error);

/**
 * Fills in up to `clocks` clocks of a pixel port and returns how many; fewer only at the end. The
 * port's clock is the mode's pixel clock over `pixels`, whatever the panel's link. Since 1.1.
 */
int64_t panelsim_source_pull_pixels(panelsim_source *source, unsigned pixels, unsigned bpc,
                                    uint16_t *controls, uint64_t *rgb, size_t clocks,
                                    panelsim_error *error);

/** A span of a source's time, in which the main link is off or runs at one rate. Since 1.1. */
typedef struct panelsim_stretch {
    size_t size;
    int64_t start_ps, end_ps; /**< each stretch starts where the last one ended */
    size_t words;             /**< LVDS words or eDP rows: a multiple of 4; 0 if the link is off */
    double word_rate_hz;      /**< they fill the stretch evenly; 0 if the link is off */
    const panelsim_change *changes; /**< of the slow pins, in order, none after `end_ps` */
    size_t change_count;
} panelsim_stretch;

/**
 * Reads words or symbols with the slow pins beside them, as a source that trains or runs a power
 * cycle needs. Gives the next stretch, which lasts until the next call, and returns 1; 0 at the
 * end; -1 if bringing up the link failed. Pull its words, which then run out at its end, and pass
 * on what your receiver drove until `end_ps`, before asking for another. Since 1.1.
 */
int panelsim_source_next_stretch(panelsim_source *source, const panelsim_stretch **stretch,
                                 panelsim_error *error);

/* ---- Panel files ---- */

/** The built-in panels' names, from 0; NULL past the last. */
const char *panelsim_builtin_name(size_t index);

/** The file of a built-in panel. The text belongs to the library. */
const char *panelsim_builtin_file(const char *name, panelsim_error *error);

/* A line for each entry of a device tree or a C file, with the number and names that FILE:N and
 * FILE:NAME take. Of the settings, only "linux" counts. The caller frees the text. */
char *panelsim_describe_entries(const panelsim_settings *settings, const char *path,
                                panelsim_error *error);

/* ---- Modes, panels and EDIDs as text ---- */

typedef enum panelsim_form {
    PANELSIM_FORM_PANEL = 0,     /**< a panel file with the mode as its typical column */
    PANELSIM_FORM_MODELINE = 1,  /**< the mode, on one line */
    PANELSIM_FORM_DTS = 2,       /**< the mode, as a device tree's panel-timing node */
    PANELSIM_FORM_EDID_TEXT = 3, /**< what the panel's EDID says, for a person */
    PANELSIM_FORM_EDID_JSON = 4
} panelsim_form;

/**
 * Writes out the panel or mode that a run with these settings would use, and simulates nothing.
 * `edid`, unless NULL, takes the place of the setting "panel": it must be or have an EDID, whose
 * first timing is then the default mode. `notes`, unless NULL, receives a line for each warning
 * that the form has no room for. The caller passes both texts to free().
 */
char *panelsim_export(const panelsim_settings *settings, const char *edid, panelsim_form form,
                      char **notes, panelsim_error *error);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
