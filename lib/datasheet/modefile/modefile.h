/* Modes as other software writes them: X11, device trees and Linux's C initialisers. */
#pragma once

#include "util/buffer.h"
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

/* What a file says about the link. */
struct stated_link {
    bool has_mapping;
    enum lvds_mapping mapping;
    bool dual, mirrored, de_low;
    bool lvds, edp; /* the kind is stated outright; a mapping or `dual` also means LVDS */
    unsigned bpc;   /* 0 if it is not stated */
    unsigned lanes; /* likewise */
    bool single;    /* one channel is stated outright */
    bool halves;    /* the channels carry the left and the right half of a line */
    bool crossed;   /* the source's first channel carries what the panel's second takes */
};

/* A driver's waits, named as in Linux's panel_desc. */
enum driver_delay {
    DRIVER_PREPARE,           /* from power to video */
    DRIVER_ENABLE,            /* from video to the backlight */
    DRIVER_DISABLE,           /* from backlight off to video off */
    DRIVER_UNPREPARE,         /* from power off to power on */
    DRIVER_HPD_RELIABLE,      /* from power until HPD is believed */
    DRIVER_HPD_ABSENT,        /* from power to AUX, where HPD is not wired */
    DRIVER_PREPARE_TO_ENABLE, /* from the end of prepare to the backlight */
    DRIVER_POWER_TO_ENABLE,   /* from power to the backlight */
    DRIVER_DELAY_COUNT
};

struct driver_delays {
    double ms[DRIVER_DELAY_COUNT];
    unsigned given; /* a bit for each */
};

enum { ENTRY_NAME_SIZE = 128 };

struct described_mode {
    struct mode mode;
    bool from_code; /* a device tree or C, which alone fill in what follows */
    size_t line;
    struct limit ranges[FIELD_COUNT]; /* in whole pixels; a lone figure is only `typ` */
    struct stated_link link;
    double width_mm, height_mm; /* 0 if unknown */
    struct driver_delays delays;
    char name[ENTRY_NAME_SIZE]; /* the entry's compatible string or identifier; may be empty */
    char not_understood[256];   /* properties that seem to set the link, with ", " between */
    bool contradicts_itself;    /* a note says how */
};

/* A file that is being read. */
struct mode_file {
    const char *origin;
    size_t number;           /* of the mode that is wanted, from 1; 0 for the file's own choice */
    const char *name;        /* of the entry that is wanted, or NULL */
    const char *linux_tree;  /* the folder of a kernel's sources, or NULL */
    struct buffer *listing;  /* if set, gets a line for each entry */
    struct sources *sources; /* the files that the preprocessor has read, or NULL */
    bool as_panel;           /* it describes the panel, and not the source */
    const char *edid_output; /* which of a listing's EDIDs is wanted, or NULL */
    struct notes *notes;
    panelsim_error *error;
};

/* These give 1 with a valid mode, 0 if the text holds no mode of their kind, or -1. */
int modefile_read_code(const struct mode_file *file, const char *text, struct described_mode *mode);
int modefile_read_blob(const struct mode_file *file, const uint8_t *bytes, size_t size,
                       struct described_mode *mode);
int modefile_read_x11(const struct mode_file *file, const char *text, struct described_mode *mode);

/* Looks in the panel drivers of `file->linux_tree`. Gives 1 with all of `mode` replaced, 0 if there
 * is no tree or no driver lists the string, or -1. */
int linux_find_panel(const struct mode_file *file, const char *compatible,
                     struct described_mode *mode);

/* Likewise for the id in an EDID's first block. It sets only `mode->delays`. */
int linux_find_delays(const struct mode_file *file, const uint8_t *edid,
                      struct described_mode *mode);
