#include "report/sweep.h"

const char *sweep_point_result(const struct sweep_point *point)
{
    return !point->done ? "not run" : point->passed ? "pass" : "fail";
}

void sweep_point_explain(const struct sweep_point *point, struct buffer *out)
{
    if (point->should_pass)
        buffer_puts(out, "expected to pass");
    else
        buffer_printf(out, "expected to fail %s",
                      point->limit != CHECK_NONE ? check_name(point->limit) : point->predicted);
    buffer_printf(out, ", but %s%s", point->passed ? "passed" : "failed ", point->failures);
}

void sweep_render_counts(const struct sweep *sweep, struct buffer *out)
{
    size_t done = 0, passed = 0, as_expected = 0;
    for (size_t i = 0; i < sweep->count; i++) {
        done += sweep->points[i].done;
        passed += sweep->points[i].passed;
        as_expected += sweep->points[i].as_expected;
    }
    if (sweep->shards > 1)
        buffer_printf(out, "shard %zu/%zu, ", sweep->shard, sweep->shards);
    if (done != sweep->whole_count)
        buffer_printf(out, "%zu of ", done);
    buffer_printf(out, "%zu point%s: %zu pass, %zu fail", sweep->whole_count,
                  sweep->whole_count == 1 ? "" : "s", passed, done - passed);
    if (as_expected < done)
        buffer_printf(out, ", %zu not as expected", done - as_expected);
    else if (done > 0)
        buffer_puts(out, ", all as expected");
}
