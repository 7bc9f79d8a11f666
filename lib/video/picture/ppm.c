/* Netpbm's colour images: P6 in binary and P3 as plain text. */
#include <stdlib.h>

#include "video/picture/codec.h"

struct reader {
    FILE *file;
    const char *path;
    panelsim_error *error;
    bool plain;
    unsigned long line, number_line;
    size_t number_bytes; /* taken for this number, with the blanks and comments before it */
    uint32_t maxval;
    uint16_t widened[SAMPLE16_MAX + 1];
    uint8_t bytes[LIMIT_ACTIVE * 3 * 2];
    uint32_t samples[LIMIT_ACTIVE * 3];
};

static bool is_space(int c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static int next_byte(struct reader *reader)
{
    return ++reader->number_bytes > LIMIT_TEXT_BYTES ? EOF : getc_unlocked(reader->file);
}

/* A comment reads as the line end that closes it. */
static int next_character(struct reader *reader)
{
    int c = next_byte(reader);
    if (c == '#')
        while (c != EOF && c != '\n' && c != '\r')
            c = next_byte(reader);
    reader->line += c == '\n';
    return c;
}

static int fail_short(const struct reader *reader)
{
    return error_set(reader->error, "%s: %s", reader->path, image_read_failure(reader->file));
}

/* Also takes the one blank that follows the number. */
static int read_number(struct reader *reader, const char *what, uint32_t *number)
{
    int c;
    reader->number_bytes = 0;
    do
        c = next_character(reader);
    while (is_space(c));
    bool missing = c == EOF;
    reader->number_line = reader->line;
    uint64_t value = 0;
    for (; c >= '0' && c <= '9'; c = next_character(reader))
        value = MIN(value * 10 + (unsigned)(c - '0'), UINT32_MAX);
    if (reader->number_bytes > LIMIT_TEXT_BYTES)
        return error_set(reader->error, "%s:%lu: the text of %s is longer than the limit of %d MiB",
                         reader->path, reader->number_line, what, LIMIT_TEXT_BYTES >> 20);
    if (missing)
        return fail_short(reader);
    if (c != EOF && !is_space(c))
        return error_set(reader->error, "%s:%lu: %s is not a whole number", reader->path,
                         reader->number_line, what);
    *number = (uint32_t)value;
    return 0;
}

static int read_plain_row(struct reader *reader, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (read_number(reader, "a sample", &reader->samples[i]))
            return -1;
        if (reader->samples[i] > reader->maxval)
            return error_set(reader->error, "%s:%lu: sample %u is over the maxval of %u",
                             reader->path, reader->number_line, reader->samples[i], reader->maxval);
    }
    return 0;
}

static int read_binary_row(struct reader *reader, size_t count)
{
    bool wide = reader->maxval > UINT8_MAX;
    const uint8_t *bytes = reader->bytes;
    if (fread(reader->bytes, wide ? 2 : 1, count, reader->file) != count)
        return fail_short(reader);
    for (size_t i = 0; i < count; i++) {
        reader->samples[i] = wide ? bytes[2 * i] << 8 | bytes[2 * i + 1] : bytes[i];
        if (reader->samples[i] > reader->maxval)
            return error_set(reader->error, "%s: sample %u is over the maxval of %u", reader->path,
                             reader->samples[i], reader->maxval);
    }
    return 0;
}

static int read_header(struct reader *reader, struct image *image)
{
    uint32_t width, height;
    if (read_number(reader, "the width", &width) || read_number(reader, "the height", &height))
        return -1;
    if (image_allocate(image, width, height, reader->error))
        return error_prefix(reader->error, "%s", reader->path);
    if (read_number(reader, "the maxval", &reader->maxval))
        return -1;
    uint32_t maxval = reader->maxval;
    if (maxval < 1 || maxval > SAMPLE16_MAX)
        return error_set(reader->error, "%s:%lu: the maxval must be 1 to %d, not %u", reader->path,
                         reader->number_line, SAMPLE16_MAX, maxval);
    for (uint32_t sample = 0; sample <= maxval; sample++)
        reader->widened[sample] = (uint16_t)((sample * SAMPLE16_MAX + maxval / 2) / maxval);
    return 0;
}

static int read_pixels(struct reader *reader, const struct image *image)
{
    const uint16_t *widened = reader->widened;
    size_t count = (size_t)image->width * 3;
    pixel_t *pixel = image->pixels;
    for (uint32_t y = 0; y < image->height; y++) {
        if (reader->plain ? read_plain_row(reader, count) : read_binary_row(reader, count))
            return -1;
        for (const uint32_t *rgb = reader->samples; rgb < reader->samples + count; rgb += 3)
            *pixel++ = pixel_from_rgb16(widened[rgb[0]], widened[rgb[1]], widened[rgb[2]]);
    }
    return 0;
}

int decode_ppm(FILE *file, const char *path, bool plain, struct image *image, panelsim_error *error)
{
    struct reader *reader = allocate(1, sizeof *reader, error);
    if (!reader)
        return -1;
    reader->file = file;
    reader->path = path;
    reader->error = error;
    reader->plain = plain;
    reader->line = 1;
    int status = read_header(reader, image) ? -1 : read_pixels(reader, image);
    free(reader);
    return status;
}

void encode_ppm(const uint8_t *rgb, uint32_t width, uint32_t height, struct byte_sink sink)
{
    char header[40];
    int length = snprintf(header, sizeof header, "P6\n%u %u\n255\n", width, height);
    sink.write(sink.target, header, (size_t)length);
    sink.write(sink.target, rgb, (size_t)width * height * 3);
}
