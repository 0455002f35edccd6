#include "bptree/base/parallel_write.h"

#include "bptree/os/os.h"

struct relay {
    const struct text_jobs *jobs;
    struct buffer texts[PARALLEL_MAX_WORKERS];
    size_t turn; /* this and the next are under OS_MUTEX_JOBS */
    bool failed;
};

/* False if an earlier job has failed. */
static bool await_turn(struct relay *relay, size_t number)
{
    os_enter(OS_MUTEX_JOBS);
    while (relay->turn != number)
        os_await_change(OS_MUTEX_JOBS);
    const bool failed = relay->failed;
    os_leave(OS_MUTEX_JOBS);
    return !failed;
}

static void pass_turn(struct relay *relay, bool succeeded)
{
    os_enter(OS_MUTEX_JOBS);
    relay->turn++;
    relay->failed = !succeeded;
    os_announce_change(OS_MUTEX_JOBS);
    os_leave(OS_MUTEX_JOBS);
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
    struct relay relay = {.jobs = jobs};
    const bool written =
        parallel_run_on(jobs->most_workers, jobs->count, make_and_deliver, &relay, error);
    for (uint32_t worker = 0; worker < PARALLEL_MAX_WORKERS; worker++)
        buffer_release(&relay.texts[worker]);
    return written;
}
