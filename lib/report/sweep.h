/* The part of a report that a sweep adds. */
#pragma once

#include "report/check_table.h"
#include "util/buffer.h"
#include "video/mode.h"

struct sweep_point {
    size_t number; /* in the whole sweep, from 1 */
    char name[80];
    struct mode mode;
    bool should_pass;
    enum check_id limit; /* the check that has to fail, or CHECK_NONE */
    char predicted[256]; /* the ids that fail by arithmetic, with spaces between */

    bool done, passed;
    char failures[256]; /* those that failed in the run */
    bool simulated;     /* false if the link could not carry it */
    bool as_expected;
};

enum { OUTLINE_COLUMNS = 96 };

/* The legal clocks, in Hz, at one size of frame. */
struct outline_column {
    double frame_pixels, lowest_hz, highest_hz;
};

struct sweep {
    struct sweep_point *points; /* those of this shard */
    size_t count, capacity;
    size_t whole_count;
    size_t shard, shards; /* from 1 */
    struct outline_column outline[OUTLINE_COLUMNS];
    size_t outline_count;
};

/* The link could not carry it, so its result is by arithmetic. */
static inline bool sweep_point_worked_out(const struct sweep_point *point)
{
    return point->done && !point->simulated;
}

/* "pass", "fail", or "not run" */
const char *sweep_point_result(const struct sweep_point *point);

/* "expected to fail h_total, but passed" */
void sweep_point_explain(const struct sweep_point *point, struct buffer *out);

/* "30 points: 12 pass, 18 fail, all as expected" */
void sweep_render_counts(const struct sweep *sweep, struct buffer *out);
