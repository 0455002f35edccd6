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

enum {
    TINY_DEGREE = 5, /* up to here a node is two or three cache lines, and its keys one vector */
    MOST_PREFETCHED_BYTES = 17 * CACHE_LINE_BYTES, /* of one node at a time */
    SMALL_NODE_BYTES = 4 * CACHE_LINE_BYTES        /* such a node is fetched whole */
};

/* By depth, and then by row. Scouts go on to a leaf even past a branch that holds the key. */
struct scouting {
    struct node *nodes[HEIGHT_MAX][RANKED_TOGETHER];
    uint32_t ranks[HEIGHT_MAX][RANKED_TOGETHER];
};

/* For 1 to RANKED_TOGETHER rows, in a tree that is not empty. Unless they are asked for, the ranks
 * in leaves are 0. */
void scout(const struct tree *tree, const struct pair *rows, size_t count, bool ranks_leaves,
           struct scouting *found);

/* Past either end of the keys, the word that is read is the node's own and is not used. */
static inline bool is_rank(const struct node *node, uint32_t rank, int64_t key)
{
    const bool after_lower = (rank == 0) | (node->keys[rank - (rank > 0)] <= key);
    const bool before_higher = (rank == node->count) | (key < node->keys[rank]);
    return (rank <= node->count) & after_lower & before_higher;
}

/*
 * As tree_descend for row `row`, in a tree that still has the height that was scouted. It only
 * confirms the ranks; one that has gone wrong since is searched for again.
 */
static inline void descend_scouted(const struct tree *tree, const struct scouting *found,
                                   size_t row, int64_t key, struct path *path)
{
    struct node *node = tree->root;
    for (uint32_t depth = 0;; depth++) {
        uint32_t rank = found->ranks[depth][row];
        if (__builtin_expect(!is_rank(node, rank, key), 0))
            rank = ranker_fastest()->one(node, key);
        if (path_extend(path, depth, &tree->shape.rules, node, rank, key))
            return;
        node = node_child(node, path->ranks[depth]);
    }
}

/*
 * For a walk through a whole subtree, called at each node with its level. Where the subtree is of
 * a size to stay in the cache, this fetches it a level at a time.
 */
void prefetch_for_walk(const struct node *node, uint32_t level);

#endif
