/*
 * An outline is a compact form of a tree, for many inserts or deletes. The pairs are numbered in
 * key order, and for each node only its start is stored: the number of its first pair.
 *
 *     tree  [5] / [2 3] [5 7]      pairs  2 3 5 7      the leaves start at 0 and 2
 *
 * That is enough, because splits, borrows and merges depend only on counts and on the order of the
 * keys. A split adds a start, a borrow moves one, and a merge removes one. A deleted pair keeps its
 * number, but is no longer "live". All of this is small enough for the processor's cache.
 *
 * Separators are not stored. There is one wherever a leaf starts, and it is found as follows:
 *  - If it is renewed, it copies the nearest live pair on the side where equal keys go.
 *  - If it is kept, it copies the pair at the start, live or not. An insert never renews, so it
 *    treats all separators as kept. A stale separator has a number of its own, which is not live.
 *  - In a classic B-tree it is the last live pair before the start, and no leaf counts it. In [5] /
 *    [2 3] [7 8] the second leaf starts at the 7. If the 5 is deleted, the 3 becomes the separator.
 *    To make it the 7 instead, that leaf has to start at the 8.
 */
#ifndef BPTREE_BATCH_OUTLINE_H
#define BPTREE_BATCH_OUTLINE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/base/decimal.h"
#include "bptree/batch/bitset.h"
#include "bptree/batch/pair_list.h"

/*
 * At first an outline has only its pairs and their heights. A pair's height is how many nodes start
 * with it: 0 inside a leaf, 1 where a leaf starts, 2 if that is a first child, and so on. So the
 * tree [5] / [2 3] [5 7] has the heights 0 0 1 0; the first one is always 0.
 */
enum {
    HEIGHT_BITS = 0x3F,
    SEPARATOR_APART = 0x80 /* added to a height if no leaf counts the separator at that start */
};

/* Whether a separator is numbered with the leaf after it, and not with the one before. */
static inline bool separators_lead(const struct rules *rules)
{
    return rules_allow_equal(rules, SIDE_RIGHT);
}

/*
 * A leaf starts at a pair's number, and a branch at the number of its first child. A node's own
 * number is its start shifted right by `spacing`. That is unique, because a node has a least size.
 * For example, leaves of four pairs or more may start at 0, 5 and 9, and get the numbers 0, 1
 * and 2. So each level takes a fraction of the memory of the one below.
 */
struct outline_level {
    struct bitset starts; /* of its nodes, and where one more would start */
    void *counts;         /* of keys, by the node's number */
    bool is_narrow; /* a count is a uint8_t, so that more stay in the cache; or else a uint16_t */
    uint32_t spacing;
};

/*
 * Set the first two members of a zeroed one, add its pairs, and play any inserts. Then seal it,
 * which turns the heights into levels, for deletes and for saving.
 */
struct outline {
    struct shape shape;
    bool keeps_separators;
    struct pair_list pairs;
    /* A byte for each pair. The end's height and eight zeros lie just past the length. */
    struct buffer heights;
    uint32_t height;
    size_t end;         /* the number after the last leaf */
    struct bitset live; /* `end` is a member too */
    struct outline_level levels[HEIGHT_MAX];
    struct arena arena;
};

/*
 * Adds pairs after the last. `heights` has one for each pair and then one for the end, which is
 * combined with the first height of the pairs that are added next.
 */
void outline_add(struct outline *outline, struct run pairs, const uint8_t *heights);

/*
 * These two make a new outline from an old one, of which only a stretch changes. The first takes
 * the `count` pairs before that stretch, and makes room for `most_pairs` in all. The second takes
 * those from number `first` on, and releases the old outline.
 */
struct outline outline_take_front(struct outline *old, size_t count, size_t most_pairs);
void outline_take_rest(struct outline *outline, struct outline *old, size_t first);

void outline_seal(struct outline *outline);
void outline_release(struct outline *outline);

static inline uint8_t *outline_heights(const struct outline *outline)
{
    return (uint8_t *)outline->heights.bytes;
}

/* The first number from `first` on with at least that height, or the end. Tries eight at once. */
static inline size_t outline_next_start(const struct outline *outline, size_t first,
                                        uint32_t height)
{
    for (size_t number = first; number < outline->pairs.count; number += sizeof(uint64_t)) {
        uint64_t eight = 0;
        memcpy(&eight, outline_heights(outline) + number, sizeof eight);
        eight = ((eight & EACH_BYTE(HEIGHT_BITS)) + EACH_BYTE(0x80 - height)) & EACH_BYTE(0x80);
        if (eight != 0)
            return number + (size_t)__builtin_ctzll(little_endian(eight)) / 8;
    }
    return outline->pairs.count;
}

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
void outline_fill_node(const struct outline *outline, uint32_t level, size_t start,
                       struct node *node);

#endif
