/*
 * on_terminal PROGRAM [ARGUMENT...]
 * Runs a program with a terminal for its standard output and error, and prints what it shows.
 */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static _Noreturn void give_up(const char *what)
{
    perror(what);
    exit(125);
}

int main(int argc, char **argv)
{
    const int screen = posix_openpt(O_RDWR | O_NOCTTY);
    if (argc < 2 || screen < 0 || grantpt(screen) != 0 || unlockpt(screen) != 0)
        give_up("on_terminal");
    const int terminal = open(ptsname(screen), O_RDWR | O_NOCTTY);
    const pid_t child = terminal < 0 ? -1 : fork();
    if (child < 0)
        give_up("on_terminal");
    if (child == 0) {
        if (dup2(terminal, STDOUT_FILENO) >= 0 && dup2(terminal, STDERR_FILENO) >= 0)
            execvp(argv[1], argv + 1);
        give_up(argv[1]);
    }
    close(terminal);

    char block[4096];
    for (ssize_t count = 0; (count = read(screen, block, sizeof block)) > 0;)
        fwrite(block, 1, (size_t)count, stdout);
    int status = 0;
    return waitpid(child, &status, 0) == child && WIFEXITED(status) ? WEXITSTATUS(status) : 125;
}
