/* Runs another program on POSIX systems, under a keeper, and reads what it writes. */
#include "bptree/os/posix.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

/* The program's two outputs have the numbers of their streams. */
enum {
    REPORT = 0,
    LIFELINE = OS_ERRORS + 1,
    PIPE_COUNT
};

enum {
    READ_END,
    WRITE_END
};

enum {
    /* A script that starts the real program passes on its signal as this plus the number. */
    SHELL_SIGNAL_STATUS = 128
};

/* NULL for a signal that seldom ends a program. */
static const char *signal_name(uint32_t number)
{
    static const char *const names[] = {
        [SIGABRT] = "ABRT", [SIGBUS] = "BUS",   [SIGFPE] = "FPE",
        [SIGILL] = "ILL",   [SIGKILL] = "KILL", [SIGSEGV] = "SEGV",
        [SIGTERM] = "TERM", [SIGTRAP] = "TRAP", [SIGXFSZ] = "XFSZ",
    };
    return number < COUNT_OF(names) ? names[number] : NULL;
}

void os_describe_crash(uint32_t code, char *words, size_t capacity)
{
    if (signal_name(code) != NULL)
        (void)snprintf(words, capacity, "signal %s", signal_name(code));
    else if (signal_name(code - SHELL_SIGNAL_STATUS) != NULL)
        (void)snprintf(words, capacity, "status %u, which in a script means signal %s",
                       (unsigned)code, signal_name(code - SHELL_SIGNAL_STATUS));
    else
        (void)snprintf(words, capacity, "signal %u", (unsigned)code);
}

static void close_end(int *end)
{
    if (*end >= 0)
        (void)close(*end);
    *end = -1;
}

/* A standard stream of ours may be closed, and then a pipe would get its number. */
static os_cause open_pipe(int ends[2])
{
    int first[2];
    os_cause cause = cause_of(pipe(first));
    if (cause != 0)
        return cause;
    for (int end = READ_END; end <= WRITE_END; end++) {
        ends[end] = fcntl(first[end], F_DUPFD_CLOEXEC, OS_ERRORS + 1);
        if (ends[end] < 0)
            cause = errno;
        (void)close(first[end]);
    }
    return cause;
}

static os_cause start_keeper(const struct os_program *program, os_handle input,
                             int pipes[PIPE_COUNT][2], pid_t *keeper)
{
    const struct keeper_ends ends = {
        .streams = {input, pipes[OS_OUTPUT][WRITE_END], pipes[OS_ERRORS][WRITE_END]},
        .lifeline = pipes[LIFELINE][READ_END],
        .report = pipes[REPORT][WRITE_END],
    };
    os_hold_stops();
    *keeper = fork();
    const os_cause cause = cause_of(*keeper);
    if (*keeper == 0) {
        close_end(&pipes[LIFELINE][WRITE_END]);
        keep_program(program->words, program->limit_ms, ends);
    }
    if (cause == 0)
        await_on_stop(*keeper, pipes[LIFELINE][WRITE_END]);
    os_allow_stops();
    for (int i = REPORT; i <= OS_ERRORS; i++)
        close_end(&pipes[i][WRITE_END]);
    return cause;
}

/* False if the caller wants no more. */
static bool pass_on(const struct os_program *program, os_handle stream, struct pollfd *pipe)
{
    char bytes[16 << 10];
    const ssize_t count = pipe->revents != 0 ? read(pipe->fd, bytes, sizeof bytes) : 0;
    if (count <= 0 && pipe->revents != 0)
        pipe->fd = -1;
    return count <= 0 || program->take(program->context, stream, bytes, (size_t)count);
}

static os_cause read_report(int pipe, struct os_ending *ending)
{
    struct keeper_report report;
    if (read(pipe, &report, sizeof report) != sizeof report)
        return ECHILD;
    *ending =
        (struct os_ending){OS_EXITED, (uint32_t)WEXITSTATUS(report.status), report.left_children};
    if (report.timed_out) {
        ending->how = OS_TIMED_OUT;
    } else if (WIFSIGNALED(report.status)) {
        ending->how = OS_CRASHED;
        ending->code = (uint32_t)WTERMSIG(report.status);
    } else if (signal_name(ending->code - SHELL_SIGNAL_STATUS) != NULL) {
        ending->how = OS_CRASHED;
    }
    return report.cause;
}

/* The report is read last, once the outputs have nothing more. */
static os_cause follow(const struct os_program *program, int pipes[PIPE_COUNT][2],
                       struct os_ending *ending)
{
    struct pollfd watched[OS_ERRORS + 1];
    for (int i = REPORT; i <= OS_ERRORS; i++)
        watched[i] = (struct pollfd){.fd = pipes[i][READ_END], .events = POLLIN};
    for (;;) {
        const int ready = poll(watched, COUNT_OF(watched), -1);
        if (ready < 0 && errno == EINTR)
            continue;
        if (ready < 0)
            return errno;
        if (watched[REPORT].revents != 0 && ready == 1)
            return read_report(watched[REPORT].fd, ending);
        if (!pass_on(program, OS_OUTPUT, &watched[OS_OUTPUT]) ||
            !pass_on(program, OS_ERRORS, &watched[OS_ERRORS])) {
            *ending = (struct os_ending){.how = OS_CUT_OFF};
            return 0;
        }
    }
}

os_cause native_run_program(const struct os_program *program, struct os_ending *ending)
{
    int pipes[PIPE_COUNT][2] = {{-1, -1}, {-1, -1}, {-1, -1}, {-1, -1}};
    os_handle nothing = OS_CLOSED;
    pid_t keeper = 0;
    os_cause cause = native_open("/dev/null", OS_READ_STREAM, &nothing);
    for (int i = 0; cause == 0 && i < PIPE_COUNT; i++)
        cause = open_pipe(pipes[i]);
    if (cause == 0)
        cause = start_keeper(program, nothing, pipes, &keeper);
    if (cause == 0)
        cause = follow(program, pipes, ending);

    await_on_stop(0, -1);
    close_end(&pipes[LIFELINE][WRITE_END]);
    for (bool waits = keeper > 0; waits;)
        waits = waitpid(keeper, NULL, 0) < 0 && errno == EINTR;
    for (int i = 0; i < PIPE_COUNT; i++) {
        close_end(&pipes[i][READ_END]);
        close_end(&pipes[i][WRITE_END]);
    }
    close_end(&nothing);
    return cause;
}
