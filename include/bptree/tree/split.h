/* Splitting: how a node with too many keys becomes two nodes. */
#ifndef BPTREE_TREE_SPLIT_H
#define BPTREE_TREE_SPLIT_H

#include <stdint.h>

#include "bptree/tree/tree.h"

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

#endif
