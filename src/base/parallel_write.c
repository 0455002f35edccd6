/* Jobs that make text side by side, and hand it over in their order. */
#include "bptree/base/parallel.h"

#include <pthread.h>

struct relay {
    const struct text_jobs *jobs;
    struct buffer texts[PARALLEL_MAX_WORKERS];
    pthread_mutex_t mutex; /* guards the two below */
    size_t turn;
    bool failed;
    pthread_cond_t turn_passed;
};

/* False if an earlier job has failed. */
static bool await_turn(struct relay *relay, size_t number)
{
    pthread_mutex_lock(&relay->mutex);
    while (relay->turn != number)
        pthread_cond_wait(&relay->turn_passed, &relay->mutex);
    const bool failed = relay->failed;
    pthread_mutex_unlock(&relay->mutex);
    return !failed;
}

static void pass_turn(struct relay *relay, bool succeeded)
{
    pthread_mutex_lock(&relay->mutex);
    relay->turn++;
    relay->failed = !succeeded;
    pthread_cond_broadcast(&relay->turn_passed);
    pthread_mutex_unlock(&relay->mutex);
}

static bool make_and_deliver(struct job job)
{
    struct relay *relay = job.context;
    /* A copy on the stack, since the workers' buffers share cache lines. */
    struct buffer text = relay->texts[job.worker];
    job.context = relay->jobs->context;
    text.length = 0;

    const bool made = relay->jobs->make(job, &text);
    const bool delivered = await_turn(relay, job.number) && relay->jobs->deliver(job, &text);
    pass_turn(relay, made && delivered);
    relay->texts[job.worker] = text;
    return made && delivered;
}

bool parallel_write(const struct text_jobs *jobs, struct error *error)
{
    struct relay relay = {
        .jobs = jobs,
        .mutex = PTHREAD_MUTEX_INITIALIZER,
        .turn_passed = PTHREAD_COND_INITIALIZER,
    };
    const bool written = parallel_run(jobs->count, make_and_deliver, &relay, error);
    for (uint32_t worker = 0; worker < PARALLEL_MAX_WORKERS; worker++)
        buffer_release(&relay.texts[worker]);
    pthread_cond_destroy(&relay.turn_passed);
    pthread_mutex_destroy(&relay.mutex);
    return written;
}
