/*
 * Runs numbered jobs on several threads. The calling thread runs jobs too, so all are done even if
 * no other thread can start. No thread is started for a single job.
 */
#ifndef BPTREE_BASE_PARALLEL_H
#define BPTREE_BASE_PARALLEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/base/error.h"

enum {
    PARALLEL_MAX_WORKERS = 64
};

/* How many threads may run at once in the process, nested calls included. It starts at 1. */
void parallel_set_limit(uint64_t threads);
uint32_t parallel_limit(void);

struct job {
    void *context;
    size_t number;
    uint32_t worker; /* below parallel_limit(); jobs that run at once have different ones */
    struct error *error;
};

/*
 * Runs jobs 0 to count - 1, starting them in that order, job 0 on the caller's thread. After a
 * failure no more start, and the error is that of the lowest job that failed.
 */
bool parallel_run(size_t count, bool (*run)(struct job job), void *context, struct error *error);

/* The same on workers below `most_workers`, or on any if that is 0. */
bool parallel_run_on(uint32_t most_workers, size_t count, bool (*run)(struct job job),
                     void *context, struct error *error);

#endif
