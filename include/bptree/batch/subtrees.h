/* A tree cut across at one level, into subtrees that can be worked on apart. */
#ifndef BPTREE_BATCH_SUBTREES_H
#define BPTREE_BATCH_SUBTREES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/tree/tree.h"

struct subtree {
    struct node *root;
    /* The highest node from which first children lead to `root`; `root` itself if there is none. */
    struct node *top;
    /* Rows from this key on come here: the separator on its left, or one more if equals go left. */
    int64_t fence;
};

struct subtrees {
    struct subtree *list; /* in key order; the caller releases them */
    size_t count;
    uint32_t level; /* of their roots; leaves are 0 */
};

/*
 * Cuts a tree that is not empty at the highest level that has `wanted` nodes, but above any level
 * that has more than `most`. False if memory runs out.
 */
bool tree_list_subtrees(const struct tree *tree, size_t wanted, size_t most, struct subtrees *cut);

#endif
