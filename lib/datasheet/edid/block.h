/* The layout of an EDID's base block, from VESA E-EDID 1.4. Extensions have the same size. */
#pragma once

enum {
    EDID_BLOCK_SIZE = 128, /* the last byte makes the block's sum a multiple of 256 */
    EDID_HEADER_SIZE = 8,
    EDID_DESCRIPTOR_SIZE = 18, /* a detailed timing, a text or range limits */
    EDID_BASE_DESCRIPTORS = 4,
};

/* Byte offsets. */
enum { EDID_VERSION = 18, EDID_FIRST_DESCRIPTOR = 54, EDID_EXTENSION_COUNT = 126 };
