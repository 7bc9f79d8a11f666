/* What a file that is given as a panel or a mode looks like, decided before it is parsed. */
#pragma once

#include "util/base.h"

enum file_kind {
    FILE_PANEL,
    FILE_PANEL_PART, /* a panel file's keys or lesser sections, without its main ones */
    FILE_MODES,      /* modelines and the like */

    /* These are of use only if an EDID, a device tree or C is found in them. */
    FILE_EMPTY,
    FILE_IMAGE,
    FILE_PDF,
    FILE_ARCHIVE,
    FILE_BINARY,
    FILE_CAPTURE,
    FILE_FEX,
    FILE_XRANDR,
    FILE_REGISTERS,
    FILE_LOG,
    FILE_CODE,
    FILE_SETTINGS,
    FILE_TEXT
};

/* `text` is the bytes decoded, or NULL if they are not text. */
enum file_kind file_kind_of(const uint8_t *bytes, size_t size, const char *text);

/* Always fails: says what the file looks like, and what to give in its place. For FILE_BINARY,
 * `error` must hold why it is not text. */
int file_kind_refuse(enum file_kind kind, const char *origin, bool as_panel, panelsim_error *error);
