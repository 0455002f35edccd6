/* Lets the same people use a new file as could use the file that it will replace. */
#ifndef BPTREE_BASE_PERMISSIONS_H
#define BPTREE_BASE_PERMISSIONS_H

#include <stdbool.h>

#include "bptree/base/file.h"

/*
 * Gives `file` the owner, access control list, mode and extended attributes of `old`. Call it
 * before any data is written. If the system refuses the owner or the mode, that is a note as long
 * as nobody gains access. Any other failure is an error.
 */
bool permissions_keep(struct file file, struct file old, struct error *error);

#endif
