#include "posix_child.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

_Noreturn void give_up(const char *what)
{
    perror(what);
    exit(125);
}

pid_t start_child(char **argv, const int streams[3])
{
    const pid_t child = fork();
    if (child < 0)
        give_up("fork");
    if (child > 0)
        return child;
    for (int fd = 0; fd < 3; fd++) {
        if (dup2(streams[fd], fd) < 0)
            give_up("dup2");
    }
    execvp(argv[0], argv);
    give_up(argv[0]);
}

int relay_child(pid_t child, int from)
{
    char block[4096];
    int status = 0;
    for (ssize_t count = 0; (count = read(from, block, sizeof block)) > 0; fflush(stdout))
        fwrite(block, 1, (size_t)count, stdout);
    if (waitpid(child, &status, 0) != child)
        give_up("waitpid");
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
