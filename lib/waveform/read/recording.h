/* A waveform in either format, as a stream of changes of the bits that are probed. */
#pragma once

#include "waveform/read/catalogue.h"
#include "waveform/read/input.h"

enum { RECORDING_BATCH = 2048 };

/* Probes count from 1. Those of one variable are a list. */
struct probe {
    uint32_t position, next;
    uint32_t level;
};

struct bit_change {
    int64_t time_ps;
    uint32_t probe, level;
};

struct recording;

struct recording_format {
    int (*open)(struct recording *recording, panelsim_error *error);
    /* Adds changes until there are about RECORDING_BATCH. Returns 0 with the last, else 1. */
    int (*read)(struct recording *recording, panelsim_error *error);
    int (*mark)(struct recording *recording, panelsim_error *error);
    void (*rewind)(struct recording *recording);
    void (*close)(struct recording *recording); /* frees what `reader` holds */
};

extern const struct recording_format vcd_format, fst_format;

struct recording {
    const struct recording_format *format;
    void *reader;
    struct input *input;
    struct notes *notes;

    struct catalogue catalogue;
    char own_comment[160];                /* what follows "panelsim " in a comment of the header */
    uint64_t tick_ps, tick_fs, last_tick; /* `tick_ps` is 0 unless a tick is whole picoseconds */

    bool timescale_assumed;

    /* While `finds_grid` is set, the longest step that fits between all times after 0. */
    bool finds_grid;
    int64_t grid_ps, grid_start_ps;

    struct probe *probes;
    struct bit_change *changes;
    size_t change_count;
    int64_t now_ps;
};

/* Reads the header. The errors of these functions name the file. */
struct recording *recording_open(const struct recording_format *format, struct input *input,
                                 struct notes *notes, panelsim_error *error);
void recording_free(struct recording *recording);

/* Makes bits[n] probe n + 1, in place of all earlier probes. Each starts as Z. */
int recording_probe(struct recording *recording, const struct bit *bits, size_t count,
                    panelsim_error *error);

/* Replaces `changes` with the next batch, which may be empty. Returns 0 with the last, else 1. */
int recording_read(struct recording *recording, panelsim_error *error);

/* A recording that is marked before its first change can be rewound, once for each mark. */
int recording_mark(struct recording *recording, panelsim_error *error);
void recording_rewind(struct recording *recording);

/* ---- For the formats ---- */

/* A tick of `count` * 10^`exponent` seconds. */
int recording_set_timescale(struct recording *recording, uint64_t count, int exponent,
                            panelsim_error *error);
void recording_take_comment(struct recording *recording, const char *comment);

void recording_fit_grid(struct recording *recording, int64_t time_ps);

/* Refuses a time that is before the last or too late; recording_time() takes any other. */
int recording_refuse_time(uint64_t tick, uint64_t previous, panelsim_error *error);

static inline int64_t recording_time(const struct recording *recording, uint64_t tick)
{
    return (int64_t)(recording->tick_ps ? tick * recording->tick_ps
                                        : (tick * recording->tick_fs + 500) / 1000);
}

/* One more than the panelsim_level that a character stands for, or 0. */
extern const uint8_t level_codes[256];

/* Adds a change at `out` if the level is new, and returns where the next one goes. */
static inline struct bit_change *probe_set(struct probe *probes, uint32_t probe, uint32_t level,
                                           int64_t time_ps, struct bit_change *out)
{
    *out = (struct bit_change){time_ps, probe, level};
    out += probes[probe].level != level;
    probes[probe].level = level;
    return out;
}

/* The same for a list of probes and a value in characters, which is extended to the left if it is
 * short. NULL if a character is not a level. */
static inline struct bit_change *probes_set(struct probe *probes, uint32_t probe, const char *value,
                                            size_t length, int64_t time_ps, struct bit_change *out)
{
    for (; probe; probe = probes[probe].next) {
        bool given = probes[probe].position < length;
        uint32_t code =
            level_codes[(uint8_t)value[given ? length - 1 - probes[probe].position : 0]];
        if (!code)
            return NULL;
        uint32_t level = !given && code - 1 == PANELSIM_HIGH ? PANELSIM_LOW : code - 1;
        out = probe_set(probes, probe, level, time_ps, out);
    }
    return out;
}
