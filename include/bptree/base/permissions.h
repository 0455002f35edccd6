/* Copies the owner and mode of a file to the file that will replace it. */
#ifndef BPTREE_BASE_PERMISSIONS_H
#define BPTREE_BASE_PERMISSIONS_H

#include <stdbool.h>

#include "bptree/base/file.h"

/*
 * Gives `file` the owner and mode of `old`. If the system refuses, that is only a note, unless
 * other users would then have more access than before.
 */
bool permissions_keep(struct file file, const struct os_facts *old, struct error *error);

#endif
