/* Threads and time on POSIX systems. Mutexes of the default kind, used correctly, cannot fail. */
#include "bptree/os/native.h"

#include <pthread.h>
#include <sched.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

_Static_assert(sizeof(pthread_t) <= sizeof(uint64_t), "a thread must fit struct os_thread");

static struct {
    pthread_mutex_t mutex;
    pthread_cond_t changed;
} mutexes[OS_MUTEX_COUNT] = {
    [OS_MUTEX_JOBS] = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER},
    [OS_MUTEX_REPORTS] = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER},
};

static void *run_thread(void *argument)
{
    const struct os_thread *thread = argument;
    thread->run(thread->argument);
    return NULL;
}

bool native_start_thread(struct os_thread *thread)
{
    pthread_attr_t attributes;
    pthread_t native;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    const bool started = pthread_attr_setstacksize(&attributes, OS_THREAD_STACK_BYTES) == 0 &&
                         pthread_create(&native, &attributes, run_thread, thread) == 0;
    (void)pthread_attr_destroy(&attributes);
    if (started)
        memcpy(&thread->native, &native, sizeof native);
    return started;
}

void os_join_thread(struct os_thread *thread)
{
    pthread_t native;
    memcpy(&native, &thread->native, sizeof native);
    (void)pthread_join(native, NULL);
}

void os_enter(enum os_mutex mutex)
{
    (void)pthread_mutex_lock(&mutexes[mutex].mutex);
}

void os_leave(enum os_mutex mutex)
{
    (void)pthread_mutex_unlock(&mutexes[mutex].mutex);
}

void os_await_change(enum os_mutex mutex)
{
    (void)pthread_cond_wait(&mutexes[mutex].changed, &mutexes[mutex].mutex);
}

void os_announce_change(enum os_mutex mutex)
{
    (void)pthread_cond_broadcast(&mutexes[mutex].changed);
}

uint32_t os_processor_count(void)
{
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (uint32_t)CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (uint32_t)online : 1;
}

uint64_t native_clock_ms(void)
{
    struct timespec now;
    if (clock_gettime(CLOCK_MONOTONIC, &now) != 0)
        return 0;
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

void native_sleep_ms(uint32_t milliseconds)
{
    const struct timespec pause = {(time_t)(milliseconds / 1000),
                                   (long)(milliseconds % 1000) * 1000000};
    (void)nanosleep(&pause, NULL); /* callers go by the clock, so waking early is harmless */
}
