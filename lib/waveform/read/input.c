#include "waveform/read/input.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/text/ascii.h"

enum {
    CHUNK = 128 << 10, /* stays in the cache */
    PADDING = 16,
    LONGEST_QUOTE = 40,
    POLL_MS = 200,
    GZIP_WINDOW = 16 + MAX_WBITS,
    GZIP_MAGIC = 0x1f,
};

static int system_error(panelsim_error *error)
{
    return error_set(error, "%s", strerror(errno));
}

static int spool_error(panelsim_error *error)
{
    return error_set(error, "cannot use a temporary file (see TMPDIR): %s", strerror(errno));
}

static bool may_go_on(struct input *input)
{
    double done = input->file_size ? fmin(1, (double)input->file_offset / (double)input->file_size)
                                   : (double)NAN;
    input->stopped = input->stopped || !progress_report(input->progress, done);
    return !input->stopped;
}

static ssize_t read_raw(struct input *input, void *to, panelsim_error *error)
{
    while (!input->drained && may_go_on(input)) {
        struct pollfd waiting = {.fd = input->fd, .events = POLLIN};
        int ready = input->regular ? 1 : poll(&waiting, 1, POLL_MS);
        if (ready == 0)
            continue;
        ssize_t size = ready < 0        ? -1
                       : input->regular ? pread(input->fd, to, CHUNK, (off_t)input->file_offset)
                                        : read(input->fd, to, CHUNK);
        if (size < 0 && errno != EINTR && errno != EAGAIN)
            return system_error(error);
        if (size >= 0) {
            input->file_offset += (uint64_t)size;
            input->drained = size == 0 && !input->regular;
            return size;
        }
    }
    return 0;
}

static ssize_t read_gzip(struct input *input, char *to, panelsim_error *error)
{
    z_stream *gzip = &input->gzip;
    gzip->next_out = (Bytef *)to;
    gzip->avail_out = CHUNK;
    while (may_go_on(input)) {
        if (input->between_members && gzip->avail_in) {
            /* As for gzip itself, what follows the last member is padding. */
            if (*gzip->next_in != GZIP_MAGIC)
                return 0;
            inflateReset(gzip);
            input->between_members = false;
        }
        int status = input->between_members ? Z_OK : inflate(gzip, Z_NO_FLUSH);
        if (status == Z_STREAM_END)
            input->between_members = true;
        else if (status == Z_MEM_ERROR)
            return error_memory(error);
        else if (status != Z_OK && status != Z_BUF_ERROR)
            return error_set(error, "the gzip data is damaged: %s",
                             gzip->msg ? gzip->msg : zError(status));
        if (gzip->avail_out < CHUNK)
            return CHUNK - gzip->avail_out;
        if (gzip->avail_in)
            continue;
        ssize_t size = read_raw(input, input->packed, error);
        if (size <= 0) {
            input->cut = !input->between_members;
            return size;
        }
        gzip->next_in = input->packed;
        gzip->avail_in = (uInt)size;
    }
    return 0;
}

static int add_to_spool(struct input *input, const char *bytes, size_t size, panelsim_error *error)
{
    for (size_t done = 0; done < size;) {
        ssize_t written = write(input->spool, bytes + done, size - done);
        if (written < 0 && errno != EINTR)
            return spool_error(error);
        done += (size_t)MAX(written, 0);
    }
    input->spool_size += size;
    return 0;
}

static ssize_t read_content(struct input *input, char *to, panelsim_error *error)
{
    uint64_t past_mark = input->offset - input->mark_offset;
    if (past_mark < input->spool_size) {
        ssize_t size = may_go_on(input) ? pread(input->spool, to, CHUNK, (off_t)past_mark) : 0;
        return size < 0 ? spool_error(error) : size;
    }
    ssize_t size = input->packed ? read_gzip(input, to, error) : read_raw(input, to, error);
    if (size > 0 && input->marked && input->spool >= 0 &&
        add_to_spool(input, to, (size_t)size, error) < 0)
        return -1;
    return size;
}

static ssize_t fill(struct input *input, panelsim_error *error)
{
    size_t kept = (size_t)(input->end - input->at);
    if (kept > INPUT_LONGEST_PIECE)
        return error_set(error, "a word or row is longer than the limit of 1 MiB");
    memmove(input->buffer, input->at, kept);
    ssize_t size = read_content(input, input->buffer + kept, error);
    size_t added = (size_t)MAX(size, 0);
    memset(input->buffer + kept + added, 0, PADDING);
    input->at = input->whole = input->buffer;
    input->end = input->buffer + kept + added;
    input->offset += added;
    return size;
}

int input_need(struct input *input, size_t count, panelsim_error *error)
{
    ssize_t size = 1;
    while (size > 0 && (size_t)(input->end - input->at) < count)
        size = fill(input, error);
    return size < 0 ? -1 : 0;
}

static bool ends_piece(char c, enum input_piece piece)
{
    return piece == INPUT_LINES ? c == '\n' || c == '\r' : (uint8_t)c <= ' ';
}

int input_more(struct input *input, enum input_piece piece, panelsim_error *error)
{
    size_t searched = input->whole > input->at ? (size_t)(input->whole - input->at) : 0;
    for (;;) {
        for (const char *last = input->end; last > input->at + searched; last--) {
            if (ends_piece(last[-1], piece)) {
                input->whole = last;
                return 1;
            }
        }
        searched = (size_t)(input->end - input->at);
        ssize_t size = fill(input, error);
        if (size <= 0)
            return (int)size;
    }
}

static int start_gzip(struct input *input, panelsim_error *error)
{
    size_t size = (size_t)(input->end - input->at);
    if (!(input->packed = allocate(MAX(size, CHUNK), 1, error)))
        return -1;
    input->gzip.next_in = memcpy(input->packed, input->at, size);
    input->gzip.avail_in = (uInt)size;
    input->end = input->at;
    input->offset = 0;
    return inflateInit2(&input->gzip, GZIP_WINDOW) == Z_OK ? 0 : error_memory(error);
}

/* An `offset` of -1 is wherever the descriptor stands. */
static int start(struct input *input, off_t offset, panelsim_error *error)
{
    struct stat status;
    if (input->fd < 0 || fstat(input->fd, &status) < 0)
        return system_error(error);
    input->regular = S_ISREG(status.st_mode);
    if (input->regular) {
        input->file_size = (uint64_t)status.st_size;
        input->file_start = (uint64_t)(offset < 0 ? lseek(input->fd, 0, SEEK_CUR) : offset);
        input->file_offset = input->file_start;
    }
    input->buffer = allocate(INPUT_LONGEST_PIECE + CHUNK + PADDING, 1, error);
    input->at = input->whole = input->end = input->buffer;
    if (!input->buffer || input_need(input, 2, error) < 0)
        return -1;
    return memcmp(input->at, "\x1f\x8b", 2) == 0 ? start_gzip(input, error) : 0;
}

int input_open(struct input *input, const char *path, const struct progress *progress,
               panelsim_error *error)
{
    bool standard = strcmp(path, "-") == 0;
    *input = (struct input){
        .name = standard ? "standard input" : path,
        .progress = progress,
        .spool = -1,
        /* Without O_NONBLOCK, a named pipe with no writer could not be given up on. */
        .fd = standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                       : open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK),
    };
    return start(input, -1, error);
}

int input_open_part(struct input *input, int fd, uint64_t offset, const struct input *outer,
                    panelsim_error *error)
{
    *input = (struct input){.name = outer->name,
                            .progress = outer->progress,
                            .spool = -1,
                            .fd = fcntl(fd, F_DUPFD_CLOEXEC, 0)};
    return start(input, (off_t)offset, error);
}

void input_close(struct input *input)
{
    if (!input->name)
        return;
    if (input->packed)
        inflateEnd(&input->gzip);
    if (input->fd >= 0)
        close(input->fd);
    if (input->spool >= 0)
        close(input->spool);
    free(input->packed);
    free(input->buffer);
}

int input_mark(struct input *input, panelsim_error *error)
{
    input->marked = true;
    input->mark_offset = input_position(input);
    input->mark_line = input->line;
    if (input->spool >= 0 || (input->regular && !input->packed))
        return 0;

    const char *folder = getenv("TMPDIR");
    char path[4096];
    snprintf(path, sizeof path, "%s/panelsim-XXXXXX", folder && folder[0] ? folder : "/tmp");
    input->spool = mkostemp(path, O_CLOEXEC);
    if (input->spool < 0)
        return spool_error(error);
    unlink(path);
    return add_to_spool(input, input->at, (size_t)(input->end - input->at), error);
}

void input_rewind(struct input *input)
{
    input->marked = false;
    input->at = input->whole = input->end;
    input->offset = input->mark_offset;
    input->line = input->mark_line;
    if (input->spool < 0)
        input->file_offset = input->file_start + input->offset;
}

int input_as_file(struct input *input, struct file_part *part, panelsim_error *error)
{
    if (input_mark(input, error) < 0)
        return -1;
    if (input->spool < 0) {
        *part =
            (struct file_part){input->fd, input->file_start + input->mark_offset, input->file_size};
        return 0;
    }
    ssize_t size;
    do {
        input->at = input->end;
        size = fill(input, error);
    } while (size > 0);
    *part = (struct file_part){input->spool, 0, input->spool_size};
    return (int)size;
}

int input_blame(const struct input *input, panelsim_error *error)
{
    if (!input->line)
        return error_prefix(error, "%s", input->name);
    return error_prefix(error, "%s:%llu", input->name, (unsigned long long)input->line);
}

void input_note_cut(const struct input *input, struct notes *notes)
{
    if (!input->stopped)
        notes_add(notes, "warning: the capture is cut off in line %llu; all before that is decoded",
                  (unsigned long long)input->line);
}

void input_describe_word(const char *word, const char *problem, panelsim_error *error)
{
    int length = 0;
    while (length < LONGEST_QUOTE && word[length] > ' ' && word[length] <= '~')
        length++;
    uint8_t next = (uint8_t)word[length];
    if (length && (length == LONGEST_QUOTE || strchr(ASCII_SPACES, next)))
        error_format(error, "'%.*s' %s", length, word, problem);
    else
        error_format(error, "a word with the byte 0x%02x %s", next, problem);
}
