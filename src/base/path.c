#include "bptree/base/path.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "bptree/base/span.h"

enum {
    MAX_LINKS = 40,
    LONGEST_NAME = 255
};

/* Makes `path` the first `kept` bytes of `head`, which may be itself, and then `tail`. */
static os_cause join(char path[OS_PATH_BYTES], const char *head, size_t kept, const char *tail)
{
    const size_t length = strlen(tail);
    if (kept + length >= OS_PATH_BYTES)
        return ENAMETOOLONG;
    memmove(path, head, kept);
    memcpy(path + kept, tail, length + 1);
    return 0;
}

os_cause path_follow_links(char path[OS_PATH_BYTES], const char *name)
{
    /* The system may refuse a link that another user has put in a shared folder, such as /tmp. */
    if (os.examine_path(name, &(struct os_facts){0}) == EACCES)
        return EACCES;
    os_cause cause = join(path, "", 0, name);
    for (int links = 0; cause == 0 && links < MAX_LINKS; links++) {
        char target[OS_PATH_BYTES];
        cause = os.follow(path, target);
        if (cause == EINVAL || cause == ENOENT)
            return 0;
        if (cause == 0)
            cause = join(path, path, os_is_absolute(target) ? 0 : os_folder_length(path), target);
    }
    return cause != 0 ? cause : ELOOP;
}

os_cause path_of_folder(char folder[OS_PATH_BYTES], const char *path)
{
    return join(folder, path, os_folder_length(path), ".");
}

os_cause path_beside(char beside[OS_PATH_BYTES], const char *path, const char *prefix,
                     const char *suffix)
{
    const size_t folder = os_folder_length(path);
    const char *base = path + folder;
    char name[LONGEST_NAME + 1];
    if (snprintf(name, sizeof name, "%s%s%s", prefix, base, suffix) > LONGEST_NAME)
        (void)snprintf(name, sizeof name, "%s%016" PRIx64 "%s", prefix, span_hash(span_of(base)),
                       suffix);
    return join(beside, path, folder, name);
}

bool path_has_ending(const char *path, const char *ending)
{
    const size_t length = strlen(path);
    return length >= strlen(ending) && strcasecmp(path + length - strlen(ending), ending) == 0;
}
