/* Changes to one entry of a node, which the tree's observer is told of. Only tree/ uses them. */
#ifndef BPTREE_TREE_INNER_H
#define BPTREE_TREE_INNER_H

#include <stdint.h>

#include "bptree/tree/tree.h"

static inline void put_pair(struct tree *tree, struct node *leaf, uint32_t slot, struct pair pair)
{
    node_insert_pair(leaf, slot, pair);
    TREE_STEP(tree, STEP_PUT, 0, .node = leaf, .pair = pair);
}

static inline struct pair take_pair(struct tree *tree, struct node *leaf, uint32_t slot)
{
    const struct pair pair = node_remove_pair(leaf, slot);
    TREE_STEP(tree, STEP_TAKE, 0, .node = leaf, .pair = pair);
    return pair;
}

static inline void set_separator(struct tree *tree, enum step_kind kind, struct node *branch,
                                 uint32_t level, uint32_t slot, struct pair pair)
{
    const int64_t old_key = branch->keys[slot];
    node_set_pair(branch, slot, pair);
    if (old_key != pair.key)
        TREE_STEP(tree, kind, level, .node = branch, .pair = pair, .old_key = old_key);
}

#endif
