/* host.h on POSIX systems. */
#include "host.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

bool host_make_scratch_folder(char *path, size_t capacity)
{
    const char *parent = getenv("TMPDIR");
    snprintf(path, capacity, "%s/bptree-test.XXXXXX", parent != NULL ? parent : "/tmp");
    return mkdtemp(path) != NULL;
}

bool host_enter_folder(const char *path)
{
    return chdir(path) == 0;
}

bool host_set_setting(const char *name, const char *value)
{
    return setenv(name, value, 1) == 0;
}

/* A small hole comes first, so that a file system without them is not made to write gigabytes. */
bool host_write_after_hole(const char *path, uint64_t offset, const char *text)
{
    const size_t length = strlen(text);
    const int file = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
    struct stat status;
    const bool written = file >= 0 && ftruncate(file, 16 << 20) == 0 && fstat(file, &status) == 0 &&
                         status.st_blocks * 512 < status.st_size &&
                         pwrite(file, text, length, (off_t)offset) == (ssize_t)length;
    return file >= 0 && close(file) == 0 && written;
}

bool host_calls_take_turns(int32_t handle)
{
    (void)handle;
    return false;
}

bool host_absolute_path(const char *path, char *absolute, size_t capacity)
{
    char *resolved = realpath(path, NULL);
    const bool fits = resolved != NULL && snprintf(absolute, capacity, "%s", resolved) > 0;
    free(resolved);
    return fits;
}

bool host_start_detached(const char *program, const char *argument)
{
    const pid_t child = fork();
    if (child != 0)
        return child > 0;
    /* Only where the system lists a process's children can they be found in another session. */
    if (access("/proc/thread-self/children", R_OK) == 0)
        (void)setsid();
    (void)execl(program, program, argument, (char *)NULL);
    _exit(1);
}

void host_crash(void)
{
    (void)raise(SIGKILL);
}

const bool host_can_fork = true;

int host_run_forked(int (*run)(void *context), void *context, FILE *out, FILE *err)
{
    int status = 0;
    const pid_t child = fork();
    if (child == 0) {
        (void)signal(SIGSEGV, SIG_DFL); /* or cmocka would go on to the next test in the copy */
        if (dup2(fileno(out), STDOUT_FILENO) < 0 || dup2(fileno(err), STDERR_FILENO) < 0)
            abort();
        _exit(run(context));
    }
    if (child < 0 || waitpid(child, &status, 0) != child || !WIFEXITED(status))
        return -1;
    return WEXITSTATUS(status);
}
