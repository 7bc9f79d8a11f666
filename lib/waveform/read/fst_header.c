/* The blocks of an FST file, its timescale and its hierarchy. */
#include <lz4.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "waveform/read/fst.h"

enum {
    WRAPPER_PREFIX = FST_BLOCK_PREFIX + 8,
    TIMESCALE_OFFSET = FST_BLOCK_PREFIX + 64,
    BEST_RATIO = 1100, /* no packer here does better than deflate's 1032 */
    ZLIB_OR_GZIP_WINDOW = 32 + MAX_WBITS,
};

struct cursor fst_peek(const struct fst_reader *fst, uint64_t offset, uint8_t *bytes, size_t size)
{
    size_t done = 0;
    while (done < size && offset < fst->file.end) {
        ssize_t part = pread(fst->file.fd, bytes + done, size - done, (off_t)(offset + done));
        if (part <= 0)
            break;
        done += (size_t)part;
    }
    return (struct cursor){bytes, bytes + done, false};
}

int fst_block_at(const struct fst_reader *fst, uint64_t offset, struct fst_block *block,
                 panelsim_error *error)
{
    uint8_t bytes[FST_BLOCK_PREFIX];
    struct cursor cursor = fst_peek(fst, offset, bytes, sizeof bytes);
    block->type = cursor_byte(&cursor);
    uint64_t length = cursor_u64(&cursor);
    if (cursor.overrun || length < 8 || length >= fst->file.end - offset)
        return error_set(error, "the FST file is cut off, or its writer did not close it; the "
                                "names of its signals come last, so none of it can be read");
    block->start = offset + FST_BLOCK_PREFIX;
    block->end = offset + 1 + length;
    return 0;
}

/* 1 if the packed bytes gave exactly `size` bytes, 0 if not, and -1 without memory. */
static int inflate_exactly(const uint8_t *packed, size_t packed_size, uint8_t *bytes, size_t size)
{
    z_stream stream = {.next_in = (Bytef *)packed,
                       .avail_in = (uInt)packed_size,
                       .next_out = bytes,
                       .avail_out = (uInt)size};
    if (inflateInit2(&stream, ZLIB_OR_GZIP_WINDOW) != Z_OK)
        return -1;
    int status = inflate(&stream, Z_FINISH);
    inflateEnd(&stream);
    return status == Z_MEM_ERROR ? -1 : status == Z_STREAM_END && stream.avail_out == 0;
}

static bool unpack_lz4(const uint8_t *packed, size_t packed_size, uint8_t *bytes, size_t size)
{
    return LZ4_decompress_safe((const char *)packed, (char *)bytes, (int)packed_size, (int)size) ==
           (int)size;
}

static uint8_t *unpack(const uint8_t *packed, size_t packed_size, int packing, uint64_t size,
                       panelsim_error *error)
{
    bool possible = size <= (uint64_t)BEST_RATIO * packed_size;
    if (possible && size > LIMIT_FST_BYTES) {
        error_format(error, "a part of an FST block is larger than the limit of 1 GiB");
        return NULL;
    }
    uint8_t *bytes = possible ? allocate(size + 1, 1, error) : NULL;
    if (possible && !bytes)
        return NULL;
    int exact = !bytes                  ? 0
                : packing == FST_LZ4    ? unpack_lz4(packed, packed_size, bytes, size)
                : packing == FST_FASTLZ ? fst_unpack_fastlz(packed, packed_size, bytes, size)
                                        : inflate_exactly(packed, packed_size, bytes, size);
    if (exact > 0)
        return bytes;
    free(bytes);
    error_format(error, exact < 0 ? "out of memory" : "the FST file is damaged in its packed data");
    return NULL;
}

uint8_t *fst_load(const struct fst_reader *fst, uint64_t offset, uint64_t packed_size, int packing,
                  uint64_t size, panelsim_error *error)
{
    if (offset > fst->file.end || packed_size > MIN(fst->file.end - offset, LIMIT_FST_BYTES)) {
        error_format(error, "the FST file is damaged in the size of a part");
        return NULL;
    }
    uint8_t *packed = allocate(packed_size + 1, 1, error), *bytes = NULL;
    if (!packed)
        return NULL;
    if (fst_peek(fst, offset, packed, packed_size).end != packed + packed_size)
        error_format(error, "the FST file cannot be read");
    else if (packing == FST_STORED)
        return packed;
    else
        bytes = unpack(packed, packed_size, packing, size, error);
    free(packed);
    return bytes;
}

static const char *cursor_string(struct cursor *cursor)
{
    const char *text = (const char *)cursor->at;
    while (cursor_byte(cursor))
        continue;
    return cursor->overrun ? "" : text;
}

static int take_variable(struct recording *recording, uint8_t type, struct cursor *cursor,
                         panelsim_error *error)
{
    struct fst_reader *fst = recording->reader;
    struct catalogue *catalogue = &recording->catalogue;
    cursor_byte(cursor); /* its direction */
    const char *name = cursor_string(cursor);
    uint64_t size = cursor_varint(cursor), alias = cursor_varint(cursor);
    if (size > INT32_MAX || alias > catalogue->variable_count)
        return fst_damaged(error, "its hierarchy");
    if (alias)
        return catalogue_add_signal(catalogue, name, (uint32_t)alias - 1, error);

    bool bits = type != FST_REAL && type != FST_REAL_PARAMETER && type != FST_REALTIME &&
                type != FST_SHORTREAL && type != FST_STRING && type != FST_PORT;
    int variable = catalogue_add_variable(catalogue, bits ? (uint32_t)size : 0, error);
    if (variable < 0)
        return -1;
    uint32_t *sizes = array_reserve(fst->stored_sizes, &fst->stored_capacity,
                                    catalogue->variable_count, sizeof *sizes);
    if (!sizes)
        return error_memory(error);
    fst->stored_sizes = sizes;
    sizes[variable] = (uint32_t)size;
    return catalogue_add_signal(catalogue, name, (uint32_t)variable, error);
}

static int take_entry(struct recording *recording, struct cursor *cursor, panelsim_error *error)
{
    uint8_t tag = cursor_byte(cursor);
    if (tag <= FST_LAST_VARIABLE)
        return take_variable(recording, tag, cursor, error);
    if (tag == FST_SCOPE) {
        cursor_byte(cursor); /* its kind */
        const char *name = cursor_string(cursor);
        cursor_string(cursor); /* its component */
        return catalogue_enter(&recording->catalogue, name, error);
    }
    if (tag == FST_ATTRIBUTE) {
        cursor_byte(cursor); /* its kind, in two parts */
        cursor_byte(cursor);
        recording_take_comment(recording, cursor_string(cursor));
        cursor_varint(cursor);
    } else if (tag == FST_SCOPE_END) {
        catalogue_leave(&recording->catalogue);
    } else if (tag != FST_ATTRIBUTE_END) {
        cursor->overrun = true;
    }
    return 0;
}

static int read_hierarchy(struct recording *recording, const struct fst_block *block,
                          panelsim_error *error)
{
    const struct fst_reader *fst = recording->reader;
    bool twice = block->type == FST_BLOCK_HIERARCHY_LZ4_TWICE;
    uint8_t head[18];
    struct cursor cursor = fst_peek(fst, block->start, head, sizeof head);
    uint64_t size = cursor_u64(&cursor), first_size = twice ? cursor_varint(&cursor) : size;
    uint64_t offset = block->start + (uint64_t)(cursor.at - head);
    if (size > LIMIT_HEADER_BYTES)
        return error_set(error, "the hierarchy is longer than the limit of 64 MiB");
    uint8_t *bytes =
        fst_load(fst, offset, block->end - offset,
                 block->type == FST_BLOCK_HIERARCHY_GZIP ? FST_ZLIB : FST_LZ4, first_size, error);
    if (bytes && twice) {
        uint8_t *packed = bytes;
        bytes = unpack(packed, first_size, FST_LZ4, size, error);
        free(packed);
    }
    if (!bytes)
        return -1;
    int result = 0;
    cursor = (struct cursor){bytes, bytes + size, false};
    while (result == 0 && cursor.at < cursor.end && !cursor.overrun)
        result = take_entry(recording, &cursor, error);
    free(bytes);
    return cursor.overrun ? fst_damaged(error, "its hierarchy") : result;
}

int fst_read_header(struct recording *recording, panelsim_error *error)
{
    struct fst_reader *fst = recording->reader;
    struct input *input = recording->input;
    bool wrapped = (uint8_t)input->at[0] == FST_BLOCK_GZIP_WRAPPER;
    if (input_as_file(input, &fst->file, error) < 0)
        return -1;
    if (wrapped && (input_open_part(&fst->unwrapped, fst->file.fd, fst->file.start + WRAPPER_PREFIX,
                                    input, error) < 0 ||
                    input_as_file(&fst->unwrapped, &fst->file, error) < 0))
        return -1;
    input->stopped |= fst->unwrapped.stopped;

    struct fst_block block, hierarchy = {0};
    for (uint64_t offset = fst->file.start; offset < fst->file.end; offset = block.end) {
        if (fst_block_at(fst, offset, &block, error) < 0)
            return -1;
        if (block.type > FST_BLOCK_CHANGES_SIGNED_INDEX && block.type != FST_BLOCK_UNFINISHED)
            return fst_damaged(error, "the type of a block");
        if (block.type == FST_BLOCK_HIERARCHY_GZIP || block.type == FST_BLOCK_HIERARCHY_LZ4 ||
            block.type == FST_BLOCK_HIERARCHY_LZ4_TWICE)
            hierarchy = block;
    }
    if (!hierarchy.end)
        return error_set(error, "the FST file has no names of signals; was it closed?");
    uint8_t byte;
    struct cursor cursor = fst_peek(fst, fst->file.start + TIMESCALE_OFFSET, &byte, 1);
    if (recording_set_timescale(recording, 1, (int8_t)cursor_byte(&cursor), error) < 0)
        return -1;
    return read_hierarchy(recording, &hierarchy, error);
}
