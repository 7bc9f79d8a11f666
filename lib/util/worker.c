#include "util/worker.h"

#include <signal.h>
#include <stdlib.h>

/* Waking a thread costs as much as a short job, so each is woken for several at once. */
enum { BATCH = 6 };

struct stage {
    worker_stage *work;
    uint64_t done;
    bool taken;
};

struct worker {
    void *user;
    pthread_t thread;
    pthread_mutex_t mutex;
    pthread_cond_t has_work, has_results;
    struct stage first, second;
    uint64_t submitted, awaited;
    bool ending;
};

/* The jobs that a stage could take now, of those that have come to it. */
static uint64_t backlog(const struct stage *stage, uint64_t arrived)
{
    return stage->taken ? 0 : arrived - stage->done;
}

/* Does a job of the stage that is further behind, which leaves work for both threads. The mutex is
 * held before and after. */
static bool work_once(struct worker *worker)
{
    uint64_t first = backlog(&worker->first, worker->submitted);
    uint64_t second = backlog(&worker->second, worker->first.done);
    if (first == 0 && second == 0)
        return false;
    struct stage *stage = first > second ? &worker->first : &worker->second;
    stage->taken = true;
    pthread_mutex_unlock(&worker->mutex);
    stage->work(worker->user, stage->done);
    pthread_mutex_lock(&worker->mutex);
    stage->taken = false;
    stage->done++;
    return true;
}

static void *serve(void *argument)
{
    struct worker *worker = argument;
    pthread_mutex_lock(&worker->mutex);
    while (!worker->ending) {
        if (!work_once(worker))
            pthread_cond_wait(&worker->has_work, &worker->mutex);
        else if (worker->second.done == worker->awaited)
            pthread_cond_signal(&worker->has_results);
    }
    pthread_mutex_unlock(&worker->mutex);
    return NULL;
}

bool thread_start(pthread_t *thread, void *(*run)(void *argument), void *argument)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int failure = pthread_create(thread, NULL, run, argument);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return !failure;
}

struct worker *worker_new(worker_stage *first, worker_stage *second, void *user)
{
    struct worker *worker = malloc(sizeof *worker);
    if (!worker)
        return NULL;
    *worker = (struct worker){
        .user = user,
        .first = {.work = first},
        .second = {.work = second},
        .mutex = PTHREAD_MUTEX_INITIALIZER,
        .has_work = PTHREAD_COND_INITIALIZER,
        .has_results = PTHREAD_COND_INITIALIZER,
    };
    if (thread_start(&worker->thread, serve, worker))
        return worker;
    free(worker);
    return NULL;
}

void worker_free(struct worker *worker)
{
    if (!worker)
        return;
    pthread_mutex_lock(&worker->mutex);
    worker->ending = true;
    pthread_cond_signal(&worker->has_work);
    pthread_mutex_unlock(&worker->mutex);
    pthread_join(worker->thread, NULL);
    free(worker);
}

void worker_submit(struct worker *worker)
{
    pthread_mutex_lock(&worker->mutex);
    bool enough = ++worker->submitted - worker->second.done >= BATCH;
    pthread_mutex_unlock(&worker->mutex);
    if (enough)
        pthread_cond_signal(&worker->has_work);
}

void worker_wait(struct worker *worker, uint64_t jobs)
{
    pthread_mutex_lock(&worker->mutex);
    while (worker->second.done < jobs) {
        pthread_cond_signal(&worker->has_work);
        if (work_once(worker))
            continue;
        worker->awaited = MIN(jobs + BATCH, worker->submitted);
        while (worker->second.done < worker->awaited)
            pthread_cond_wait(&worker->has_results, &worker->mutex);
    }
    pthread_mutex_unlock(&worker->mutex);
}
