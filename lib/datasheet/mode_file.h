/* `--mode FILE`: a file of any kind that holds a mode. */
#pragma once

#include "datasheet/datasheet.h"

/* The length of FILE in `FILE:N`, with N in `*number`; or the whole length and 0. */
size_t split_file_number(const char *choice, size_t *number);

/* Whether `choice` is "-", or a FILE or FILE:N that exists. */
bool mode_file_exists(const char *choice);

/* Whether the text has a panel file's sections. */
bool is_panel_file(const char *text);

/* `step` is the pixels to a link clock. */
int mode_file_read(const char *choice, const char *edid_output, uint32_t step,
                   struct described_mode *mode, struct notes *notes, panelsim_error *error);
