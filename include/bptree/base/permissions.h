/* Hands a file's owner and mode on to the file that will replace it. */
#ifndef BPTREE_BASE_PERMISSIONS_H
#define BPTREE_BASE_PERMISSIONS_H

#include <stdbool.h>

#include "bptree/base/file.h"

/*
 * What the system refuses or does not support is a note, as long as `file` ends no more open to
 * others than `old` was.
 */
bool permissions_keep(struct file file, const struct os_facts *old, struct error *error);

#endif
