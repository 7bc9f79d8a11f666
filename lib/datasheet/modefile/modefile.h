/* Modes as other software writes them: X11, device trees and Linux's C initialisers. */
#pragma once

#include "util/notes.h"
#include "video/limit.h"
#include "video/link.h"
#include "video/mode.h"

enum timing_field {
    FIELD_CLOCK, /* Hz */
    FIELD_H_ACTIVE,
    FIELD_H_FRONT,
    FIELD_H_SYNC,
    FIELD_H_BACK,
    FIELD_V_ACTIVE,
    FIELD_V_FRONT,
    FIELD_V_SYNC,
    FIELD_V_BACK,
    FIELD_COUNT
};

/* What a file says about the LVDS link. */
struct stated_link {
    bool has_mapping;
    enum lvds_mapping mapping;
    bool dual, mirrored, de_low;
};

struct described_mode {
    struct mode mode;
    bool from_code; /* a device tree or C, which alone fill in what follows */
    size_t line;
    struct limit ranges[FIELD_COUNT]; /* in whole pixels; a lone figure is only `typ` */
    struct stated_link link;
    double width_mm, height_mm; /* 0 if unknown */
};

/* A file that is being read. */
struct mode_file {
    const char *origin;
    size_t number;           /* of the mode that is wanted, from 1; 0 for the file's own choice */
    const char *edid_output; /* which of a listing's EDIDs is wanted, or NULL */
    struct notes *notes;
    panelsim_error *error;
};

/* These give 1 with a valid mode, 0 if the text holds no mode of their kind, or -1. */
int modefile_read_code(const struct mode_file *file, const char *text, struct described_mode *mode);
int modefile_read_x11(const struct mode_file *file, const char *text, struct described_mode *mode);
