/*
 * without_blocking PROGRAM [ARGUMENT...]
 * Runs a program whose standard input and output do not block, as some parents leave them.
 */
#include <fcntl.h>
#include <unistd.h>

#include "posix_child.h"

static void stop_blocking(int fd)
{
    if (fcntl(fd, F_SETFL, fcntl(fd, F_GETFL) | O_NONBLOCK) != 0)
        give_up("fcntl");
}

int main(int argc, char **argv)
{
    int ends[2];
    if (argc < 2 || pipe(ends) != 0)
        give_up("without_blocking");
    stop_blocking(STDIN_FILENO);
    stop_blocking(ends[1]);
    const pid_t child = start_child(argv + 1, (const int[]){STDIN_FILENO, ends[1], STDERR_FILENO});
    close(ends[1]);
    return relay_child(child, ends[0]);
}
