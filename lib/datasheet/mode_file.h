/* `--mode FILE`: a file of any kind that holds a mode. */
#pragma once

#include "datasheet/datasheet.h"
#include "datasheet/file_kind.h"

struct chosen_file {
    char *path;
    uint8_t *bytes;
    size_t size;
    char *text; /* NULL if the bytes are no text, and then `not_text` says why */
    panelsim_error not_text;
    enum file_kind kind;
};

/* Reads the FILE of FILE, FILE:N or FILE:NAME, and sets `origin` and `number` or `name` in `file`.
 * Release `chosen` even if this fails. */
int chosen_file_read(const char *choice, struct mode_file *file, struct chosen_file *chosen);
void chosen_file_release(struct chosen_file *chosen);

/* Whether `choice` is "-", or a FILE, FILE:N or FILE:NAME that exists. */
bool mode_file_exists(const char *choice);

/* `step` is the pixels to a link clock. */
int mode_file_read(const char *choice, const char *edid_output, const char *linux_tree,
                   uint32_t step, struct described_mode *mode, struct notes *notes,
                   panelsim_error *error);
