#include "bptree/base/parallel.h"

#include <stdatomic.h>

#include "bptree/os/os.h"

static uint32_t thread_limit = 1;
static atomic_uint helpers_running;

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
    if (atomic_fetch_add(&helpers_running, 1) + 1 < thread_limit &&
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
    for (uint32_t i = 0; i < started; i++)
        os_join_thread(&helpers[i].thread);
    return crew.failed_job == SIZE_MAX;
}

bool parallel_run(size_t count, bool (*run)(struct job job), void *context, struct error *error)
{
    return parallel_run_on(0, count, run, context, error);
}
