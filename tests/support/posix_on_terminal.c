/*
 * on_terminal PROGRAM [ARGUMENT...]
 * Runs a program with a terminal for its standard output and error, and prints what it shows.
 * COLUMNS, if it is set, is the terminal's width.
 */
#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "posix_child.h"

int main(int argc, char **argv)
{
    const char *columns = getenv("COLUMNS");
    const struct winsize size = {
        .ws_row = 24,
        .ws_col = columns != NULL ? (unsigned short)strtoul(columns, NULL, 10) : 80,
    };
    const int screen = posix_openpt(O_RDWR | O_NOCTTY);
    if (argc < 2 || screen < 0 || grantpt(screen) != 0 || unlockpt(screen) != 0)
        give_up("on_terminal");
    const int terminal = open(ptsname(screen), O_RDWR | O_NOCTTY | O_CLOEXEC);
    if (terminal < 0 || ioctl(terminal, TIOCSWINSZ, &size) != 0)
        give_up("on_terminal");
    const pid_t child = start_child(argv + 1, (const int[]){STDIN_FILENO, terminal, terminal});
    close(terminal);
    return relay_child(child, screen);
}
