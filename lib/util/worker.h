/* One thread that does numbered jobs in order, for one other thread. */
#pragma once

#include <pthread.h>

#include "util/base.h"

/* Starts a thread that takes no signals: those must keep going to the host's threads. */
bool thread_start(pthread_t *thread, void *(*run)(void *argument), void *argument);

struct worker;

/* NULL if no thread can be had; the caller then does the work itself. */
struct worker *worker_new(void (*work)(void *user, uint64_t job), void *user);

/* Jobs that have not begun are dropped. NULL is allowed. */
void worker_free(struct worker *worker);

/* Adds the next job. They count from 0. */
void worker_submit(struct worker *worker);

/* Returns once so many jobs are done. */
void worker_wait(struct worker *worker, uint64_t jobs);
