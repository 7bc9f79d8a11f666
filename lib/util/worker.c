#include "util/worker.h"

#include <signal.h>
#include <stdlib.h>

/* Waking a thread costs as much as a short job, so each is woken for several at once. */
enum { BATCH = 6 };

struct worker {
    void (*work)(void *user, uint64_t job);
    void *user;
    pthread_t thread;
    pthread_mutex_t mutex;
    pthread_cond_t has_work, has_results;
    uint64_t submitted, done, awaited;
    bool ending;
};

static void *serve(void *argument)
{
    struct worker *worker = argument;
    pthread_mutex_lock(&worker->mutex);
    while (!worker->ending) {
        uint64_t job = worker->done;
        if (job == worker->submitted) {
            pthread_cond_wait(&worker->has_work, &worker->mutex);
            continue;
        }
        pthread_mutex_unlock(&worker->mutex);
        worker->work(worker->user, job);
        pthread_mutex_lock(&worker->mutex);
        if (++worker->done == worker->awaited)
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

struct worker *worker_new(void (*work)(void *user, uint64_t job), void *user)
{
    struct worker *worker = malloc(sizeof *worker);
    if (!worker)
        return NULL;
    *worker = (struct worker){
        .work = work,
        .user = user,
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
    bool enough = ++worker->submitted - worker->done >= BATCH;
    pthread_mutex_unlock(&worker->mutex);
    if (enough)
        pthread_cond_signal(&worker->has_work);
}

void worker_wait(struct worker *worker, uint64_t jobs)
{
    pthread_mutex_lock(&worker->mutex);
    if (worker->done < jobs) {
        worker->awaited = MIN(jobs + BATCH, worker->submitted);
        pthread_cond_signal(&worker->has_work);
        while (worker->done < worker->awaited)
            pthread_cond_wait(&worker->has_results, &worker->mutex);
    }
    pthread_mutex_unlock(&worker->mutex);
}
