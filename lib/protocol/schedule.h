/* Changes of slow pins that are yet to be passed on, in order of time. */
#pragma once

#include "util/base.h"

enum { SCHEDULE_CAPACITY = 8192 };

/* Starts as {0}. */
struct schedule {
    panelsim_change changes[SCHEDULE_CAPACITY];
    size_t head, tail;
};

/* Changes at one time keep their order. If nobody takes them, the oldest make way. */
void schedule_add(struct schedule *schedule, int64_t time_ps, panelsim_pin pin,
                  panelsim_level level);

/* INT64_MAX if there is none. */
int64_t schedule_next_ps(const struct schedule *schedule);

/* Takes the next change, if it is due by `time_ps`. */
bool schedule_take(struct schedule *schedule, int64_t time_ps, panelsim_change *change);
