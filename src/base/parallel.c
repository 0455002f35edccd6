#include "bptree/base/parallel.h"

#include <stdatomic.h>

#include "bptree/os/os.h"

static uint32_t thread_limit = 1;
/* The helpers that run, less the threads that only wait for theirs. */
static atomic_int helpers_running;

struct crew {
    bool (*run)(struct job job);
    void *context;
    size_t count;
    uint32_t most_workers;
    atomic_size_t next_job;
    size_t failed_job; /* this and the error are under OS_MUTEX_JOBS */
    struct error *error;
};

struct helper {
    struct crew *crew;
    uint32_t worker;
    struct os_thread thread;
};

void parallel_set_limit(uint64_t threads)
{
    thread_limit = threads < PARALLEL_MAX_WORKERS ? (uint32_t)threads : PARALLEL_MAX_WORKERS;
}

uint32_t parallel_limit(void)
{
    return thread_limit;
}

static void run_job(struct crew *crew, size_t number, uint32_t worker)
{
    struct error error = {0};
    const struct job job = {
        .context = crew->context, .number = number, .worker = worker, .error = &error};
    if (crew->run(job))
        return;
    atomic_store(&crew->next_job, crew->count);
    os_enter(OS_MUTEX_JOBS);
    if (number < crew->failed_job) {
        crew->failed_job = number;
        *crew->error = error;
    }
    os_leave(OS_MUTEX_JOBS);
}

static bool claim_job(struct crew *crew, size_t *number)
{
    *number = atomic_fetch_add(&crew->next_job, 1);
    return *number < crew->count;
}

static void help(void *argument)
{
    const struct helper *helper = argument;
    size_t number = 0;
    while (claim_job(helper->crew, &number))
        run_job(helper->crew, number, helper->worker);
    atomic_fetch_sub(&helpers_running, 1);
}

static bool start_helper(struct helper *helper)
{
    helper->thread = (struct os_thread){.run = help, .argument = helper};
    if (atomic_fetch_add(&helpers_running, 1) + 1 < (int)thread_limit &&
        os.start_thread(&helper->thread))
        return true;
    atomic_fetch_sub(&helpers_running, 1);
    return false;
}

/* Called before each of the caller's jobs, to pick up threads that other work has given back. */
static uint32_t recruit(struct crew *crew, struct helper *helpers, uint32_t started)
{
    while (started + 1 < crew->most_workers && started + 1 < crew->count &&
           atomic_load(&crew->next_job) < crew->count) {
        helpers[started] = (struct helper){.crew = crew, .worker = started + 1};
        if (!start_helper(&helpers[started]))
            break;
        started++;
    }
    return started;
}

/* Meanwhile a job that is still running may start a helper in this thread's place. */
static void await_helpers(struct helper *helpers, uint32_t count)
{
    const int places = count > 0;
    atomic_fetch_sub(&helpers_running, places);
    for (uint32_t i = 0; i < count; i++)
        os_join_thread(&helpers[i].thread);
    atomic_fetch_add(&helpers_running, places);
}

bool parallel_run_on(uint32_t most_workers, size_t count, bool (*run)(struct job job),
                     void *context, struct error *error)
{
    struct crew crew = {
        .run = run,
        .context = context,
        .count = count,
        .most_workers =
            most_workers > 0 && most_workers < thread_limit ? most_workers : thread_limit,
        .failed_job = SIZE_MAX,
        .error = error,
    };
    struct helper helpers[PARALLEL_MAX_WORKERS];
    uint32_t started = 0;
    size_t number = 0;
    while (claim_job(&crew, &number)) {
        started = recruit(&crew, helpers, started);
        run_job(&crew, number, 0);
    }
    await_helpers(helpers, started);
    return crew.failed_job == SIZE_MAX;
}

bool parallel_run(size_t count, bool (*run)(struct job job), void *context, struct error *error)
{
    return parallel_run_on(0, count, run, context, error);
}
