/* Private to os/: what the POSIX files share. */
#ifndef BPTREE_OS_POSIX_H
#define BPTREE_OS_POSIX_H

#include <sys/stat.h>
#include <sys/types.h>

#include "bptree/os/os.h"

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

#endif
