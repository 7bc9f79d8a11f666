#include "util/text/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/buffer.h"

static bool is_standard_input(const char *path)
{
    return strcmp(path, "-") == 0;
}

const char *file_origin(const char *path)
{
    return is_standard_input(path) ? "standard input" : path;
}

static int system_error(panelsim_error *error)
{
    char reason[128];
    return error_set(error, "%s", strerror_r(errno, reason, sizeof reason));
}

static int too_large(panelsim_error *error)
{
    return error_set(error, "larger than the limit of %d MiB", LIMIT_TEXT_BYTES >> 20);
}

static int read_all(int file, struct buffer *bytes, panelsim_error *error)
{
    struct stat status;
    if (fstat(file, &status) < 0)
        return system_error(error);
    if (S_ISDIR(status.st_mode))
        return error_set(error, "is a directory, not a file");
    if (S_ISREG(status.st_mode) && status.st_size > LIMIT_TEXT_BYTES)
        return too_large(error);

    while (!bytes->failed) {
        char block[16384];
        ssize_t count = read(file, block, sizeof block);
        if (count == 0)
            return 0;
        /* EINTR too: a handler without SA_RESTART asks for that, so that Ctrl-C ends the wait. */
        if (count < 0)
            return system_error(error);
        if (bytes->length + (size_t)count > LIMIT_TEXT_BYTES)
            return too_large(error);
        buffer_add(bytes, block, (size_t)count);
    }
    return error_memory(error);
}

uint8_t *file_read(const char *path, size_t *size, panelsim_error *error)
{
    struct buffer bytes = {0};
    int file = is_standard_input(path) ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    int result = file < 0 ? system_error(error) : read_all(file, &bytes, error);
    if (file >= 0 && !is_standard_input(path))
        close(file);
    if (result < 0) {
        buffer_free(&bytes);
        error_add_context(error, "%s", file_origin(path));
        return NULL;
    }
    *size = bytes.length;
    return (uint8_t *)buffer_take(&bytes, error);
}
