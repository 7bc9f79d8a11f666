/* The data blocks inside a CTA-861 or DisplayID extension. */
#pragma once

#include "datasheet/edid/block.h"
#include "util/notes.h"

enum { EXTENSION_CTA = 0x02, EXTENSION_DISPLAYID = 0x70 };

/* Starts as {0}. Those of CTA-861 are given only if they have an extended tag. */
struct data_block {
    uint8_t tag, revision;
    const uint8_t *payload;
    size_t size;
    size_t next;
};

/* False after the last. One that overruns its extension ends the list, with a note. */
bool extension_next(const uint8_t extension[EDID_BLOCK_SIZE], struct data_block *block,
                    struct notes *notes);

static inline uint32_t little_endian(const uint8_t *bytes, size_t size)
{
    uint32_t value = 0;
    while (size--)
        value = value << 8 | bytes[size];
    return value;
}
