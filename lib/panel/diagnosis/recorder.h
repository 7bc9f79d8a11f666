/* Keeps a stretch of the main link as it arrived, for a diagnosis. It records from the start, lets
 * go once video has come with no failure, and records again from the first failure. */
#pragma once

#include "protocol/block.h"

/* An unbroken part of what was recorded. */
struct excerpt {
    size_t start, length; /* in words of a row */
    struct bit_times times;
    uint32_t frame; /* of the picture, at its start */
    bool aligned;   /* as its first block was */
};

struct recorder {
    enum link_kind kind;
    unsigned rows; /* the panel's channels or lanes */
    bool paused;
    uint64_t *words[EDP_MAX_LANES];
    size_t capacities[EDP_MAX_LANES];

    struct excerpt longest, latest;
    bool has_failure;
    struct excerpt after_failure; /* the end of `latest` */
};

/* One that is not `wanted` never records. */
void recorder_start(struct recorder *recorder, const struct link *link, bool wanted);
void recorder_release(struct recorder *recorder);

/* `resumes` is true if the block does not follow on from the last one. */
int recorder_add(struct recorder *recorder, const struct block *block, bool resumes, uint32_t frame,
                 panelsim_error *error);

void recorder_note_sound(struct recorder *recorder);
void recorder_note_failure(struct recorder *recorder);

const struct excerpt *recorder_best(const struct recorder *recorder);
const uint64_t *recorder_row(const struct recorder *recorder, const struct excerpt *excerpt,
                             unsigned row);
