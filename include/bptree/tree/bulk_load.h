/* Bulk loading: builds a B+ tree from keys that are already sorted, leaf by leaf from the left. */
#ifndef BPTREE_TREE_BULK_LOAD_H
#define BPTREE_TREE_BULK_LOAD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/tree/tree.h"

/* Whether such a tree's leaves may be filled with so many keys. */
static inline bool shape_allows_load(const struct shape *shape, uint64_t per_leaf)
{
    return shape->rules.copies_up && per_leaf >= shape_least(shape, true) &&
           per_leaf < shape_degree(shape, true);
}

/*
 * Fills an empty tree with keys that ascend. The last leaf takes what is left, which may be fewer
 * than its least. False if memory runs out.
 */
bool tree_bulk_load(struct tree *tree, const int64_t *keys, size_t count, uint32_t per_leaf);

#endif
