/* The paths that belong to a file: where its links lead, its folder, and files beside it. */
#ifndef BPTREE_BASE_PATH_H
#define BPTREE_BASE_PATH_H

#include "bptree/os/os.h"

/* Where `name` leads. Unlike realpath, this also follows a link to a file that does not exist yet.
 */
os_cause path_follow_links(char path[OS_PATH_BYTES], const char *name);

os_cause path_of_folder(char folder[OS_PATH_BYTES], const char *path);

/*
 * A name in the same folder: "a/x.dat" with "." and ".tmp" gives "a/.x.dat.tmp". If that would be
 * too long for a name, a hash of "x.dat" stands in its place.
 */
os_cause path_beside(char beside[OS_PATH_BYTES], const char *path, const char *prefix,
                     const char *suffix);

/* Upper and lower case count as the same. */
bool path_has_ending(const char *path, const char *ending);

#endif
