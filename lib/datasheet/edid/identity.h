/* What an EDID says besides its timings: names, size, depth, interface and range limits. */
#pragma once

#include "datasheet/edid/edid.h"

enum { EDID_TEXT_SIZE = 14 };

/* NAN where the EDID gives no figure. */
struct edid_ranges {
    double min_frame_hz, max_frame_hz, min_line_hz, max_line_hz, max_clock_hz;
};

/* Texts are printable ASCII, and empty if not given. */
struct edid_identity {
    char manufacturer[4], id[8]; /* "AUO", "AUO10ED" */
    unsigned product, version, revision;
    char name[EDID_TEXT_SIZE], serial[EDID_TEXT_SIZE];
    char texts[EDID_BASE_DESCRIPTORS][EDID_TEXT_SIZE];
    size_t text_count;
    unsigned width_mm, height_mm, bpc; /* 0 if not given */
    const char *interface;             /* NULL if not given */
    struct edid_ranges ranges;
};

/* `bytes` must be what edid_parse has accepted. */
void edid_identify(const uint8_t *bytes, size_t size, struct edid_identity *identity,
                   struct notes *notes);

/* Widens the frame rates and the clock to admit every timing. More than rounding is a note. */
void edid_widen_ranges(const struct edid *edid, struct edid_ranges *ranges, struct notes *notes);
