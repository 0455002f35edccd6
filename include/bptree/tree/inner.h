/* The parts from which an insert and a delete are built. Only tree/ uses them. */
#ifndef BPTREE_TREE_INNER_H
#define BPTREE_TREE_INNER_H

#include <stdint.h>

#include "bptree/tree/tree.h"

/* These three change one entry of a node, and tell the tree's observer. */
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

/* What a split hands to the parent. */
struct split {
    struct pair separator;
    struct node *right;
};

struct split split_node(struct tree *tree, struct node *node, uint32_t level);

/* Gives `parent`, which is on `level`, the split of its child at `slot`. */
void receive_split(struct tree *tree, struct node *parent, uint32_t level, uint32_t slot,
                   struct split split);

/* Puts a new root above the two halves of the old one. */
void grow_root(struct tree *tree, struct split split);

/* Hands up the split of the path's last node, and those that it causes in turn. */
void send_up(struct tree *tree, struct path *path, struct split split);

/* For rules that work on the way down. The tree is not empty and lacks the key. */
void insert_downward(struct tree *tree, struct pair pair);

/* Likewise, but the tree holds the key. A root leaf may be left empty. */
void delete_downward(struct tree *tree, int64_t key);

#endif
