/* `--mode FILE`: a file of any kind that holds a mode. */
#pragma once

#include "datasheet/datasheet.h"
#include "datasheet/file_kind.h"

/* The length of FILE in FILE, FILE:N or FILE:NAME. Sets `file->number` or `file->name`. */
size_t split_file_choice(const char *choice, struct mode_file *file);

/* Whether `choice` is "-", or a FILE, FILE:N or FILE:NAME that exists. */
bool mode_file_exists(const char *choice);

/* `step` is the pixels to a link clock. */
int mode_file_read(const char *choice, const char *edid_output, const char *linux_tree,
                   uint32_t step, struct described_mode *mode, struct notes *notes,
                   panelsim_error *error);
