/* The bytes of a capture, from a file or a pipe, gzipped or not, a buffer at a time. */
#pragma once

#include <zlib.h>

#include "util/notes.h"
#include "util/progress.h"

enum { INPUT_LONGEST_PIECE = 1 << 20 };

/* What a text reader must find whole in the buffer. */
enum input_piece { INPUT_WORDS, INPUT_LINES };

/* Errors give only the cause; input_blame() adds the place. */
struct input {
    const char *name;
    uint64_t line; /* kept by the reader; 0 where there are no lines */

    /* The unread bytes. Those before `whole` are whole pieces. Sixteen NULs follow `end`. */
    const char *at, *whole, *end;
    bool stopped; /* by the user, which looks like the end */
    bool cut;     /* the gzip stream has no proper end */

    const struct progress *progress;
    char *buffer;
    int fd;
    bool regular, drained;
    uint64_t file_start, file_offset, file_size;
    uint64_t offset; /* of `end` in the unpacked content */

    uint8_t *packed; /* NULL unless it is gzip */
    z_stream gzip;
    bool between_members;

    /* What cannot be read twice is copied to a temporary file, from the mark on. */
    int spool;
    bool marked;
    uint64_t mark_offset, mark_line, spool_size;
};

/* "-" is standard input. input_close() is needed even after a failure. */
int input_open(struct input *input, const char *path, const struct progress *progress,
               panelsim_error *error);

/* The same for a copy of `fd`, from `offset` on. */
int input_open_part(struct input *input, int fd, uint64_t offset, const struct input *outer,
                    panelsim_error *error);
void input_close(struct input *input);

/* Reads until `count` bytes are unread, or the input ends. */
int input_need(struct input *input, size_t count, panelsim_error *error);

/* Reads until `whole` has moved on. Returns 1, or 0 at the end. */
int input_more(struct input *input, enum input_piece piece, panelsim_error *error);

/* Remembers a place, and goes back to it once. A later mark must be at the same place. */
int input_mark(struct input *input, panelsim_error *error);
void input_rewind(struct input *input);

/* All that is unread, as bytes `start` to `end` of a seekable file that `input` owns. */
struct file_part {
    int fd;
    uint64_t start, end;
};
int input_as_file(struct input *input, struct file_part *part, panelsim_error *error);

static inline uint64_t input_position(const struct input *input)
{
    return input->offset - (uint64_t)(input->end - input->at);
}

/* Puts "FILE:LINE: " before the error, and returns -1. */
int input_blame(const struct input *input, panelsim_error *error);

/* Warns that the input ends too soon, unless it is the user who stopped it. */
void input_note_cut(const struct input *input, struct notes *notes);

/* Sets the error to "'WORD' PROBLEM", or names a byte that cannot be shown. The macro gives -1. */
void input_describe_word(const char *word, const char *problem, panelsim_error *error);
#define input_refuse_word(word, problem, error) (input_describe_word(word, problem, error), -1)
