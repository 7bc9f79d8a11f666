/* The points of ranges that the user gives. */
#include "jobs/sweep/points.h"
#include "util/arithmetic.h"
#include "util/number.h"

enum { DEFAULT_STEPS = 10 };

/* The values of a range. The last is `to`, whether or not the steps land there. */
struct progression {
    int64_t from, to, step, count;
};

static struct progression progression_of(const int64_t range[RANGE_PARTS], int64_t grain)
{
    if (!range_is_given(range))
        return (struct progression){UNSET, UNSET, 1, 1};
    uint64_t span = (uint64_t)(range[RANGE_TO] - range[RANGE_FROM]);
    int64_t step = range[RANGE_STEP];
    if (step == UNSET)
        step = grain * MAX(1, (int64_t)divide_up(span, (uint64_t)(DEFAULT_STEPS * grain)));
    return (struct progression){range[RANGE_FROM], range[RANGE_TO], step,
                                1 + (int64_t)divide_up(span, (uint64_t)step)};
}

static int64_t value_at(const struct progression *values, int64_t index)
{
    return MIN(values->from + index % values->count * values->step, values->to);
}

int sweep_choose_grid(const struct plan *plan, const panelsim_settings *asked, struct sweep *sweep,
                      panelsim_error *error)
{
    unsigned pixels = link_pixels_per_clock(&plan->link);
    const struct progression clocks = progression_of(asked->pixel_clock_hz, CLOCK_STEP_HZ);
    const struct progression h = progression_of(asked->h_blank, pixels),
                             v = progression_of(asked->v_blank, 1);
    double count = (double)clocks.count * (double)h.count * (double)v.count;
    if (count > MOST_SWEEP_POINTS)
        return error_set(error,
                         "the ranges make %s points, and the limit is %d: take longer steps, as in "
                         "70MHz:141MHz:1MHz",
                         NUMBER(count, 0), MOST_SWEEP_POINTS);

    for (int64_t i = 0; i < (int64_t)count; i++) {
        int64_t hz = value_at(&clocks, i), h_blank = value_at(&h, i / clocks.count),
                v_blank = value_at(&v, i / clocks.count / h.count);
        struct mode mode = plan->mode;
        char name[sizeof sweep->points->name] = "";
        if (hz != UNSET) {
            mode.pixel_clock_hz = (uint64_t)hz;
            string_append(name, sizeof name, ", %s MHz", NUMBER((double)hz / 1e6, 6));
        }
        if (h_blank != UNSET) {
            axis_set_blank(&mode.h, (uint32_t)h_blank, pixels);
            string_append(name, sizeof name, ", h-blank %d", (int)h_blank);
        }
        if (v_blank != UNSET) {
            axis_set_blank(&mode.v, (uint32_t)v_blank, 1);
            string_append(name, sizeof name, ", v-blank %d", (int)v_blank);
        }
        if (plan_apply_frame_rate(asked, &mode, error) < 0 ||
            !sweep_add_point(sweep, plan, &mode, name + 2, error))
            return -1;
    }
    return 0;
}
