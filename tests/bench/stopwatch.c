/*
 * stopwatch PROGRAM [ARGUMENT...]
 * Runs a program with its output thrown away, and prints its seconds and its peak resident bytes.
 */
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
#define BYTES_PER_RESIDENT_UNIT 1
#else
#define BYTES_PER_RESIDENT_UNIT 1024
#endif

extern char **environ; /* NOLINT(readability-redundant-declaration): only glibc declares it */

static double seconds_now(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

int main(int argc, char **argv)
{
    posix_spawn_file_actions_t actions;
    if (argc < 2 || posix_spawn_file_actions_init(&actions) != 0 ||
        posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0) != 0)
        return 2;

    pid_t child = 0;
    int status = 0;
    struct rusage usage;
    const double start = seconds_now();
    if (posix_spawnp(&child, argv[1], &actions, NULL, argv + 1, environ) != 0 ||
        wait4(child, &status, 0, &usage) != child || status != 0) {
        fprintf(stderr, "stopwatch: %s failed\n", argv[1]);
        return 1;
    }
    printf("%.6f %ld\n", seconds_now() - start, usage.ru_maxrss * BYTES_PER_RESIDENT_UNIT);
    return 0;
}
