/*
 * Saves a partial tree in little memory, with the bytes that the whole tree would give.
 *
 * One thread copies the unread parts as they are, while the others verify them. A copy is wrong if
 * a line is not spelled as bptree spells it, or has a separator that is to be renewed. At the first
 * such line the copy is given up, and every line is formatted again.
 */
#ifndef BPTREE_INDEX_SAVE_PARTIAL_H
#define BPTREE_INDEX_SAVE_PARTIAL_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/replace.h"
#include "bptree/index/partial_tree.h"

struct rewrite_plan {
    bool renews;          /* no stale separator is left */
    uint64_t small_bytes; /* a larger part streams through one thread, and is never held whole */
};

/* `tally` is of the old file. The caller can look at it, and then commit the replacement. */
bool index_write_partial(struct partial_tree *partial, struct rewrite_plan plan,
                         struct replacement *replacement, struct tally *tally, struct error *error);

#endif
