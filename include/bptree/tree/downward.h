/*
 * The classic B-tree of Cormen, Leiserson, Rivest and Stein, which never goes back up: a node is
 * split or refilled before it is entered, whether or not that turns out to be needed.
 */
#ifndef BPTREE_TREE_DOWNWARD_H
#define BPTREE_TREE_DOWNWARD_H

#include <stdint.h>

#include "bptree/tree/tree.h"

/* For a tree that is not empty, and lacks the key. */
void insert_downward(struct tree *tree, struct pair pair);

/* For a tree that holds the key. A root leaf may be left empty. */
void delete_downward(struct tree *tree, int64_t key);

#endif
