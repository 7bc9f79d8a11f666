/* A second thread, which takes numbered jobs through two stages. Each stage sees the jobs in
 * order and one at a time, but on either thread: the one that submits them helps while it waits. */
#pragma once

#include <pthread.h>

#include "util/base.h"

/* Starts a thread that takes no signals: those must keep going to the host's threads. */
bool thread_start(pthread_t *thread, void *(*run)(void *argument), void *argument);

typedef void worker_stage(void *user, uint64_t job);

struct worker;

/* NULL if no thread can be had; the caller then does the work itself. */
struct worker *worker_new(worker_stage *first, worker_stage *second, void *user);

/* Jobs that have not begun are dropped. NULL is allowed. */
void worker_free(struct worker *worker);

/* Adds the next job. They count from 0. */
void worker_submit(struct worker *worker);

/* Returns once so many jobs have been through both stages. */
void worker_wait(struct worker *worker, uint64_t jobs);
