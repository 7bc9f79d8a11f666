#include "protocol/schedule.h"

void schedule_add(struct schedule *schedule, int64_t time_ps, panelsim_pin pin,
                  panelsim_level level)
{
    panelsim_change *changes = schedule->changes;
    if (schedule->tail - schedule->head == SCHEDULE_CAPACITY)
        schedule->head++;
    size_t at = schedule->tail++;
    for (; at > schedule->head && changes[(at - 1) % SCHEDULE_CAPACITY].time_ps > time_ps; at--)
        changes[at % SCHEDULE_CAPACITY] = changes[(at - 1) % SCHEDULE_CAPACITY];
    changes[at % SCHEDULE_CAPACITY] = (panelsim_change){time_ps, pin, level};
}

int64_t schedule_next_ps(const struct schedule *schedule)
{
    return schedule->head == schedule->tail
               ? INT64_MAX
               : schedule->changes[schedule->head % SCHEDULE_CAPACITY].time_ps;
}

bool schedule_take(struct schedule *schedule, int64_t time_ps, panelsim_change *change)
{
    if (schedule->head == schedule->tail || schedule_next_ps(schedule) > time_ps)
        return false;
    *change = schedule->changes[schedule->head++ % SCHEDULE_CAPACITY];
    return true;
}
