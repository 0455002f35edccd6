/* For the tools that run a program on odd standard streams. They exit with 125 if they cannot. */
#ifndef TESTS_POSIX_CHILD_H
#define TESTS_POSIX_CHILD_H

#include <sys/types.h>

_Noreturn void give_up(const char *what);

/* `streams` become the program's standard input, output and error. */
pid_t start_child(char **argv, const int streams[3]);

/* Copies to standard output all that comes `from` the child. Returns its status as a shell would.
 */
int relay_child(pid_t child, int from);

#endif
