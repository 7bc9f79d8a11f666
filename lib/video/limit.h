/* One row of a datasheet's table. */
#pragma once

#include <math.h>

#include "util/base.h"

/* NAN where the datasheet gives no figure. */
struct limit {
    double min, typ, max;
    bool min_excluded, max_excluded; /* "above" and "below" */
};

#define NO_LIMIT ((struct limit){.min = NAN, .typ = NAN, .max = NAN})

static inline bool limit_exists(const struct limit *limit)
{
    return !isnan(limit->min) || !isnan(limit->max);
}
