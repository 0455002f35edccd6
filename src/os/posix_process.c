/*
 * The start of the process and its end by a signal, on POSIX systems. The signal calls fail only
 * for an invalid signal or operation, and all that are used here are constants.
 */
#include "bptree/os/posix.h"

#include <signal.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    STATUS_OF_NO_SIGNAL = 128
};

static const int stops[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};

static _Atomic(pid_t) awaited_child;
static atomic_int awaited_lifeline;
static sigset_t mask_before_hold;

void native_end_program(void)
{
    const pid_t child = atomic_load(&awaited_child);
    if (child != 0 && close(atomic_load(&awaited_lifeline)) == 0)
        (void)waitpid(child, NULL, 0);
}

void native_exit(int status)
{
    _exit(status);
}

static void tidy_and_end(int number)
{
    sigset_t only;
    remove_doomed_files();
    (void)signal(number, SIG_DFL);
    (void)sigemptyset(&only);
    (void)sigaddset(&only, number);
    /* Unblocked before the writes, so that a second Ctrl-C works if the terminal is stalled. */
    (void)pthread_sigmask(SIG_UNBLOCK, &only, NULL);
    native_end_program();
    write_last_texts();
    (void)raise(number);
    /* Process 1, as in a container, is immune to that. It ends with the status a shell shows. */
    _exit(STATUS_OF_NO_SIGNAL + number);
}

/* A signal that the caller ignores, as nohup does SIGHUP, stays ignored. */
static void catch_unless_ignored(int number)
{
    struct sigaction action;
    if (sigaction(number, NULL, &action) != 0 || action.sa_handler == SIG_IGN)
        return;
    action.sa_handler = tidy_and_end;
    action.sa_flags = 0;
    (void)sigfillset(&action.sa_mask);
    (void)sigaction(number, &action, NULL);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): other systems replace the arguments */
bool os_start(int *argc, char ***argv)
{
    (void)argc;
    (void)argv;
    prepare_memory();
    (void)signal(SIGXFSZ, SIG_IGN); /* so a write past the limit on file size is an error */
    for (size_t i = 0; i < COUNT_OF(stops); i++)
        catch_unless_ignored(stops[i]);
    return true;
}

void await_on_stop(pid_t child, int lifeline)
{
    atomic_store(&awaited_lifeline, lifeline);
    atomic_store(&awaited_child, child);
}

void os_hold_stops(void)
{
    sigset_t held;
    (void)sigemptyset(&held);
    for (size_t i = 0; i < COUNT_OF(stops); i++)
        (void)sigaddset(&held, stops[i]);
    (void)pthread_sigmask(SIG_BLOCK, &held, &mask_before_hold);
}

void os_allow_stops(void)
{
    (void)pthread_sigmask(SIG_SETMASK, &mask_before_hold, NULL);
}
