/*
 * Scouts run ahead for a group of rows, a level at a time, prefetching each node and noting the
 * rank found in it, so that their cache misses overlap.
 */
#ifndef BPTREE_BATCH_SCOUT_H
#define BPTREE_BATCH_SCOUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/batch/ranker.h"
#include "bptree/tree/tree.h"

/* By depth, and then by row. Scouts go on to a leaf even past a branch that holds the key. */
struct scouting {
    struct node *nodes[HEIGHT_MAX][RANKED_TOGETHER];
    uint32_t ranks[HEIGHT_MAX][RANKED_TOGETHER];
};

/* For 1 to RANKED_TOGETHER rows, in a tree that is not empty. Unless they are asked for, the ranks
 * in leaves are 0. */
void scout(const struct tree *tree, const struct pair *rows, size_t count, bool ranks_leaves,
           struct scouting *found);

/*
 * For a walk through a whole subtree, called at each node with its level. Where the subtree is of
 * a size to stay in the cache, this fetches it a level at a time.
 */
void prefetch_for_walk(const struct node *node, uint32_t level);

#endif
