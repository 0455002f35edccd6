/* Many descents, with their cache misses overlapped. */
#ifndef BPTREE_BATCH_PREFETCHED_DESCENT_H
#define BPTREE_BATCH_PREFETCHED_DESCENT_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/batch/ranker.h"
#include "bptree/tree/tree.h"

/* What the visitor will do. One that reads may change values, but no key. */
enum aim {
    AIM_READ,
    AIM_INSERT,
    AIM_DELETE
};

struct path_visitor {
    enum aim aim;
    /* Returns false to stop. */
    bool (*visit)(void *context, size_t row, struct path *path);
    void *context;
};

/*
 * Visits the rows in order, each with the path that tree_descend would give at that moment.
 * False if the visitor stopped.
 */
bool descend_each(const struct tree *tree, const struct pair *rows, size_t count,
                  struct path_visitor visitor);

/* For at most RANKED_TOGETHER rows: the leaf of each in a B+ tree that is not empty, and its rank
 * there. */
void find_leaves(const struct tree *tree, const struct pair *rows, size_t count,
                 struct node **leaves, uint32_t *ranks);

/*
 * For a walk through a whole subtree, called at each node with its level. Where the subtree is of
 * a size to stay in the cache, this fetches it a level at a time, so that the misses overlap.
 */
void prefetch_for_walk(const struct node *node, uint32_t level);

#endif
