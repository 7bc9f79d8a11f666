/* Text that lists modes: settings, logs and what tools print. Each form becomes a plain modeline.
 */
#pragma once

#include "datasheet/modefile/reading.h"

enum { LINE_SIZE = 512, MOST_WORDS = 48 };
enum { RANK_PREFERRED = 1, RANK_CURRENT = 2, RANK_BUILT_IN = 4, RANK_ADJUSTED = 8 };

/* The words of a line, with no comment and no quotes. */
struct line {
    char text[LINE_SIZE];
    const char *words[MOST_WORDS + 1]; /* "" after the last */
    bool quoted[MOST_WORDS + 1];
    size_t count;
    const char *rest; /* the lines after it */
};

struct candidate {
    char name[NAME_SIZE], modeline[LINE_SIZE];
    int rank;
    const char *refusal; /* why it cannot be used, or NULL */
    const char *remark;  /* a note for when it is taken, or NULL */
};

/* Whose modes a listing is at. */
struct output_tracker {
    enum { OUTPUT_UNKNOWN, OUTPUT_BUILT_IN, OUTPUT_OTHER } output;
    char panel_crtc[NAME_SIZE]; /* the CRTC that drives the built-in panel, or "" */
    bool adjusted;              /* the next mode is what the driver made of the one asked for */
};

void split_line(const char *source, struct line *line);
bool word_is(const char *word, const char *keyword);
bool is_number(const char *word);
/* The line's count if it is not there. */
size_t find_word(const struct line *line, const char *keyword);
size_t count_numbers(const struct line *line, size_t first);

/* Each is false unless a mode of its form starts on the line, and moves `rest` past all of it. */
bool read_modeline(struct line *line, bool may_be_bare, struct candidate *mode);
bool read_xrandr_block(struct line *line, struct candidate *mode);
bool read_mode_section(struct line *line, struct candidate *mode);
bool read_kernel_line(const struct line *line, struct candidate *mode);
bool read_modetest_line(const struct line *line, struct candidate *mode);
bool read_fbset_block(struct line *line, struct candidate *mode);
bool read_uboot_line(const struct line *line, struct candidate *mode);

void tracker_start(struct output_tracker *tracker, const char *text);
/* `source` is the line as it is written. */
void tracker_follow(struct output_tracker *tracker, const char *source, const struct line *line);

/* Whether modefile_read_x11() would find a mode, usable or not. */
bool lists_modes(const char *text, bool may_be_bare);
