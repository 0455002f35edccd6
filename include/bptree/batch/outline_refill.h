/*
 * The steps of a delete on a sealed outline, as tree/refill.h has them for nodes. A node is named
 * by its level and its start. Only batch/ uses them.
 */
#ifndef BPTREE_BATCH_OUTLINE_REFILL_H
#define BPTREE_BATCH_OUTLINE_REFILL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/batch/outline.h"

static inline size_t node_over(const struct outline_level *nodes, size_t number)
{
    return bitset_at_or_before(&nodes->starts, number);
}

static inline size_t node_after(const struct outline_level *nodes, size_t number)
{
    return bitset_at_or_after(&nodes->starts, number + 1);
}

static inline const enum refill_step *usual_steps(const struct outline *outline, uint32_t level)
{
    return level == 0 ? outline->shape.rules.leaf_refill : outline->shape.rules.branch_refill;
}

/* Classic B-tree: if the pair is a separator, the start of the leaf after it. Otherwise 0. */
static inline size_t leaf_after_separator(const struct outline *outline, size_t number)
{
    const size_t leaf = node_after(&outline->levels[0], number);
    return bitset_at_or_after(&outline->live, number + 1) >= leaf ? leaf : 0;
}

/* Takes a key from the node at `start`, and returns how many are left. An empty root goes. */
static inline uint32_t take_key(struct outline *outline, uint32_t level, size_t start)
{
    const uint32_t count = outline_count(&outline->levels[level], start) - 1;
    outline_set_count(&outline->levels[level], start, count);
    if (level + 1 == outline->height && count == 0)
        outline->height--;
    return count;
}

static inline bool can_spare_key(const struct outline *outline, uint32_t level, size_t start)
{
    return outline_count(&outline->levels[level], start) > shape_least(&outline->shape, level == 0);
}

/* Takes the first step that is possible for the node at `start`. True if that was a merge. */
bool outline_refill(struct outline *outline, uint32_t level, size_t start,
                    const enum refill_step *step);

/* Merges two siblings. The caller takes their separator from the parent. */
void outline_merge(struct outline *outline, uint32_t level, size_t left, size_t right);

/* Classic B-tree: makes the first pair of `leaf` the separator before it. */
void outline_make_separator(struct outline *outline, size_t successor, size_t leaf);

#endif
