/* Modes in the frame buffer's terms: fbset, fb.modes and U-Boot's video settings. */
#include "datasheet/modefile/mode_list.h"

#include <math.h>
#include <stdlib.h>

#include "util/text/ascii.h"

enum { MOST_LINES = 16, MOST_FIGURE = 100000000 };

/* In the order of fbset's `geometry` and `timings`. */
enum { WIDTH, HEIGHT, PERIOD_PS, LEFT, RIGHT, UPPER, LOWER, H_SYNC, V_SYNC, FIGURES };

/* -1 for text that is no figure. */
static long figure_of(const char *text)
{
    long value = ascii_is_digit(*text) ? strtol(text, NULL, 10) : -1;
    return value > MOST_FIGURE ? -1 : value;
}

static bool is_complete(const long figures[FIGURES])
{
    for (size_t i = 0; i < FIGURES; i++)
        if (figures[i] < 0)
            return false;
    return true;
}

/* The left and upper margins are the back porches. The period is used if there is no `khz`. */
static void write_modeline(const long figures[FIGURES], long khz, const char *flags,
                           struct candidate *mode)
{
    static const int axes[2][4] = {{WIDTH, RIGHT, H_SYNC, LEFT}, {HEIGHT, LOWER, V_SYNC, UPPER}};
    if (khz <= 0 && figures[PERIOD_PS] <= 0) {
        mode->refusal = "the pixel clock is 0, as under a DRM driver, which keeps its timing from "
                        "fbset: give the output of modetest, or /sys/kernel/debug/dri/0/state";
        return;
    }
    string_append(mode->modeline, LINE_SIZE, "%ldkHz",
                  khz > 0 ? khz : lround(1e9 / (double)figures[PERIOD_PS]));
    for (size_t axis = 0; axis < 2; axis++) {
        long position = 0;
        for (size_t i = 0; i < 4; i++)
            string_append(mode->modeline, LINE_SIZE, " %ld", position += figures[axes[axis][i]]);
    }
    string_append(mode->modeline, LINE_SIZE, "%s", flags);
}

/* False if the line has no such keyword with a figure after it. */
static bool read_figures(const struct line *line, const char *keyword, long *figures, size_t count)
{
    size_t at = find_word(line, keyword) + 1;
    if (at >= line->count || !is_number(line->words[at]))
        return false;
    for (size_t i = 0; i < count; i++)
        figures[i] = figure_of(line->words[MIN(at + i, line->count)]);
    return true;
}

/* From `geometry` to `endmode`. */
bool read_fbset_block(struct line *line, struct candidate *mode)
{
    static const char *const options[][3] = {{"hsync", "high", " +hsync"},
                                             {"vsync", "high", " +vsync"},
                                             {"laced", "true", " Interlace"},
                                             {"double", "true", " DoubleScan"}};
    long figures[FIGURES];
    if (!read_figures(line, "geometry", figures, 2) || figures[HEIGHT] < 0)
        return false;
    char flags[64] = "";
    bool timed = false;
    struct line next;
    const struct line *at = line;
    for (size_t lines = 0; lines < MOST_LINES; lines++) {
        timed |= read_figures(at, "timings", figures + PERIOD_PS, FIGURES - PERIOD_PS);
        for (size_t i = 0; i < COUNT_OF(options); i++)
            if (word_is(at->words[MIN(find_word(at, options[i][0]) + 1, at->count)], options[i][1]))
                string_append(flags, sizeof flags, "%s", options[i][2]);
        line->rest = at->rest;
        if (find_word(at, "endmode") < at->count)
            break;
        split_line(line->rest, &next);
        at = &next;
        if (find_word(at, "geometry") < at->count)
            break;
    }
    if (timed && is_complete(figures))
        write_modeline(figures, 0, flags, mode);
    else
        mode->refusal = "an fbset mode needs 'timings' with seven figures after its 'geometry'";
    return true;
}

/* The figure after `key` in "x:1280,y:800", or -1. */
static long setting_of(const char *text, const char *key)
{
    for (const char *at = text; (at = strstr(at, key)); at++)
        if (at == text || strchr(",:= ", at[-1]))
            return figure_of(at + strlen(key));
    return -1;
}

/* `x:800,y:480,depth:18,pclk_khz:33000,le:45,ri:209,up:22,lo:22,hs:1,vs:1,sync:3,vmode:0` */
bool read_uboot_line(const struct line *line, struct candidate *mode)
{
    static const char *const keys[FIGURES] = {
        "x:", "y:", "pclk:", "le:", "ri:", "up:", "lo:", "hs:", "vs:"};
    size_t first = 0;
    while (first < line->count && !strstr(line->words[first], "pclk_khz:") &&
           !strstr(line->words[first], ",pclk:"))
        first++;
    if (first == line->count)
        return false;
    char text[LINE_SIZE] = "", flags[64] = "";
    for (size_t i = 0; i < line->count; i++)
        string_append(text, sizeof text, " %s", line->words[i]);
    long figures[FIGURES], khz = setting_of(text, "pclk_khz:");
    for (size_t i = 0; i < FIGURES; i++)
        figures[i] = setting_of(text, keys[i]);
    figures[PERIOD_PS] = MAX(figures[PERIOD_PS], 0);
    long sync = MAX(setting_of(text, "sync:"), 0), vmode = MAX(setting_of(text, "vmode:"), 0);
    string_append(flags, sizeof flags, "%s%s%s%s", sync & 1 ? " +hsync" : "",
                  sync & 2 ? " +vsync" : "", vmode & 1 ? " Interlace" : "",
                  vmode & 2 ? " DoubleScan" : "");
    if (is_complete(figures) && (khz > 0 || figures[PERIOD_PS] > 0))
        write_modeline(figures, khz, flags, mode);
    else
        mode->refusal =
            "a U-Boot mode needs a figure for each of x, y, pclk_khz, le, ri, up, lo, hs and vs";
    if (setting_of(text, "depth:") > 0)
        mode->remark =
            "its depth is not applied to the link, since boards differ in what they make "
            "of it; --mapping or --bpc says what is sent";
    return true;
}
