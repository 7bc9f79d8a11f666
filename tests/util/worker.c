#include "util/worker.h"

#include <sched.h>
#include <stdatomic.h>

#include "support/support.h"

struct stage_log {
    atomic_uint_fast64_t done;
    atomic_int running, faults, by_submitter;
};

struct log {
    struct stage_log first, second;
    pthread_t submitter;
    atomic_bool holding; /* the worker is in a job that ends only once it has had help */
};

static void note_job(struct log *log, struct stage_log *stage, uint64_t job)
{
    stage->faults += ++stage->running != 1 || stage->done != job;
    if (pthread_equal(pthread_self(), log->submitter))
        stage->by_submitter++;
    sched_yield();
    stage->running--;
    stage->done++;
}

static void first(void *user, uint64_t job)
{
    struct log *log = user;
    note_job(log, &log->first, job);
}

static void second(void *user, uint64_t job)
{
    struct log *log = user;
    log->second.faults += log->first.done <= job;
    note_job(log, &log->second, job);
}

TEST(each_stage_sees_the_jobs_in_order_and_alone)
{
    for (uint64_t ahead = 1; ahead <= 16; ahead++) {
        struct log log = {.submitter = pthread_self()};
        struct worker *worker = worker_new(first, second, &log);
        for (uint64_t job = 0, submitted = 0; job < 200; job++) {
            for (; submitted < MIN(job + ahead, 200); submitted++)
                worker_submit(worker);
            worker_wait(worker, job + 1);
            assert_in_range(log.second.done, job + 1, submitted);
        }
        worker_free(worker);
        assert_int_equal(log.first.done, 200);
        assert_int_equal(log.first.faults + log.second.faults, 0);
    }
}

static void held_second(void *user, uint64_t job)
{
    struct log *log = user;
    log->holding = true;
    while (log->first.by_submitter == 0)
        sched_yield();
    second(user, job);
}

TEST(the_thread_that_waits_takes_the_stage_that_is_free)
{
    struct log log = {.submitter = pthread_self()};
    struct worker *worker = worker_new(first, held_second, &log);
    uint64_t jobs = 0;
    for (; jobs < 8; jobs++)
        worker_submit(worker);
    while (!log.holding)
        sched_yield();
    worker_submit(worker);
    worker_wait(worker, jobs + 1);
    worker_free(worker);
    assert_int_equal(log.second.done, jobs + 1);
    assert_true(log.first.by_submitter > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_stage_sees_the_jobs_in_order_and_alone),
        cmocka_unit_test(the_thread_that_waits_takes_the_stage_that_is_free),
    };
    return cmocka_run_group_tests_name("util-worker", tests, NULL, NULL);
}
