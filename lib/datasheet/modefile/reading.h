/* What the readers of mode files share. */
#pragma once

#include "datasheet/modefile/modefile.h"
#include "datasheet/modefile/tokens.h"

/* A token's line counts on through the included files. This gives the real "FILE:LINE". */
struct file_place {
    char text[256];
};
struct file_place file_place(const struct mode_file *file, size_t line);
size_t file_line(const struct mode_file *file, size_t line);
#define FILE_PLACE(file, line) (file_place(file, (size_t)(line)).text)

/* Puts file and line before the error, and gives -1. */
#define file_locate(file, line) error_prefix((file)->error, "%s", FILE_PLACE(file, line))
#define file_fail(file, line, ...)                                                                 \
    (error_format((file)->error, __VA_ARGS__), file_locate(file, line))

/* Starts as {0}, and is offered each of a file's modes in turn. */
struct selection {
    size_t count, number, place, line;
    int rank;
    const char *reason;
    char name[ENTRY_NAME_SIZE]; /* the one that was asked for, or else the entry's first */
};

/* The mode that was asked for wins, or else the first of the highest rank. `place` is the
 * reader's own way of finding it again. */
void selection_offer(struct selection *selection, const struct mode_file *file, size_t place,
                     size_t line, int rank, const char *reason);

/* The same for an entry with names, which have spaces between them. FILE:NAME takes the entry of
 * the highest rank that has NAME among them, and `panels FILE` lists them. */
void selection_offer_named(struct selection *selection, const struct mode_file *file, size_t place,
                           size_t line, int rank, const char *reason, const char *names);

/* 1 with a note on the choice if there was one to make; 0 if nothing was offered; or -1. */
int selection_finish(const struct selection *selection, const struct mode_file *file);

/* Checks one figure or a min-typ-max triple, and stores it. */
int described_set(struct described_mode *mode, enum timing_field field, const double *values,
                  size_t count, panelsim_error *error);

/* Makes the mode out of the typical figures. */
int described_finish(struct described_mode *mode, panelsim_error *error);

/* As modefile_read_code. */
int devicetree_read(const struct mode_file *file, const struct tokens *tokens,
                    struct described_mode *mode);
int initialiser_read(const struct mode_file *file, const struct tokens *tokens,
                     struct described_mode *mode);

/* Whether the token starts a member that only a mode has. It looks no further back than `start`. */
bool initialiser_marks_mode(const struct token *token, const struct token *start);

/* These read the members from `start` to their closing brace. */
int initialiser_read_mode(const struct mode_file *file, const struct token *start,
                          struct described_mode *mode);
void panel_desc_read(const struct mode_file *file, const struct token *start,
                     struct described_mode *mode);

/* As linux_find_delays, in the tokens of panel-edp.c. */
int edid_delays_read(const struct mode_file *file, const struct tokens *tokens, uint32_t id,
                     struct described_mode *mode);

/* Linux's macros and flags that initialisers use, as #define lines. */
extern const char linux_definitions[];

/* The flags of a drm_display_mode, or else of a display_timing. */
int linux_apply_flags(uint64_t flags, bool drm, struct described_mode *mode, panelsim_error *error);

/* An fb_videomode's flags as those of a display_timing. */
uint64_t linux_fb_flags(uint64_t sync, uint64_t vmode);

/* Whether the token names an LVDS bus format, and which. */
bool linux_bus_format(const struct token *token, enum lvds_mapping *mapping);
