/* The faults that the setting "fault" asks for, made definite for one link and mode. */
#pragma once

#include "video/limit.h"
#include "video/link.h"
#include "video/mode.h"

/* In the order in which they act, but that those of the picture act before all the rest. */
enum fault_kind {
    FAULT_MAPPING,
    FAULT_CHANNEL_COUNT,
    FAULT_INVERT_DE,
    FAULT_MIRROR,
    FAULT_SLOT_OFFSET,
    FAULT_SWAP_CHANNELS,
    FAULT_SWAP_PAIRS,
    FAULT_SWAP_LANES,
    FAULT_INVERT_PAIR,
    FAULT_OPEN_PAIR,
    FAULT_SHORT_LINE,
    FAULT_LONG_LINE,
    FAULT_DROP_LINE,
    FAULT_DE_GLITCH,
    FAULT_CLOCK_OFFSET,
    FAULT_SPREAD_SPECTRUM,
    FAULT_JITTER,
    FAULT_SKEW,
    FAULT_LINK_LOSS,
    FAULT_BIT_ERRORS,
    FAULT_SCRAMBLER_SEED,
    FAULT_MISSING_SR,
    FAULT_MSA_MISMATCH,
    FAULT_WRONG_MVID,
    FAULT_BAD_TU,
    FAULT_MISSING_BE,
    FAULT_CLOCK_SWITCH,
    FAULT_FRAME_LATE,
    FAULT_LINE_SHIFT,
    FAULT_FLIP,
    FAULT_PIXEL_SHIFT,
    FAULT_COLOUR_DELAY,
    FAULT_SPLIT_HALVES,
    FAULT_CHANNEL_DELAY,
    FAULT_CHANNEL_COPY,
    FAULT_NO_PIXELS,
    FAULT_SWAP_COLOURS,
    FAULT_BIT_ALIGNMENT,
    FAULT_BIT_ORDER,
    FAULT_NEGATIVE,
    FAULT_STUCK_BIT,
    FAULT_NO_BLANKING,
    FAULT_PACKET_PARITY,
    FAULT_PSR_UNASKED,
    FAULT_PSR_LATE,
    FAULT_PSR_CRC,
    FAULT_KIND_COUNT
};

enum msa_field { MSA_H_ACTIVE, MSA_H_TOTAL, MSA_V_ACTIVE, MSA_V_TOTAL };

enum { FLIP_HORIZONTAL = 1, FLIP_VERTICAL = 2 };

enum { MOST_FAULTS = 32, MOST_SKEW_BITS = 1000 };

typedef uint64_t fault_set;
_Static_assert(FAULT_KIND_COUNT < 64, "a fault_set has a bit for each kind");

#define FAULT_BIT(kind) ((fault_set)1 << (kind))
#define FAULT_RANGE(first, last) (FAULT_BIT((last) + 1) - FAULT_BIT(first))
#define PIXEL_FAULTS FAULT_RANGE(FAULT_FRAME_LATE, FAULT_STUCK_BIT)
#define COLUMN_FAULTS FAULT_RANGE(FAULT_FLIP, FAULT_CHANNEL_COPY)
#define SAMPLE_FAULTS FAULT_RANGE(FAULT_NO_PIXELS, FAULT_STUCK_BIT)
#define PSR_FAULTS FAULT_RANGE(FAULT_PSR_UNASKED, FAULT_PSR_CRC)
#define EDGE_FAULTS (FAULT_BIT(FAULT_JITTER) | FAULT_BIT(FAULT_SKEW))
#define RATE_FAULTS (FAULT_BIT(FAULT_CLOCK_OFFSET) | FAULT_BIT(FAULT_SPREAD_SPECTRUM))
#define FROM_START INT64_MIN

struct fault {
    enum fault_kind kind;
    int64_t start;     /* in lines from the first of frame 0, or FROM_START */
    unsigned pins[2];  /* as bits of a wave_step's levels */
    unsigned parts[3]; /* of the picture: colours, a colour and its bit, or channels or lanes */
    int64_t amount;    /* pixels, bits, picoseconds, or the value to send */
    double ratio;      /* of a frequency, of Mvid, or of bits in error */
    double hz;
};

struct faults {
    struct fault items[MOST_FAULTS]; /* by kind, then by start, then as given */
    size_t count;
    fault_set kinds;
    struct link sent;   /* the source's link once all its format faults have begun */
    struct link widest; /* with the most pairs and channels that it has at any time */
    uint32_t pins;      /* that the source drives */
};

/* What faults are aimed at, which gives them their defaults and their limits. */
struct fault_target {
    struct link link;
    struct mode mode;
    struct limit clock_mhz; /* the panel's */
    int64_t frames;
    bool endless; /* the run does not stop at `frames` */
    struct faults *faults;
};

/* Fills in `target->faults` from a line for each. `text` may be NULL. */
int faults_choose(const struct fault_target *target, const char *text, panelsim_error *error);

/* The one of this kind that starts last, or NULL. */
const struct fault *faults_find(const struct faults *faults, enum fault_kind kind);

/* The one of this kind that started last by a line, or NULL. */
const struct fault *faults_begun_by(const struct faults *faults, enum fault_kind kind,
                                    int64_t line);

/* The transient fault of this kind that falls on a line, or NULL. */
const struct fault *faults_on_line(const struct faults *faults, enum fault_kind kind, int64_t line);

/* The largest amount among those of a kind, or 0. */
int64_t faults_largest(const struct faults *faults, enum fault_kind kind);

/* The channels or lanes that the source deals its pixels to. */
static inline unsigned faults_ways(const struct faults *faults)
{
    return faults->sent.kind == LINK_EDP ? faults->sent.lanes : faults->sent.channels;
}
