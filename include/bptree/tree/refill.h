/* Borrowing and merging: how a node that a delete has left short gets back to its least size. */
#ifndef BPTREE_TREE_REFILL_H
#define BPTREE_TREE_REFILL_H

#include <stdint.h>

#include "bptree/tree/tree.h"

/* Refills the child at `slot`, which is on `level`. May leave `parent` short. */
void refill_child(struct tree *tree, struct node *parent, uint32_t slot, uint32_t level);

/* Makes the two leaves around the separator at `slot` one, and drops that separator. */
void join_leaves(struct tree *tree, struct node *parent, uint32_t slot);

#endif
