/* Writes FST: a header, blocks of changes, the signals' widths, and the hierarchy. */
#include <lz4.h>
#include <math.h>
#include <stdlib.h>
#include <zlib.h>

#include "util/buffer.h"
#include "waveform/write/fst_format.h"
#include "waveform/write/hierarchy.h"
#include "waveform/write/writer.h"

enum {
    BLOCK_SIZE = 1 << 20, /* of the changes and times that are held before they are packed */
    MAX_VARINT = 10,
    MAX_DIGITS = 64,
    PICOSECONDS = -12,
    VERSION_SIZE = 128,
};

struct level {
    uint64_t value;
    char unknown; /* 'x', 'z', or 0 for a value */
};

/* One signal in the open block. */
struct chain {
    struct buffer changes;
    struct level first, last;
    size_t time_index; /* of its last change */
};

struct fst {
    struct wave wave;
    struct buffer hierarchy;
    unsigned order[WAVE_MAX_SIGNALS]; /* the signals as declared, which is how FST numbers them */
    unsigned signal_count, scope_count;
    uint64_t block_count;
    int64_t file_size;

    struct chain chains[WAVE_MAX_SIGNALS];
    struct buffer times;
    size_t time_count, held;
    int64_t first_ps, stamped_ps;
};

static size_t encode_varint(uint8_t *out, uint64_t value)
{
    size_t size = 0;
    for (; value >= 0x80; value >>= 7)
        out[size++] = (uint8_t)(value | 0x80);
    out[size++] = (uint8_t)value;
    return size;
}

static void add_byte(struct buffer *out, int byte)
{
    buffer_add(out, &(uint8_t){(uint8_t)byte}, 1);
}

static size_t add_varint(struct buffer *out, uint64_t value)
{
    uint8_t bytes[MAX_VARINT];
    size_t size = encode_varint(bytes, value);
    buffer_add(out, bytes, size);
    return size;
}

static void add_u64(struct buffer *out, uint64_t value)
{
    buffer_add(out, &(uint64_t){htobe64(value)}, sizeof value);
}

static void add_string(struct buffer *out, const char *text)
{
    buffer_add(out, text, strlen(text) + 1);
}

/* Moves `part` to the end of `out`, along with any failure. */
static void add_part(struct buffer *out, struct buffer *part)
{
    if (part->length)
        buffer_add(out, part->text, part->length);
    out->failed |= part->failed;
    buffer_free(part);
}

static struct buffer pack(const struct buffer *plain, int packing)
{
    uLongf size = packing == FST_LZ4 ? (uLongf)LZ4_compressBound((int)plain->length)
                                     : compressBound(plain->length);
    struct buffer packed = {.text = plain->failed ? NULL : malloc(size), .capacity = size};
    if (packed.text && packing == FST_LZ4)
        packed.length =
            (size_t)LZ4_compress_default(plain->text, packed.text, (int)plain->length, (int)size);
    else if (packed.text && compress2((Bytef *)packed.text, &size, (const Bytef *)plain->text,
                                      plain->length, Z_BEST_SPEED) == Z_OK)
        packed.length = size;
    packed.failed = !packed.length;
    return packed;
}

/* Packs `part` in place if that makes it smaller, and says whether it did. */
static bool shrink(struct buffer *part, int packing)
{
    struct buffer packed = pack(part, packing);
    bool smaller = packed.length < part->length || packed.failed;
    buffer_free(smaller ? part : &packed);
    if (smaller)
        *part = packed;
    return smaller;
}

/* Frees `content`, and returns the offset after the block. */
static int64_t write_block_at(struct fst *fst, int64_t offset, enum fst_block_type type,
                              struct buffer *content)
{
    uint8_t prefix[FST_BLOCK_PREFIX] = {(uint8_t)type};
    uint64_t length = htobe64(sizeof length + content->length);
    memcpy(prefix + 1, &length, sizeof length);
    fst->wave.out_of_memory |= content->failed;
    if (!fst->wave.out_of_memory) {
        outfile_write_at(fst->wave.file, offset, prefix, sizeof prefix);
        outfile_write_at(fst->wave.file, offset + FST_BLOCK_PREFIX, content->text, content->length);
    }
    offset += FST_BLOCK_PREFIX + (int64_t)content->length;
    buffer_free(content);
    return offset;
}

static void append_block(struct fst *fst, enum fst_block_type type, struct buffer *content)
{
    fst->file_size = write_block_at(fst, fst->file_size, type, content);
}

static void add_first_values(const struct fst *fst, struct buffer *out)
{
    struct buffer values = {0};
    for (unsigned i = 0; i < fst->signal_count; i++) {
        struct level level = fst->chains[fst->order[i]].first;
        unsigned width = fst->wave.widths[fst->order[i]];
        char digits[MAX_DIGITS];
        if (level.unknown)
            memset(digits, level.unknown, width);
        else
            wave_put_digits(digits, level.value, width);
        buffer_add(&values, digits, width);
    }
    add_varint(out, values.length); /* equal sizes mean that it is not packed */
    add_varint(out, values.length);
    add_varint(out, fst->signal_count);
    add_part(out, &values);
}

/* In the index, an odd number gives a chain's distance from the one before, and an even one counts
 * signals that have no chain. */
static void add_chains(struct fst *fst, struct buffer *out)
{
    struct buffer index = {0};
    add_varint(out, fst->signal_count);
    size_t previous = out->length;
    add_byte(out, FST_LZ4);
    for (unsigned i = 0; i < fst->signal_count; i++) {
        struct buffer *changes = &fst->chains[fst->order[i]].changes;
        size_t size = changes->length;
        add_varint(&index, size ? (out->length - previous) << 1 | 1 : 1 << 1);
        if (size) {
            previous = out->length;
            add_varint(out, shrink(changes, FST_LZ4) ? size : 0);
        }
        add_part(out, changes);
    }
    size_t index_size = index.length;
    add_part(out, &index);
    add_u64(out, index_size);
}

static void add_times(struct fst *fst, struct buffer *out)
{
    size_t size = fst->times.length;
    shrink(&fst->times, FST_ZLIB);
    size_t packed_size = fst->times.length;
    add_part(out, &fst->times);
    add_u64(out, size);
    add_u64(out, packed_size);
    add_u64(out, fst->time_count);
}

/* A block starts at the time at which the one before it ends. */
static void begin_changes(struct fst *fst)
{
    for (unsigned signal = 0; signal < fst->signal_count; signal++) {
        fst->chains[signal].first = fst->chains[signal].last;
        fst->chains[signal].time_index = 0;
    }
    fst->first_ps = fst->stamped_ps;
    fst->held = add_varint(&fst->times, (uint64_t)fst->first_ps);
    fst->time_count = 1;
}

static void write_changes(struct fst *fst)
{
    struct buffer block = {0};
    add_u64(&block, (uint64_t)fst->first_ps);
    add_u64(&block, (uint64_t)fst->stamped_ps);
    add_u64(&block, fst->held - fst->times.length); /* the room that the unpacked chains need */
    add_first_values(fst, &block);
    add_chains(fst, &block);
    add_times(fst, &block);
    append_block(fst, FST_BLOCK_CHANGES, &block);
    fst->block_count++;
}

static void stamp(struct fst *fst)
{
    if (fst->stamped_ps == fst->wave.now_ps)
        return;
    fst->held += add_varint(&fst->times, (uint64_t)(fst->wave.now_ps - fst->stamped_ps));
    fst->stamped_ps = fst->wave.now_ps;
    fst->time_count++;
}

/* `wait` counts entries in the table of times. The lowest bit tells characters from bits, and a
 * single bit's level is in the same number. */
static size_t encode_change(uint8_t *out, uint64_t wait, struct level level, unsigned width)
{
    if (width == 1 && level.unknown)
        return encode_varint(out, wait << 4 | (level.unknown == 'z' ? 3 : 1));
    if (width == 1)
        return encode_varint(out, wait << 2 | level.value << 1);
    size_t size = encode_varint(out, wait << 1 | (level.unknown != 0));
    if (level.unknown) {
        memset(out + size, level.unknown, width);
        return size + width;
    }
    uint64_t bits = htobe64(level.value << (64 - width));
    memcpy(out + size, &bits, sizeof bits);
    return size + (width + 7) / 8;
}

static void put_level(struct fst *fst, unsigned signal, struct level level)
{
    if (fst->held >= BLOCK_SIZE) {
        write_changes(fst);
        begin_changes(fst);
    }
    stamp(fst);
    struct chain *chain = &fst->chains[signal];
    uint8_t bytes[MAX_VARINT + MAX_DIGITS];
    size_t now = fst->time_count - 1;
    size_t size = encode_change(bytes, now - chain->time_index, level, fst->wave.widths[signal]);
    buffer_add(&chain->changes, bytes, size);
    chain->time_index = now;
    chain->last = level;
    fst->held += size;
}

static void put_value(struct wave *wave, unsigned signal, uint64_t value)
{
    put_level((struct fst *)wave, signal, (struct level){.value = value});
}

static void put_unknown(struct wave *wave, unsigned signal, char x_or_z)
{
    put_level((struct fst *)wave, signal, (struct level){.unknown = x_or_z});
}

static void enter_scope(struct wave *wave, const char *scope)
{
    struct fst *fst = (struct fst *)wave;
    add_byte(&fst->hierarchy, FST_SCOPE);
    add_byte(&fst->hierarchy, 0); /* a module */
    add_string(&fst->hierarchy, scope);
    add_string(&fst->hierarchy, ""); /* its component */
    fst->scope_count++;
}

static void leave_scope(struct wave *wave)
{
    add_byte(&((struct fst *)wave)->hierarchy, FST_SCOPE_END);
}

static void declare(struct wave *wave, unsigned signal, const char *name)
{
    struct fst *fst = (struct fst *)wave;
    add_byte(&fst->hierarchy, FST_WIRE);
    add_byte(&fst->hierarchy, 0); /* no direction */
    add_string(&fst->hierarchy, name);
    add_varint(&fst->hierarchy, wave->widths[signal]);
    add_varint(&fst->hierarchy, 0); /* not an alias */
    fst->order[fst->signal_count++] = signal;
    fst->chains[signal].last.unknown = 'x';
}

static void begin(struct wave *wave, const struct wave_header *header)
{
    static const struct hierarchy_visitor visitor = {enter_scope, leave_scope, declare};
    static const uint8_t comment_attribute[] = {FST_ATTRIBUTE, 0, 0};
    struct fst *fst = (struct fst *)wave;
    if (header->comment) {
        buffer_add(&fst->hierarchy, comment_attribute, sizeof comment_attribute);
        add_string(&fst->hierarchy, header->comment);
        add_varint(&fst->hierarchy, 0);
    }
    hierarchy_walk(header->signals, header->count, &visitor, wave);
    wave->out_of_memory |= fst->hierarchy.failed;
    fst->file_size = FST_HEADER_SIZE;
    begin_changes(fst);
    /* GTKWave passes over a block's first values when its table of times starts with the block. */
    for (unsigned signal = 0; signal < header->count; signal++)
        put_unknown(wave, signal, 'x');
}

static void write_geometry(struct fst *fst)
{
    struct buffer block = {0};
    add_u64(&block, fst->signal_count); /* the size, at one byte a width */
    add_u64(&block, fst->signal_count);
    for (unsigned i = 0; i < fst->signal_count; i++)
        add_varint(&block, fst->wave.widths[fst->order[i]]);
    append_block(fst, FST_BLOCK_GEOMETRY, &block);
}

static void write_hierarchy(struct fst *fst)
{
    struct buffer block = {0}, packed = pack(&fst->hierarchy, FST_LZ4);
    add_u64(&block, fst->hierarchy.length);
    add_part(&block, &packed);
    append_block(fst, FST_BLOCK_HIERARCHY_LZ4, &block);
}

static void write_header(struct fst *fst)
{
    static const char version[VERSION_SIZE] = "panelsim";
    struct buffer block = {0};
    add_u64(&block, 0); /* the first time */
    add_u64(&block, (uint64_t)fst->stamped_ps);
    buffer_add(&block, &(double){M_E}, sizeof(double)); /* shows the byte order of reals */
    add_u64(&block, BLOCK_SIZE);
    add_u64(&block, fst->scope_count);
    add_u64(&block, fst->signal_count); /* with aliases, and without */
    add_u64(&block, fst->signal_count);
    add_u64(&block, fst->block_count);
    add_byte(&block, PICOSECONDS);
    buffer_add(&block, version, sizeof version);
    /* No date, so that equal traces are equal files; the language is Verilog; no time offset. */
    while (!block.failed && block.length < FST_HEADER_SIZE - FST_BLOCK_PREFIX)
        add_byte(&block, 0);
    write_block_at(fst, 0, FST_BLOCK_HEADER, &block);
}

static void abandon(struct wave *wave)
{
    struct fst *fst = (struct fst *)wave;
    for (unsigned signal = 0; signal < fst->signal_count; signal++)
        buffer_free(&fst->chains[signal].changes);
    buffer_free(&fst->times);
    buffer_free(&fst->hierarchy);
}

static void finish(struct wave *wave)
{
    struct fst *fst = (struct fst *)wave;
    stamp(fst);
    write_changes(fst);
    write_geometry(fst);
    write_hierarchy(fst);
    write_header(fst);
    abandon(wave);
}

const struct wave_format wave_format_fst = {
    .size = sizeof(struct fst),
    .open_file = outfile_open_seekable,
    .begin = begin,
    .put_value = put_value,
    .put_unknown = put_unknown,
    .finish = finish,
    .abandon = abandon,
};
