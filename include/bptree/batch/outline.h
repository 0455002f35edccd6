/*
 * An outline is a tree without nodes, for deletes that move no pair.
 *
 * Which nodes borrow or merge depends on counts alone. So the pairs are numbered in key order, and
 * a node is no more than the number at which it starts and a count. A delete takes a number out of
 * the set of live ones, a borrow moves a start, and a merge drops one. All of that is small enough
 * for the cache.
 *
 * Each separator stands where a leaf starts, and the rules say which pair it is:
 *  - A renewed one is a copy of the nearest live pair.
 *  - A kept one is the pair right at the start, live or not. So the tree's separators are numbered
 *    too, each with the leaf that its key leads to, but they are never live.
 *  - In a classic B-tree it is a live pair, numbered as the last of the leaf before it, and left
 *    out of that leaf's count. Deleting it thus makes its predecessor the separator. For the
 *    successor to take its place, the next leaf has to start one pair later.
 */
#ifndef BPTREE_BATCH_OUTLINE_H
#define BPTREE_BATCH_OUTLINE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/batch/bitset.h"
#include "bptree/batch/pair_list.h"
#include "bptree/batch/sweep.h"

/*
 * A leaf starts at a pair's number. No two starts are closer than 2 to the power `spacing`, so a
 * start without that many bits still tells the nodes apart: it is the node's own number. A branch
 * starts at the number of its first child. So each level is a fraction of the size of the one
 * below.
 */
struct outline_level {
    struct bitset starts; /* of its nodes, and where one more would start */
    void *counts;         /* of keys, by the node's number */
    bool is_narrow; /* a count is a uint8_t, so that more stay in the cache; or else a uint16_t */
    uint32_t spacing;
};

/* Set the shape and the height of a zeroed one, add all its nodes in preorder, and then seal it. */
struct outline {
    struct shape shape;
    uint32_t height;
    struct pair_list pairs;
    struct buffer added_counts; /* a uint16_t for each node, until the outline is sealed */
    size_t end;                 /* the number after the last leaf */
    struct bitset live;         /* `end` is a member too */
    struct outline_level levels[HEIGHT_MAX];
    struct arena arena;
    /* A sweep of the pairs, and a guide to each of its pieces, made for the first rows. */
    struct sweep sweep;
    struct guide *guides;
};

/*
 * Both are false if memory runs out. The pairs come in key order, each leaf's after the separator
 * before it if those are numbered, and the nodes' counts come in preorder.
 */
bool outline_add(struct outline *outline, struct run pairs, const struct buffer *counts);
bool outline_seal(struct outline *outline);
void outline_release(struct outline *outline);

static inline size_t node_number(const struct outline_level *level, size_t start)
{
    return start >> level->spacing;
}

static inline uint32_t outline_count(const struct outline_level *level, size_t start)
{
    const size_t node = node_number(level, start);
    return level->is_narrow ? ((uint8_t *)level->counts)[node] : ((uint16_t *)level->counts)[node];
}

static inline void outline_set_count(struct outline_level *level, size_t start, uint32_t count)
{
    if (level->is_narrow)
        ((uint8_t *)level->counts)[node_number(level, start)] = (uint8_t)count;
    else
        ((uint16_t *)level->counts)[node_number(level, start)] = (uint16_t)count;
}

static inline void outline_start_node(struct outline_level *level, size_t start, uint32_t count)
{
    bitset_add(&level->starts, start);
    outline_set_count(level, start, count);
}

/* How many nodes start with the leaf that starts there: the leaf, perhaps its parent, and so on. */
static inline uint32_t outline_nodes_starting(const struct outline *outline, size_t start)
{
    uint32_t nodes = 0;
    for (; nodes < outline->height && bitset_has(&outline->levels[nodes].starts, start); nodes++)
        start = node_number(&outline->levels[nodes], start);
    return nodes;
}

/* Fills `node` with the pairs of the node on that level that starts with the leaf at `start`. */
void outline_fill_node(const struct outline *outline, uint32_t height, size_t start,
                       struct node *node);

#endif
