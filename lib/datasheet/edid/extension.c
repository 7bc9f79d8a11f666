#include "datasheet/edid/extension.h"

enum { CTA_FIRST = 4, CTA_EXTENDED = 7, DISPLAYID_FIRST = 5, HEAD_SIZE = 3 };

static bool overrun(const char *kind, struct notes *notes)
{
    notes_add(notes, "a data block overruns the EDID's %s extension, and is ignored", kind);
    return false;
}

/* CTA-861 has data blocks from its revision 3 (byte 1) on, up to the offset in byte 2. Each starts
 * with a tag of three bits and a length of five; tag 7 says that an extended tag follows. */
static bool next_cta(const uint8_t *extension, struct data_block *block, struct notes *notes)
{
    size_t end = extension[1] < 3 ? 0 : MIN(extension[2], EDID_BLOCK_SIZE - 1);
    for (size_t at = MAX(block->next, CTA_FIRST), next; at < end; at = next) {
        const uint8_t *head = extension + at;
        next = at + 1 + (head[0] & 31);
        if (next > end)
            return overrun("CTA-861", notes);
        if (head[0] >> 5 == CTA_EXTENDED && next >= at + HEAD_SIZE) {
            *block = (struct data_block){head[1], head[2], head + HEAD_SIZE, next - at - HEAD_SIZE,
                                         next};
            return true;
        }
    }
    return false;
}

/* A DisplayID section gives its length in byte 2. Each block starts with tag, revision and length,
 * and zeros pad the rest. */
static bool next_displayid(const uint8_t *extension, struct data_block *block, struct notes *notes)
{
    /* The section's checksum and the extension's come last. */
    size_t end = MIN(DISPLAYID_FIRST + (size_t)extension[2], EDID_BLOCK_SIZE - 2);
    size_t at = MAX(block->next, DISPLAYID_FIRST);
    const uint8_t *head = extension + at;
    if (at + HEAD_SIZE > end || (!head[0] && !head[2]))
        return false;
    *block =
        (struct data_block){head[0], head[1], head + HEAD_SIZE, head[2], at + HEAD_SIZE + head[2]};
    return block->next <= end || overrun("DisplayID", notes);
}

bool extension_next(const uint8_t extension[EDID_BLOCK_SIZE], struct data_block *block,
                    struct notes *notes)
{
    if (extension[0] == EXTENSION_CTA)
        return next_cta(extension, block, notes);
    return extension[0] == EXTENSION_DISPLAYID && next_displayid(extension, block, notes);
}
