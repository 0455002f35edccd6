/*
 * Saves a partial tree, in little memory and with the bytes that a whole one would give. One thread
 * copies the stubs' lines as they are while the others verify them. At the first that needs
 * respelling or renewing the copy is given up, and all lines are rewritten.
 */
#ifndef BPTREE_INDEX_SAVE_PARTIAL_H
#define BPTREE_INDEX_SAVE_PARTIAL_H

#include <stdbool.h>

#include "bptree/base/replace.h"
#include "bptree/index/rewrite.h"

/* `tally` is of the old file. */
bool index_save_partial(struct partial_tree *partial, struct rewrite_plan plan,
                        struct replacement *replacement, struct tally *tally, struct error *error);

#endif
