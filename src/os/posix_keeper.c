/*
 * The process that stands between us and another program on POSIX systems, as a job object does on
 * Windows. It ends the program's process group when the program ends or the lifeline closes, which
 * that does even if we are killed. On Linux it also adopts and ends the children that left the
 * group. We could not do that ourselves, since a shell may have given us children of its own.
 */
#include "bptree/os/native.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/select.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "bptree/os/posix.h"

static _Noreturn void report_and_exit(int pipe, struct keeper_report report)
{
    (void)!write(pipe, &report, sizeof report);
    _exit(0);
}

static _Noreturn void become_program(const char *const *words, struct keeper_ends ends)
{
    sigset_t none;
    bool ready = setpgid(0, 0) == 0;
    for (int stream = OS_INPUT; ready && stream <= OS_ERRORS; stream++)
        ready = dup2(ends.streams[stream], stream) >= 0;
    (void)signal(SIGXFSZ, SIG_DFL);
    (void)sigemptyset(&none);
    (void)sigprocmask(SIG_SETMASK, &none, NULL);
    if (ready)
        (void)execvp(words[0], (char *const *)words);
    report_and_exit(ends.report, (struct keeper_report){.cause = errno});
}

/* Only makes the signal cut a wait short. */
static void wake(int number)
{
    (void)number;
}

/*
 * True if the program ended by itself. SIGCHLD is let through only during the wait. The lifeline is
 * our standard input, whose number surely fits an fd_set.
 */
static bool await_program(pid_t program, int *status)
{
    sigset_t waiting;
    (void)sigfillset(&waiting);
    (void)sigdelset(&waiting, SIGCHLD);
    while (waitpid(program, status, WNOHANG) == 0) {
        fd_set readable;
        FD_ZERO(&readable);
        FD_SET(OS_INPUT, &readable);
        if (pselect(OS_INPUT + 1, &readable, NULL, NULL, NULL, &waiting) > 0 || errno != EINTR)
            return false;
    }
    return true;
}

/* Ends some children, whose own children then become ours. False if there was none to end. */
static bool end_adopted_children(void)
{
    char list[4096];
    bool ended = false;
    const int file = open("/proc/thread-self/children", O_RDONLY);
    if (file < 0)
        return false;
    const ssize_t length = read(file, list, sizeof list - 1);
    (void)close(file);
    list[length > 0 ? length : 0] = '\0';
    for (char *next = list;;) {
        const pid_t child = (pid_t)strtol(next, &next, 10);
        if (child <= 0 || *next != ' ') /* a number with no space after it was cut off */
            return ended;
        if (kill(child, SIGKILL) == 0 && waitpid(child, NULL, 0) == child)
            ended = true;
    }
}

static bool has_living_children(void)
{
    pid_t child = 0;
    do
        child = waitpid(-1, NULL, WNOHANG);
    while (child > 0);
    return child == 0;
}

void keep_program(const char *const *words, struct keeper_ends ends)
{
    struct sigaction action = {.sa_handler = wake};
    struct keeper_report report = {0};
    (void)sigfillset(&action.sa_mask);
    (void)sigprocmask(SIG_SETMASK, &action.sa_mask, NULL);
    (void)sigaction(SIGCHLD, &action, NULL);
    (void)setsid(); /* out of reach of what is sent to our group, and of the terminal */
#ifdef __linux__
    (void)prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
    const pid_t program = dup2(ends.lifeline, OS_INPUT) == OS_INPUT ? fork() : -1;
    if (program < 0)
        report_and_exit(ends.report, (struct keeper_report){.cause = errno});
    if (program == 0)
        become_program(words, ends);
    (void)setpgid(program, program); /* in case it has not come that far when it is ended */

    if (await_program(program, &report.status))
        report.left_children = has_living_children() || kill(-program, 0) == 0;
    else if (kill(program, SIGKILL) == 0)
        (void)waitpid(program, NULL, 0);
    (void)kill(-program, SIGKILL);
    for (bool has_more = true; has_more;)
        has_more = end_adopted_children();
    report_and_exit(ends.report, report);
}
