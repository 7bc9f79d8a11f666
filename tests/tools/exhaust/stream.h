/* Sound streams of tiny modes, bit by bit, with what each part of them is for. */
#pragma once

#include "protocol/edp_symbol.h"
#include "protocol/lvds_word.h"
#include "support/jobs.h"

enum { STREAM_FRAMES = 4, STREAM_CLOCKS = 4000, STREAM_PINS = 2 * LVDS_CHANNEL_PINS };
enum { WIDEST_LINE = 64, MOST_LINES = 10 };

struct span {
    unsigned active, front, sync, back;
};

static inline unsigned span_total(const struct span *span)
{
    return span->active + span->front + span->sync + span->back;
}

struct specimen {
    const char *name;
    const char *link_rows; /* of its panel file */
    struct link link;
    bool uses_syncs;
    struct span h, v;    /* in pixels and lines */
    unsigned mvid, nvid; /* pixels to link clocks */
};

/* In symbols. TPS2 repeats after ten. */
struct training {
    unsigned tps1, tps2;
};

enum role {
    ROLE_TRAINING,
    ROLE_CONTROL,
    ROLE_VBID,
    ROLE_MVID,
    ROLE_MAUD,
    ROLE_DUMMY, /* in blanking, and as fill */
    ROLE_PIXEL,
    ROLE_PADDING,
    ROLE_MSA, /* and on: a role for each of its bytes */
};

/* In link clocks. */
struct frame_marks {
    size_t needs; /* a panel that starts no later than this must see the frame */
    size_t start; /* of DE, or BE on lane 0 */
    size_t end;   /* after its last pixel on lane 0 */
};

struct stream {
    const struct specimen *specimen;
    struct training training;
    pixel_t picture[MOST_LINES][WIDEST_LINE];
    const char *settings; /* name its panel and its picture */

    double clock_hz;
    unsigned clock_bits, line_clocks;
    uint32_t pins; /* a bit for each LVDS pin or eDP lane */
    size_t clocks;
    struct frame_marks frames[STREAM_FRAMES + 1]; /* the last is only begun */
    uint16_t bits[STREAM_CLOCKS][STREAM_PINS];    /* the lowest is first on the wire */

    uint16_t symbols[EDP_MAX_LANES][STREAM_CLOCKS]; /* scrambled */
    uint8_t roles[EDP_MAX_LANES][STREAM_CLOCKS];
};

static inline bool is_edp(const struct stream *stream)
{
    return stream->specimen->link.kind == LINK_EDP;
}

void stream_make(struct stream *stream, const struct specimen *specimen, struct training training,
                 uint64_t seed);

/* Works out a lane's bits from its symbols. */
void stream_encode(struct stream *stream, unsigned lane);

/* Between an LVDS word's byte and a stream's bits, either way. */
unsigned reverse_seven(unsigned bits);
