/* Threads, time and memory on Windows. */
#include "bptree/os/windows.h"

#include <malloc.h>
#include <process.h>

/* Both start as zeroes. */
static struct {
    SRWLOCK mutex;
    CONDITION_VARIABLE changed;
} mutexes[OS_MUTEX_COUNT];

static unsigned __stdcall run_thread(void *argument)
{
    const struct os_thread *thread = argument;
    thread->run(thread->argument);
    return 0;
}

bool native_start_thread(struct os_thread *thread)
{
    thread->native = _beginthreadex(NULL, OS_THREAD_STACK_BYTES, run_thread, thread,
                                    STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    return thread->native != 0;
}

void os_join_thread(struct os_thread *thread)
{
    HANDLE native = (HANDLE)(uintptr_t)thread->native;
    (void)WaitForSingleObject(native, INFINITE);
    (void)CloseHandle(native);
}

void os_enter(enum os_mutex mutex)
{
    AcquireSRWLockExclusive(&mutexes[mutex].mutex);
}

void os_leave(enum os_mutex mutex)
{
    ReleaseSRWLockExclusive(&mutexes[mutex].mutex);
}

void os_await_change(enum os_mutex mutex)
{
    (void)SleepConditionVariableSRW(&mutexes[mutex].changed, &mutexes[mutex].mutex, INFINITE, 0);
}

void os_announce_change(enum os_mutex mutex)
{
    WakeAllConditionVariable(&mutexes[mutex].changed);
}

uint32_t os_processor_count(void)
{
    DWORD_PTR allowed = 0;
    DWORD_PTR all = 0;
    if (!GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all) || allowed == 0)
        return 1;
    return (uint32_t)__builtin_popcountll(allowed);
}

uint64_t native_clock_ms(void)
{
    return GetTickCount64();
}

void native_sleep_ms(uint32_t milliseconds)
{
    Sleep(milliseconds);
}

/* All blocks are aligned, because aligned ones have their own way to be released. */
void *native_reallocate(void *block, size_t bytes)
{
    return _aligned_realloc(block, bytes, CACHE_LINE_BYTES);
}

bool os_memory_is_capped(void)
{
    return false;
}

void *native_allocate_bulk(size_t bytes)
{
    return _aligned_malloc(bytes, CACHE_LINE_BYTES);
}

void native_release(void *block)
{
    _aligned_free(block);
}
