/*
 * Collects the pairs of some subtrees in key order, while their nodes are read. For an outline it
 * also notes where the nodes start.
 */
#ifndef BPTREE_FORMAT_SORTED_PAIRS_H
#define BPTREE_FORMAT_SORTED_PAIRS_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/buffer.h"
#include "bptree/batch/outline.h"

/* A zeroed one is empty. */
struct sorted_pairs {
    alignas(CACHE_LINE_BYTES) struct buffer keys; /* this and the next hold int64_t */
    struct buffer values;
    struct buffer heights;         /* as outline_add takes them */
    const struct outline *outline; /* that the pairs are for, or NULL */
    uint32_t branches;             /* that start with the next leaf */
};

/* Takes the next node in preorder. A classic B-tree's separator comes with the leaf after it. */
void sorted_pairs_add(struct sorted_pairs *pairs, const struct rules *rules,
                      const struct place *place, const struct node *node);
void sorted_pairs_release(struct sorted_pairs *pairs);

static inline struct run sorted_pairs_run(const struct sorted_pairs *pairs)
{
    return (struct run){(const void *)pairs->keys.bytes, (const void *)pairs->values.bytes,
                        (uint32_t)(pairs->keys.length / sizeof(int64_t))};
}

static inline void sorted_pairs_clear(struct sorted_pairs *pairs)
{
    pairs->keys.length = pairs->values.length = pairs->heights.length = 0;
}

#endif
