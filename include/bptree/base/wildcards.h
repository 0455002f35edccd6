/* Expands * and ? in the names of files, for systems whose shells do not. */
#ifndef BPTREE_BASE_WILDCARDS_H
#define BPTREE_BASE_WILDCARDS_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/error.h"

/* Owns its names. A zeroed list is an empty one. */
struct file_names {
    char **list;
    size_t count;
    size_t capacity;
};

/*
 * Expands * and ?. Adds the paths that match, in the order of their bytes, or `pattern` itself if
 * it has no wildcard. Folders may have wildcards too. The case of A to Z does not count, and no
 * wildcard matches a leading dot. It is an error if nothing matches.
 */
bool wildcards_expand(const char *pattern, struct file_names *names, struct error *error);

void file_names_release(struct file_names *names);

#endif
