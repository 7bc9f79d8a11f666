/* Reads a .sym file: a row of eDP code groups for each symbol clock. Errors name the file. */
#pragma once

#include "video/link.h"
#include "waveform/read/input.h"

enum { SYM_BATCH = 4096 };

/* Starts with only `input` and `notes` set. The rest is known after the first read. */
struct sym_reader {
    struct input *input;
    struct notes *notes;
    unsigned lanes;
    unsigned rate_mbps; /* from a comment before the first row, or 0 */
    bool assr;

    uint16_t symbols[SYM_BATCH * EDP_MAX_LANES];
    size_t rows;
    bool after_return;
};

/* Replaces `symbols` with the next rows. Returns 0 with the last, else 1. */
int sym_read(struct sym_reader *reader, panelsim_error *error);
