/* One line of [dpcd]: `ADDRESS = BYTES`, a line of a kernel's log, or a row of a hex dump. */
#pragma once

#include "util/base.h"

enum { DPCD_LINE_MOST = 256 };

enum dpcd_line_kind {
    DPCD_LINE_ROW,
    DPCD_LINE_DUMP,     /* has no bytes where it gives the end of the dump */
    DPCD_LINE_REPEAT,   /* '*' */
    DPCD_LINE_LOG,      /* a "DPCD:" that names its registers, as "eDP DPCD:" does */
    DPCD_LINE_LOG_BASE, /* "Base DPCD:" */
    DPCD_LINE_LOG_USED, /* "DPCD:", the capabilities that the driver went by */
};

struct dpcd_line {
    enum dpcd_line_kind kind;
    uint32_t address;
    uint8_t bytes[DPCD_LINE_MOST];
    size_t size;
};

/* hexdump and od both give offsets of seven digits, in different radixes. Returns the radix in
 * which `next` is one row after `line`, or 0. */
int dpcd_offset_radix(const char *line, const char *next);

/* `radix` is that of such offsets, or 0 if no two rows have shown it. */
int dpcd_line_parse(const char *text, int radix, struct dpcd_line *line, panelsim_error *error);
