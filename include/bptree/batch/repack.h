/* Between a tree and its outline. While the outline is in use, the tree must not change. */
#ifndef BPTREE_BATCH_REPACK_H
#define BPTREE_BATCH_REPACK_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/batch/outline.h"
#include "bptree/tree/tree.h"

/* For a B+ tree that is not empty. False if memory runs out; release the outline either way. */
bool outline_of_tree(struct outline *outline, const struct tree *tree);

/*
 * Gives the tree the outline's shape, in one pass that reuses its nodes, and renews every
 * separator. If memory runs out, the tree is fit only to be released.
 */
bool tree_repack(struct tree *tree, const struct outline *outline);

#endif
