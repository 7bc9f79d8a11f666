/* Made-up EDIDs with small rasters. */
#pragma once

#include "support/jobs.h"

#include "datasheet/edid/edid.h"

struct sample {
    uint8_t bytes[3 * EDID_BLOCK_SIZE];
    size_t size;
};

/* SIM1234, "Tiny": EDID 1.4, DisplayPort, 8 bits; 64x32 in 160x40 at 25 MHz, +hsync -vsync. */
struct sample sample_base(void);

/* The same with a CTA-861 extension and a DisplayID 2 one, of a timing each. */
struct sample sample_extended(void);

/* Sets the checksums. */
void sample_seal(struct sample *sample);

/* Seals it and writes it to the scratch folder. */
const char *sample_file(const char *name, struct sample *sample);

/* Rows of `width` bytes: `margin`, which may print the offset, then each byte as `byte` says. */
const char *sample_rows(const struct sample *sample, size_t width, const char *margin,
                        const char *byte, const char *line_end);
const char *sample_hex(const struct sample *sample);
