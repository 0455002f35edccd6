/* Borrowing and merging: how a node that a delete leaves short gets back to its least size. */
#ifndef BPTREE_TREE_REFILL_H
#define BPTREE_TREE_REFILL_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/tree/tree.h"

static inline bool has_key_to_spare(const struct tree *tree, const struct node *node)
{
    return node->count > shape_least(&tree->shape, node->is_leaf);
}

/*
 * Refills the child at `slot`, which is on `level`, by the first of the rules' four steps that is
 * possible. May leave `parent` short. Returns the slot that the child's entries have now.
 */
uint32_t refill_child(struct tree *tree, struct node *parent, uint32_t slot, uint32_t level);

/* Makes the two children around the separator at `slot` one. STEP_JOIN drops it; STEP_SINK keeps
 * it. */
void merge_children(struct tree *tree, enum step_kind kind, struct node *parent, uint32_t slot,
                    uint32_t level);

/* A root with no key gives way to its child, if it has one. */
void drop_empty_root(struct tree *tree);

#endif
