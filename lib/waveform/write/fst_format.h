/* The numbers of GTKWave's Fast Signal Trace format, for its writer and its reader.
 * A file is a row of blocks: a type byte, a 64-bit length that counts itself, and the content.
 * Fixed-size numbers are big-endian; a varint has seven bits a byte, the lowest first. */
#pragma once

enum fst_block_type {
    FST_BLOCK_HEADER = 0,
    FST_BLOCK_CHANGES = 1,
    FST_BLOCK_GEOMETRY = 3,
    FST_BLOCK_HIERARCHY_GZIP = 4,
    FST_BLOCK_CHANGES_ALIASED = 5,
    FST_BLOCK_HIERARCHY_LZ4 = 6,
    FST_BLOCK_HIERARCHY_LZ4_TWICE = 7,
    FST_BLOCK_CHANGES_SIGNED_INDEX = 8,
    FST_BLOCK_GZIP_WRAPPER = 254,
    FST_BLOCK_UNFINISHED = 255,
};

enum { FST_BLOCK_PREFIX = 9, FST_HEADER_SIZE = 330 };

/* What starts an entry of the hierarchy. All up to FST_LAST_VARIABLE are types of variable. */
enum fst_tag {
    FST_REAL = 3,
    FST_REAL_PARAMETER = 4,
    FST_WIRE = 16,
    FST_PORT = 18,
    FST_REALTIME = 20,
    FST_STRING = 21,
    FST_SHORTREAL = 29,
    FST_LAST_VARIABLE = 29,
    FST_ATTRIBUTE = 252,
    FST_ATTRIBUTE_END = 253,
    FST_SCOPE = 254,
    FST_SCOPE_END = 255,
};

/* How a part is packed. The letters are those in the file. */
enum { FST_STORED = 0, FST_ZLIB = 'Z', FST_LZ4 = '4', FST_FASTLZ = 'F' };
