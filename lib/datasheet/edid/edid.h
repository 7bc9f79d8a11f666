/* What an EDID says of a panel: VESA E-EDID 1.4, with CTA-861 and DisplayID extensions. */
#pragma once

#include "datasheet/edid/block.h"
#include "util/notes.h"
#include "video/mode.h"

enum { EDID_MAX_SIZE = 8 * EDID_BLOCK_SIZE, EDID_MAX_TIMINGS = 48 };

extern const uint8_t edid_header[EDID_HEADER_SIZE];

bool edid_has_header(const uint8_t *bytes, size_t size);
bool edid_checksum_is_right(const uint8_t block[EDID_BLOCK_SIZE]);

static inline size_t edid_declared_size(const uint8_t base[EDID_BLOCK_SIZE])
{
    return EDID_BLOCK_SIZE * (1 + (size_t)base[EDID_EXTENSION_COUNT]);
}

/* As the EDID has it: some real panels give a sync that ends after the blanking does. */
struct edid_axis {
    uint32_t active, blank, front, sync;
    bool sync_positive;
};

struct edid_timing {
    uint64_t pixel_clock_hz;
    struct edid_axis h, v; /* of one field, if interlaced */
    bool interlaced, preferred;
    const char *source; /* "base", "CTA-861" or "DisplayID" */
};

struct edid {
    size_t timing_count;
    struct edid_timing timings[EDID_MAX_TIMINGS];
};

static inline int edid_back_porch(const struct edid_axis *axis)
{
    return (int)axis->blank - (int)axis->front - (int)axis->sync;
}

static inline uint32_t edid_height(const struct edid_timing *timing)
{
    return timing->v.active << timing->interlaced;
}

/* Of fields, if interlaced. */
double edid_frame_rate_hz(const struct edid_timing *timing);

/* The base block's detailed timings in order, then the extensions'. Refuses only what is not an
 * EDID: a wrong checksum or count of blocks is a note. */
int edid_parse(const uint8_t *bytes, size_t size, struct edid *edid, struct notes *notes,
               panelsim_error *error);

/* A negative back porch is mended, with a note: the totals stay, and the horizontal parts keep at
 * least `step` pixels each. The result is validated. */
int edid_timing_mode(const struct edid_timing *timing, uint32_t step, struct mode *mode,
                     struct notes *notes, panelsim_error *error);

/* The Nth detailed timing, from 1. `owner` names the EDID in messages. */
int edid_mode(const uint8_t *bytes, size_t size, const char *owner, const char *number,
              uint32_t step, struct mode *mode, struct notes *notes, panelsim_error *error);
