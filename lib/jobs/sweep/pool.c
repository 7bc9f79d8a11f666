#include "jobs/sweep/pool.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "jobs/run/run.h"
#include "jobs/sweep/points.h"
#include "util/worker.h"

struct pool {
    const struct plan *plan;
    struct sweep *sweep;
    atomic_size_t next, finished;
    atomic_bool stopped;
};

struct worker {
    struct pool *pool;
    pthread_t thread;
    bool is_caller, failed;
    panelsim_error error;
};

/* The progress callback of each point. Only the calling thread passes it on to the user. */
static bool should_continue(double fraction, void *user)
{
    (void)fraction;
    const struct worker *worker = user;
    struct pool *pool = worker->pool;
    if (worker->is_caller && !pool->stopped &&
        !progress_report(&pool->plan->settings->progress,
                         (double)pool->finished / (double)pool->sweep->count))
        pool->stopped = true;
    return !pool->stopped;
}

/* A point is one frame, and leaves nothing but its report. */
static panelsim_report *run_point(struct worker *worker, const struct sweep_point *point)
{
    panelsim_settings settings = *worker->pool->plan->settings;
    struct plan base = *worker->pool->plan;
    base.settings = &settings;
    settings.frames = settings.threads = 1;
    settings.out = settings.out_parent = settings.junit = NULL;
    settings.trace_file = settings.symbols = NULL;
    settings.on_frame = NULL;
    settings.on_finding = NULL;
    panelsim_settings_on_progress(&settings, should_continue, worker);

    struct plan *plan = plan_with_mode(&base, &point->mode, PLAN_PICTURE, &worker->error);
    panelsim_report *report = plan ? run_plan(plan, &worker->error) : NULL;
    plan_free(plan);
    return report;
}

static void judge(struct sweep_point *point, const panelsim_report *report)
{
    point->done = true;
    point->passed = panelsim_report_passed(report);
    point->simulated = !report->results.worked_out;
    list_failures(report, point->failures, sizeof point->failures);
    /* The run must fail just the checks that arithmetic predicts: a wrong pixel is unexpected. */
    point->as_expected =
        point->passed == point->should_pass &&
        (point->limit == CHECK_NONE || results_failed(&report->results, point->limit)) &&
        strcmp(point->failures, point->predicted) == 0;
}

static void *work(void *user)
{
    struct worker *worker = user;
    struct pool *pool = worker->pool;
    for (size_t i; (i = pool->next++) < pool->sweep->count && should_continue(0, worker);) {
        panelsim_report *report = run_point(worker, &pool->sweep->points[i]);
        if (!report)
            pool->stopped = worker->failed = true;
        else if (!report->results.incomplete)
            judge(&pool->sweep->points[i], report);
        panelsim_report_free(report);
        pool->finished++;
    }
    return NULL;
}

/* Keeps reporting progress while other threads finish, so that the caller can still stop them. */
static void await_others(struct worker *caller)
{
    const struct timespec pause = {.tv_nsec = 2000000};
    while (caller->pool->finished < caller->pool->sweep->count && should_continue(0, caller))
        nanosleep(&pause, NULL);
}

int pool_simulate(const struct plan *plan, struct sweep *sweep, panelsim_error *error)
{
    struct pool pool = {.plan = plan, .sweep = sweep};
    size_t wanted = cores_to_use(plan->settings->jobs), started = 1;
    wanted = MAX(1, MIN(wanted, sweep->count));
    struct worker *workers = allocate(wanted, sizeof *workers, error);
    if (!workers)
        return -1;
    for (size_t i = 0; i < wanted; i++)
        workers[i] = (struct worker){.pool = &pool, .is_caller = i == 0};
    /* If the system gives fewer threads, those that it gives do all the work. */
    while (started < wanted && thread_start(&workers[started].thread, work, &workers[started]))
        started++;
    work(&workers[0]);
    await_others(&workers[0]);

    int result = 0;
    for (size_t i = 0; i < started; i++) {
        if (i > 0)
            pthread_join(workers[i].thread, NULL);
        if (workers[i].failed && result == 0)
            result = error_set(error, "%s", workers[i].error.message);
    }
    free(workers);
    return result;
}
