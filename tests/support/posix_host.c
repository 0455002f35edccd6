/* host.h on POSIX systems. */
#include "host.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

bool host_make_scratch_folder(char *path, size_t capacity)
{
    const char *parent = getenv("TMPDIR");
    snprintf(path, capacity, "%s/bptree-test.XXXXXX", parent != NULL ? parent : "/tmp");
    return mkdtemp(path) != NULL;
}

bool host_make_folder(const char *path)
{
    return mkdir(path, 0777) == 0;
}

bool host_enter_folder(const char *path)
{
    return chdir(path) == 0;
}

bool host_remove_folder(const char *path)
{
    return rmdir(path) == 0;
}

bool host_set_setting(const char *name, const char *value)
{
    return setenv(name, value, 1) == 0;
}
