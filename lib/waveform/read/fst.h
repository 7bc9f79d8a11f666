/* What the parts of the FST reader share. No length or offset in a file is trusted. */
#pragma once

#include "waveform/read/recording.h"
#include "waveform/write/fst_format.h"

/* Reading past the end gives zeros and sets `overrun`. */
struct cursor {
    const uint8_t *at, *end;
    bool overrun;
};

static inline uint8_t cursor_byte(struct cursor *cursor)
{
    if (cursor->at < cursor->end)
        return *cursor->at++;
    cursor->overrun = true;
    return 0;
}

static inline uint64_t cursor_varint(struct cursor *cursor)
{
    uint64_t value = 0;
    for (unsigned shift = 0; shift < 64; shift += 7) {
        uint8_t byte = cursor_byte(cursor);
        value |= (uint64_t)(byte & 0x7f) << shift;
        if (byte < 0x80)
            return value;
    }
    cursor->overrun = true;
    return 0;
}

static inline uint64_t cursor_u64(struct cursor *cursor)
{
    uint64_t value = 0;
    for (int i = 0; i < 8; i++)
        value = value << 8 | cursor_byte(cursor);
    return value;
}

/* `start` and `end` are offsets in the file; the type and the length come before `start`. */
struct fst_block {
    uint8_t type;
    uint64_t start, end;
};

/* The changes of one variable in one block. */
struct fst_chain {
    uint64_t offset, size; /* in the file; no changes if the size is 0 */
    uint8_t *data;
    struct cursor cursor;
    uint64_t head; /* the number that starts its next change */
    uint32_t next; /* another variable that changes at the same time, plus one */
};

struct fst_reader {
    struct input unwrapped; /* for a file that is gzipped within */
    struct file_part file;
    uint32_t *stored_sizes; /* of each variable's value, in bytes */
    size_t stored_capacity;

    uint64_t next_block, block_size, tick;
    bool started;
    struct fst_chain *chains; /* of each variable */
    uint8_t *times;
    struct cursor time_cursor;
    uint64_t time_sum;
    uint32_t *due; /* for each time, the first variable that changes then, plus one */
    size_t time_count, times_taken, batches;
};

#define fst_damaged(error, part) error_set(error, "the FST file is damaged in %s", part)

int fst_read_header(struct recording *recording, panelsim_error *error);

/* Reads the block that starts at `offset`. */
int fst_block_at(const struct fst_reader *fst, uint64_t offset, struct fst_block *block,
                 panelsim_error *error);

/* A cursor over up to `size` bytes from `offset`, which are read into `bytes`. */
struct cursor fst_peek(const struct fst_reader *fst, uint64_t offset, uint8_t *bytes, size_t size);

/* For one part, and for all that is unpacked of a block at once. */
enum { LIMIT_FST_BYTES = 1 << 30 };

/* Whether the packed bytes, of level 1 or 2, gave exactly `size` bytes. */
bool fst_unpack_fastlz(const uint8_t *packed, size_t packed_size, uint8_t *bytes, size_t size);

/* Reads and unpacks a part of the file, for the caller to free. */
uint8_t *fst_load(const struct fst_reader *fst, uint64_t offset, uint64_t packed_size, int packing,
                  uint64_t size, panelsim_error *error);
