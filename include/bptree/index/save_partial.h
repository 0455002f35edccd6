/*
 * Saves a partial tree, in little memory and with the bytes that a whole one would give. One thread
 * copies the stubs' lines as they are while the others verify them. If they turn out to need
 * respelling or renewing, the file is written a second time.
 */
#ifndef BPTREE_INDEX_SAVE_PARTIAL_H
#define BPTREE_INDEX_SAVE_PARTIAL_H

#include <stdbool.h>

#include "bptree/base/replace.h"
#include "bptree/index/partial_tree.h"

/* With `renews`, no stale separator is left. `tally` is of the old file. */
bool index_save_partial(struct partial_tree *partial, bool renews, struct replacement *replacement,
                        struct tally *tally, struct error *error);

#endif
