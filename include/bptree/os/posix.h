/* Private to os/: what the source files for POSIX systems, such as Linux and macOS, share. */
#ifndef BPTREE_OS_POSIX_H
#define BPTREE_OS_POSIX_H

#include <sys/stat.h>
#include <sys/types.h>

#include "bptree/os/native.h"

/* For a call that has just returned `result`. Some systems have two names for "not supported". */
static inline os_cause cause_of(ssize_t result)
{
    if (result >= 0)
        return 0;
    return errno == EOPNOTSUPP ? ENOTSUP : errno;
}

/* The same for a call that fills `status`. */
os_cause facts_of(int result, const struct stat *status, struct os_facts *facts);

void prepare_memory(void);

/* Names a child that a stop waits for, after it has closed `lifeline`; or none with 0. */
void await_on_stop(pid_t child, int lifeline);

/* What the keeper of a program, or the program that could not start, tells of it. */
struct keeper_report {
    os_cause cause;
    int status; /* as waitpid gives it */
    bool timed_out;
    bool left_children;
};

/* The descriptors of the keeper, all above the standard ones and closed by exec. */
struct keeper_ends {
    int streams[3]; /* the program's standard ones */
    int lifeline;   /* once nobody can write to this, the program is ended */
    int report;
};

/* In a new process, with stops held: runs the program, ends all that is left of it, and reports. */
_Noreturn void keep_program(const char *const *words, uint64_t limit_ms, struct keeper_ends ends);

#endif
