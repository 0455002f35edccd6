/*
 * The process that stands between us and another program on POSIX systems, as a job object does on
 * Windows. It ends the program's process group when the program ends, when its time is up, or when
 * the lifeline closes. So that happens even if we are stopped by Ctrl-Z, or killed. On Linux it
 * also adopts and ends the children that left the group. We could not do that ourselves, since a
 * shell may have given us children of its own.
 */
#include "bptree/os/posix.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

static _Noreturn void report_and_exit(int pipe, struct keeper_report report)
{
    (void)!write(pipe, &report, sizeof report);
    _exit(0);
}

/* Returns only if it fails. It is execvp, except that no shell is given a file that has no #!. */
static os_cause execute(char *const *words)
{
    const char *setting = getenv("PATH");
    const char *folders = setting != NULL ? setting : "/bin:/usr/bin";
    os_cause cause = ENOENT;
    if (words[0][0] == '\0' || strchr(words[0], '/') != NULL)
        return cause_of(execv(words[0], words));
    do {
        char path[OS_PATH_BYTES];
        const int length = (int)strcspn(folders, ":"); /* an empty name is the current folder */
        if (snprintf(path, sizeof path, "%.*s%s%s", length, folders, length > 0 ? "/" : "",
                     words[0]) < OS_PATH_BYTES &&
            execv(path, words) < 0 && errno != ENOENT && errno != ENOTDIR)
            cause = errno;
        folders += length;
    } while ((cause == ENOENT || cause == EACCES) && *folders++ == ':');
    return cause;
}

static _Noreturn void become_program(const char *const *words, struct keeper_ends ends)
{
    sigset_t none;
    bool ready = setpgid(0, 0) == 0;
    for (int stream = OS_INPUT; ready && stream <= OS_ERRORS; stream++)
        ready = dup2(ends.streams[stream], stream) >= 0;
    (void)signal(SIGXFSZ, SIG_DFL); /* we ignore it, and exec would pass that on */
    (void)sigemptyset(&none);
    (void)sigprocmask(SIG_SETMASK, &none, NULL);
    const os_cause cause = ready ? execute((char *const *)words) : errno;
    report_and_exit(ends.report, (struct keeper_report){.cause = cause});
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
static bool await_program(pid_t program, uint64_t limit_ms, int *status)
{
    const uint64_t deadline = native_clock_ms() + limit_ms;
    sigset_t waiting;
    (void)sigfillset(&waiting);
    (void)sigdelset(&waiting, SIGCHLD);
    while (waitpid(program, status, WNOHANG) == 0) {
        const uint64_t now = native_clock_ms();
        const uint64_t left = now < deadline ? deadline - now : 0;
        const struct timespec wait = {(time_t)(left / 1000), (long)(left % 1000) * 1000000};
        fd_set readable;
        FD_ZERO(&readable);
        FD_SET(OS_INPUT, &readable);
        if (pselect(OS_INPUT + 1, &readable, NULL, NULL, &wait, &waiting) >= 0 || errno != EINTR)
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

void keep_program(const char *const *words, uint64_t limit_ms, struct keeper_ends ends)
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

    report.timed_out = !await_program(program, limit_ms, &report.status);
    if (!report.timed_out)
        report.left_children = has_living_children() || kill(-program, 0) == 0;
    else if (kill(program, SIGKILL) == 0)
        (void)waitpid(program, NULL, 0);
    (void)kill(-program, SIGKILL);
    for (bool has_more = true; has_more;)
        has_more = end_adopted_children();
    report_and_exit(ends.report, report);
}
