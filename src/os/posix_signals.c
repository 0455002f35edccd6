/*
 * The signal half of the seam. sigaction and pthread_sigmask fail only for an invalid signal or
 * operation, and all that are used here are constants.
 */
#include "bptree/os/os.h"

#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};

static _Atomic(const char *) doomed_path;
static sigset_t mask_before_hold;

static void remove_and_end(int number)
{
    const char *path = atomic_load(&doomed_path);
    if (path != NULL)
        (void)unlink(path);
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

/* A signal that the caller ignores, as nohup does SIGHUP, stays ignored. */
static void catch_unless_ignored(int number)
{
    struct sigaction action;
    if (sigaction(number, NULL, &action) != 0 || action.sa_handler == SIG_IGN)
        return;
    action.sa_handler = remove_and_end;
    action.sa_flags = 0;
    (void)sigfillset(&action.sa_mask);
    (void)sigaction(number, &action, NULL);
}

void os_ignore_size_signal(void)
{
    (void)signal(SIGXFSZ, SIG_IGN);
}

void os_remove_on_signal(const char *path)
{
    atomic_store(&doomed_path, path);
    for (size_t i = 0; path != NULL && i < COUNT_OF(ending_signals); i++)
        catch_unless_ignored(ending_signals[i]);
}

void os_hold_signals(void)
{
    sigset_t held;
    (void)sigemptyset(&held);
    for (size_t i = 0; i < COUNT_OF(ending_signals); i++)
        (void)sigaddset(&held, ending_signals[i]);
    (void)pthread_sigmask(SIG_BLOCK, &held, &mask_before_hold);
}

void os_release_signals(void)
{
    (void)pthread_sigmask(SIG_SETMASK, &mask_before_hold, NULL);
}
