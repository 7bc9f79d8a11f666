#include "panel/diagnosis/recorder.h"

#include <stdlib.h>
#include <string.h>

/* 64 MiB: three frames of 1080p on LVDS. */
#ifndef RECORDER_WORDS
#define RECORDER_WORDS (8 << 20)
#endif

void recorder_start(struct recorder *recorder, const struct link *link, bool wanted)
{
    *recorder = (struct recorder){.kind = link->kind,
                                  .rows = link->kind == LINK_EDP ? link->lanes : link->channels,
                                  .paused = !wanted,
                                  .has_failure = !wanted};
}

void recorder_release(struct recorder *recorder)
{
    for (unsigned row = 0; row < recorder->rows; row++)
        free(recorder->words[row]);
}

const struct excerpt *recorder_best(const struct recorder *recorder)
{
    return recorder->latest.length > recorder->longest.length ? &recorder->latest
                                                              : &recorder->longest;
}

const uint64_t *recorder_row(const struct recorder *recorder, const struct excerpt *excerpt,
                             unsigned row)
{
    return recorder->words[row] + excerpt->start;
}

/* Only the longest run of the link is worth its room. */
static void end_excerpt(struct recorder *recorder)
{
    struct excerpt *latest = &recorder->latest, *longest = &recorder->longest;
    if (latest->length > longest->length) {
        for (unsigned row = 0; latest->start > 0 && row < recorder->rows; row++)
            memmove(recorder->words[row], recorder_row(recorder, latest, row),
                    latest->length * sizeof(uint64_t));
        *longest = *latest;
        longest->start = 0;
    }
    *latest = (struct excerpt){.start = longest->length};
    recorder->after_failure = *latest;
}

static void extend(struct excerpt *excerpt, size_t at, const struct block *block, uint32_t frame)
{
    if (excerpt->length == 0)
        *excerpt = (struct excerpt){at, 0, block->times, frame, block->aligned};
    double before = (double)excerpt->length, added = (double)block_row_length(block);
    excerpt->times.bit_ps +=
        (block->times.bit_ps - excerpt->times.bit_ps) * added / (before + added);
    excerpt->length += block_row_length(block);
}

int recorder_add(struct recorder *recorder, const struct block *block, bool resumes, uint32_t frame,
                 panelsim_error *error)
{
    if (recorder->paused)
        return 0;

    if (resumes)
        end_excerpt(recorder);
    size_t at = recorder->latest.start + recorder->latest.length, length = block_row_length(block);
    if (at + length > RECORDER_WORDS / recorder->rows) {
        recorder->paused = true;
        return 0;
    }
    for (unsigned row = 0; row < recorder->rows; row++) {
        uint64_t *words = array_reserve(recorder->words[row], &recorder->capacities[row],
                                        at + length, sizeof *words);
        if (!words)
            return error_memory(error);
        recorder->words[row] = words;
        words += at;
        if (row < block->width)
            memcpy(words, block_row(block, row), length * sizeof *words);
        else
            memset(words, 0, length * sizeof *words);
    }
    extend(&recorder->latest, at, block, frame);
    if (recorder->has_failure)
        extend(&recorder->after_failure, at, block, frame);
    return 0;
}

void recorder_note_sound(struct recorder *recorder)
{
    if (recorder->has_failure)
        return;
    recorder_release(recorder);
    *recorder = (struct recorder){recorder->kind, recorder->rows, .paused = true};
}

void recorder_note_failure(struct recorder *recorder)
{
    if (!recorder->has_failure && !recorder->words[0])
        recorder->paused = false;
    recorder->has_failure = true;
}
