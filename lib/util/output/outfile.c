#include "util/output/outfile.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

#include "util/output/destination.h"
#include "util/text/ascii.h"

enum { BUFFER_SIZE = 64 << 10, GZIP_WINDOW_BITS = 16 + MAX_WBITS, GZIP_MEMORY_LEVEL = 8 };

struct outfile {
    struct destination destination;
    struct destination spool; /* open only for a seekable file that is written in place */
    int failure;              /* the first errno value */
    bool compressed;
    z_stream gzip;
    size_t used;
    uint8_t buffer[BUFFER_SIZE], packed[BUFFER_SIZE];
    char path[];
};

bool path_ends_with(const char *path, const char *ending)
{
    size_t length = strlen(path), count = strlen(ending);
    if (length < count)
        return false;
    for (const char *c = path + length - count; *c; c++, ending++)
        if (ascii_lower(*c) != *ending)
            return false;
    return true;
}

static struct outfile *create(const char *path, panelsim_error *error)
{
    struct outfile *file = allocate(1, sizeof *file + strlen(path) + 1, error);
    if (!file)
        return NULL;
    memcpy(file->path, path, strlen(path) + 1);
    file->spool.fd = -1;
    file->failure = destination_open(&file->destination, path);
    if (!outfile_status(file, error))
        return file;
    outfile_discard(file);
    return NULL;
}

struct outfile *outfile_open(const char *path, panelsim_error *error)
{
    struct outfile *file = create(path, error);
    if (!file || !path_ends_with(path, ".gz"))
        return file;
    /* zlib's own gzip header holds neither a name nor a time. */
    file->compressed = deflateInit2(&file->gzip, Z_BEST_SPEED, Z_DEFLATED, GZIP_WINDOW_BITS,
                                    GZIP_MEMORY_LEVEL, Z_DEFAULT_STRATEGY) == Z_OK;
    if (file->compressed)
        return file;
    outfile_discard(file);
    (void)error_memory(error);
    return NULL;
}

struct outfile *outfile_open_seekable(const char *path, panelsim_error *error)
{
    struct outfile *file = create(path, error);
    int failure = file && file->destination.in_place ? destination_open_scratch(&file->spool) : 0;
    if (!failure)
        return file;
    error_format(error, "%s: cannot make a temporary file: %s", path, strerror(failure));
    outfile_discard(file);
    return NULL;
}

static void store(struct outfile *file, const void *bytes, size_t size)
{
    if (!file->failure && size)
        file->failure = destination_write(&file->destination, -1, bytes, size);
}

static void store_compressed(struct outfile *file, const uint8_t *bytes, uInt size, int flush)
{
    file->gzip.next_in = bytes;
    file->gzip.avail_in = size;
    do {
        file->gzip.next_out = file->packed;
        file->gzip.avail_out = BUFFER_SIZE;
        deflate(&file->gzip, flush);
        store(file, file->packed, BUFFER_SIZE - file->gzip.avail_out);
    } while (!file->gzip.avail_out && !file->failure);
}

static void flush_buffer(struct outfile *file, int gzip_flush)
{
    if (file->compressed)
        store_compressed(file, file->buffer, (uInt)file->used, gzip_flush);
    else
        store(file, file->buffer, file->used);
    file->used = 0;
}

void outfile_write(struct outfile *file, const void *bytes, size_t size)
{
    /* zlib always gets whole buffers, so its output does not depend on how writes were cut. */
    if (size >= BUFFER_SIZE && !file->compressed) {
        flush_buffer(file, Z_NO_FLUSH);
        store(file, bytes, size);
        return;
    }
    for (size_t done = 0; done < size && !file->failure;) {
        size_t part = MIN(size - done, BUFFER_SIZE - file->used);
        memcpy(file->buffer + file->used, (const uint8_t *)bytes + done, part);
        file->used += part;
        done += part;
        if (file->used == BUFFER_SIZE)
            flush_buffer(file, Z_NO_FLUSH);
    }
}

void outfile_write_at(struct outfile *file, int64_t offset, const void *bytes, size_t size)
{
    const struct destination *seekable = file->spool.fd >= 0 ? &file->spool : &file->destination;
    if (!file->failure)
        file->failure = destination_write(seekable, offset, bytes, size);
}

int outfile_status(const struct outfile *file, panelsim_error *error)
{
    if (file->failure)
        return error_set(error, "%s: cannot write: %s", file->path, strerror(file->failure));
    return 0;
}

static void send_spool(struct outfile *file)
{
    while (!file->failure) {
        ssize_t size = read(file->spool.fd, file->buffer, BUFFER_SIZE);
        if (size == 0)
            return;
        if (size > 0)
            store(file, file->buffer, (size_t)size);
        else if (errno != EINTR)
            file->failure = errno;
    }
}

int outfile_commit(struct outfile *file, panelsim_error *error)
{
    flush_buffer(file, Z_FINISH);
    if (file->spool.fd >= 0)
        send_spool(file);
    if (!file->failure)
        file->failure = destination_publish(&file->destination);
    int status = outfile_status(file, error);
    outfile_discard(file);
    return status;
}

void outfile_discard(struct outfile *file)
{
    if (!file)
        return;
    if (file->compressed)
        deflateEnd(&file->gzip);
    destination_close(&file->spool);
    destination_close(&file->destination);
    free(file);
}

int outfile_save(const char *path, const void *bytes, size_t size, panelsim_error *error)
{
    struct outfile *file = outfile_open(path, error);
    if (!file)
        return -1;
    outfile_write(file, bytes, size);
    return outfile_commit(file, error);
}
