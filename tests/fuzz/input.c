#include "input.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

const char *input_file(const void *bytes, size_t count)
{
    static FILE *file;
    static char name[32];
    if (file == NULL) {
        file = tmpfile();
        require(file != NULL);
        snprintf(name, sizeof name, "/dev/fd/%d", fileno(file));
    }
    require(pwrite(fileno(file), bytes, count, 0) == (ssize_t)count);
    require(ftruncate(fileno(file), (off_t)count) == 0);
    return name;
}

void requirement_failed(const char *condition)
{
    fprintf(stderr, "not true: %s\n", condition);
    abort();
}
