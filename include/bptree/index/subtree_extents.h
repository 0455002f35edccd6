/* A range of an index, divided in place into extents small enough to load one at a time. */
#ifndef BPTREE_INDEX_SUBTREE_EXTENTS_H
#define BPTREE_INDEX_SUBTREE_EXTENTS_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/index/in_place.h"

struct extent_visitor {
    /* Returns false to stop, having set `error` if that is the reason. */
    bool (*visit)(void *context, const struct extent *extent, struct error *error);
    void *context;
};

/*
 * Visits, in the range's direction, extents that together cover it. An extent is a single leaf, or
 * has at most `most_bytes`. Each node that is opened on the way stays in the pool and is hung
 * under its parent, the root at `*root`. False if the visitor stopped or there was an error.
 */
bool extents_visit(struct in_place *in_place, struct range range, uint64_t most_bytes,
                   struct node **root, struct extent_visitor visitor, struct error *error);

/* All of those extents at once, and a reader for each worker that is to load them. */
struct extent_plan {
    struct extent *extents;
    size_t count;
    size_t capacity;
    struct node *root;
    struct node_reader *readers;
};

/* Worker w's reader takes nodes from pools[w]. Release the plan whatever the result. */
bool extent_plan_make(struct extent_plan *plan, struct in_place *in_place, struct range range,
                      uint64_t most_bytes, struct node_pool *pools, struct error *error);
void extent_plan_release(struct extent_plan *plan);

/* Where the subtree of child `slot` belongs. */
static inline struct node **extent_child(const struct extent *extent, uint32_t slot,
                                         struct node **root)
{
    return extent->parent == NULL ? root : &node_children(extent->parent)[slot];
}

/* Reads the extent's subtrees, into an array. */
bool extent_load(const struct extent *extent, struct node_reader *reader, struct node **subtrees,
                 struct error *error);

#endif
