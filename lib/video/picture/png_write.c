/* Writes PNG, with each row as its difference from the one above. Most rows of a test pattern equal
 * that one, and go as a ready piece of the compressed stream, so zlib sees only the others. */
#include <assert.h>
#include <endian.h>
#include <libdeflate.h>
#include <stdlib.h>
#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

#include "util/tuning.h"
#include "video/picture/codec.h"

enum { PROBE_SAMPLES = 4096, CHUNK_SIZE = 128 << 10, FILTER_UP = 2, COLOUR_RGB = 2 };
enum { MOST_ROW = 1 + 3 * LIMIT_ACTIVE, MOST_PIECE = 256, MEMORY_LEVEL = 8 };

struct writer {
    struct byte_sink sink;
    z_stream zlib; /* its output goes into `chunk` */
    uint8_t chunk[CHUNK_SIZE];
    uint8_t row[MOST_ROW], repeat_row[MOST_ROW], repeat_piece[MOST_PIECE];
};

static void write_chunk(struct byte_sink sink, const char type[4], const void *bytes, size_t size)
{
    uint32_t length = htobe32((uint32_t)size);
    uint32_t crc = htobe32(crc32_update(crc32_update(0, (const uint8_t *)type, 4), bytes, size));
    sink.write(sink.target, &length, sizeof length);
    sink.write(sink.target, type, 4);
    sink.write(sink.target, bytes, size);
    sink.write(sink.target, &crc, sizeof crc);
}

static void write_head(struct byte_sink sink, uint32_t width, uint32_t height)
{
    uint8_t header[13] = {[8] = 8, COLOUR_RGB};
    memcpy(header, (uint32_t[]){htobe32(width), htobe32(height)}, 8);
    sink.write(sink.target, "\x89PNG\r\n\x1a\n", 8);
    write_chunk(sink, "IHDR", header, sizeof header);
}

static void start_chunk(struct writer *writer)
{
    writer->zlib.next_out = writer->chunk;
    writer->zlib.avail_out = CHUNK_SIZE;
}

/* Afterwards the chunk has room for a piece. */
static void make_room(struct writer *writer)
{
    if (writer->zlib.avail_out > MOST_PIECE)
        return;
    write_chunk(writer->sink, "IDAT", writer->chunk, CHUNK_SIZE - writer->zlib.avail_out);
    start_chunk(writer);
}

static void add_piece(struct writer *writer, const void *bytes, size_t size)
{
    make_room(writer);
    memcpy(writer->zlib.next_out, bytes, size);
    writer->zlib.next_out += size;
    writer->zlib.avail_out -= (uInt)size;
}

static void add_compressed(struct writer *writer, const uint8_t *bytes, size_t size, int flush)
{
    writer->zlib.next_in = bytes;
    writer->zlib.avail_in = (uInt)size;
    do {
        make_room(writer);
        deflate(&writer->zlib, flush);
    } while (writer->zlib.avail_out == 0);
}

/* Goes by how often two differences between rows, taken at random, are equal. Noise is not worth
 * compressing, and a photograph is not worth searching for more than runs. */
static void choose_effort(z_stream *zlib, const uint8_t *rgb, size_t stride, size_t height)
{
    size_t size = stride * (height - 1), pairs = PROBE_SAMPLES * PROBE_SAMPLES / 2, equal = 0;
    uint32_t seen[256] = {0};
    for (uint32_t i = 0; i < PROBE_SAMPLES && size >= PROBE_SAMPLES; i++) {
        size_t at = (uint64_t)(i * 0x9e3779b9u) * size >> 32;
        equal += seen[(uint8_t)(rgb[at + stride] - rgb[at])]++;
    }
    bool noise = equal > 0 && 64 * equal < pairs, photograph = !noise && 8 * equal < pairs;
    deflateParams(zlib, noise ? Z_NO_COMPRESSION : Z_BEST_SPEED,
                  photograph ? Z_RLE : Z_DEFAULT_STRATEGY);
}

VECTORISED static void subtract_rows(const uint8_t *row, const uint8_t *above, size_t size,
                                     uint8_t *restrict difference)
{
    for (size_t i = 0; i < size; i++)
        difference[i] = (uint8_t)(row[i] - above[i]);
}

/* A full flush ends on a whole byte, and what follows refers to nothing before it. So the stream
 * may be cut there, and a piece put in. */
static void write_rows(struct writer *writer, const uint8_t *rgb, size_t stride, uint32_t height)
{
    size_t size = 1 + stride;
    writer->row[0] = writer->repeat_row[0] = FILTER_UP;
    start_chunk(writer);
    add_compressed(writer, writer->repeat_row, size, Z_FULL_FLUSH);
    size_t piece_size = CHUNK_SIZE - writer->zlib.avail_out;
    assert(piece_size <= MOST_PIECE);
    memcpy(writer->repeat_piece, writer->chunk, piece_size);
    choose_effort(&writer->zlib, rgb, stride, height);

    start_chunk(writer);
    add_piece(writer, "\x78\x01", 2); /* zlib's header */
    uint32_t adler = 1;
    bool flushed = true;
    const uint8_t *above = writer->repeat_row + 1;
    for (uint32_t y = 0; y < height; y++, above = rgb, rgb += stride) {
        bool repeats = memcmp(rgb, above, stride) == 0;
        if (repeats && !flushed)
            add_compressed(writer, NULL, 0, Z_FULL_FLUSH);
        if (repeats) {
            add_piece(writer, writer->repeat_piece, piece_size);
        } else {
            subtract_rows(rgb, above, stride, writer->row + 1);
            add_compressed(writer, writer->row, size, Z_NO_FLUSH);
        }
        adler = libdeflate_adler32(adler, repeats ? writer->repeat_row : writer->row, size);
        flushed = repeats;
    }
    add_compressed(writer, NULL, 0, Z_FINISH);
    add_piece(writer, &(uint32_t){htobe32(adler)}, sizeof adler);
    write_chunk(writer->sink, "IDAT", writer->chunk, CHUNK_SIZE - writer->zlib.avail_out);
}

int encode_png(const uint8_t *rgb, uint32_t width, uint32_t height, struct byte_sink sink,
               panelsim_error *error)
{
    struct writer *writer = allocate(1, sizeof *writer, error);
    if (!writer)
        return -1;
    writer->sink = sink;
    bool ready = deflateInit2(&writer->zlib, Z_BEST_SPEED, Z_DEFLATED, -MAX_WBITS, MEMORY_LEVEL,
                              Z_RLE) == Z_OK;
    if (ready) {
        write_head(sink, width, height);
        write_rows(writer, rgb, 3 * (size_t)width, height);
        write_chunk(sink, "IEND", "", 0);
        deflateEnd(&writer->zlib);
    }
    free(writer);
    return ready ? 0 : error_memory(error);
}
