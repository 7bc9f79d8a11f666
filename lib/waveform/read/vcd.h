/* What the two halves of the VCD reader share. */
#pragma once

#include "waveform/read/recording.h"

struct long_code {
    uint32_t text, length; /* in `code_text` */
    uint32_t variable;     /* plus one; 0 in a free slot */
};

struct vcd_reader {
    /* The variable of each identifier code, plus one. Codes of one or two bytes are the index. */
    uint32_t short_codes[1 << 16];
    struct long_code *long_codes;
    size_t long_count, long_capacity;
    struct buffer code_text;

    uint64_t tick;
    bool in_comment;
};

int vcd_read_header(struct recording *recording, panelsim_error *error);

/* The slot that holds this code, or the free one where it would go. */
struct long_code *vcd_long_code(const struct vcd_reader *vcd, const char *code, size_t length);

static inline size_t vcd_short_index(const char *code, size_t length)
{
    return (uint8_t)code[0] | (length == 2 ? (size_t)(uint8_t)code[1] << 8 : 0);
}

static inline const char *vcd_word_end(const char *word)
{
    while ((uint8_t)*word > ' ')
        word++;
    return word;
}

/* Moves past white space, but not past `whole`, and counts the lines. */
static inline const char *vcd_skip_space(const char *at, const char *whole, uint64_t *line)
{
    for (; at < whole && (uint8_t)*at <= ' '; at++)
        *line += *at == '\n';
    return at;
}
