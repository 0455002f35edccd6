/*
 * The shape of a B+ tree without its contents, for deletes that move no pair.
 *
 * Which nodes borrow or merge depends on counts alone. So the pairs are numbered in key order, and
 * a node is no more than the number at which it starts and a count. A delete takes a number out of
 * a set, a borrow moves a start, and a merge drops one. All of that is small enough for the cache.
 */
#ifndef BPTREE_BATCH_OUTLINE_H
#define BPTREE_BATCH_OUTLINE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/batch/bitset.h"
#include "bptree/batch/key_list.h"
#include "bptree/tree/rules.h"

struct outline_level {
    /* Of its nodes, and one past the last pair. A branch starts where its first child does. */
    struct bitset starts;
    uint16_t *counts; /* of keys, at start >> spacing */
    uint32_t spacing; /* no two starts are closer than 2 to this power */
};

/* A zeroed one may be released. */
struct outline {
    struct shape shape;
    size_t numbers; /* the pairs that there were at first */
    uint32_t height;
    struct key_list keys;
    struct bitset pairs; /* those that are left */
    struct outline_level levels[HEIGHT_MAX];
};

/* With all pairs and no nodes yet. False if memory runs out. */
bool outline_init(struct outline *outline, const struct shape *shape, uint32_t height,
                  size_t pairs);
void outline_release(struct outline *outline);

static inline uint16_t *outline_count(const struct outline_level *level, size_t start)
{
    return &level->counts[start >> level->spacing];
}

static inline void outline_add_node(struct outline_level *level, size_t start, uint32_t count)
{
    bitset_add(&level->starts, start);
    *outline_count(level, start) = (uint16_t)count;
}

/* Deletes the pairs with these numbers, in order. One that was gone already becomes NO_PAIR. */
void outline_delete(struct outline *outline, size_t *numbers, size_t count);

#endif
