#include "bptree/batch/outline_downward.h"

#include "bptree/batch/outline_refill.h"

/*
 * starts[h] becomes the start of the node over the pair on level h, for so many levels. Returns a
 * bit for each level where that node has no key to spare.
 *
 * The plain way is to search each level from the number of the node below. But then each load from
 * memory waits for the one before. So the bits are loaded at `bound`: the pair's own number,
 * shifted as a node's would be. The path's node starts at or before that, and the next node at or
 * after it. So only the bit at `bound` itself can mislead, and it is dropped if the node below lies
 * before it.
 */
static inline uint64_t find_path(const struct outline *outline, size_t pair, uint32_t levels,
                                 size_t *restrict starts)
{
    const uint32_t least = shape_least(&outline->shape, false);
    uint64_t minimal = 0;
    size_t number = pair;
    size_t bound = pair;
    for (uint32_t level = 0; level < levels; level++) {
        const struct outline_level *nodes = &outline->levels[level];
        const uint64_t near = bitset_up_to(&nodes->starts, bound) & UINT64_MAX >> (number < bound);
        const size_t start =
            near != 0 ? bound - (size_t)__builtin_clzll(near) : node_over(nodes, number);
        minimal |= (uint64_t)(outline_count(nodes, start) <= least) << level;
        number = node_number(nodes, start);
        bound = node_number(nodes, bound);
        starts[level] = start;
    }
    return minimal;
}

/* The pair is the separator after `child`. Whether its successor is to take its place. */
static inline bool takes_successor(const struct outline *outline, uint32_t level, size_t child)
{
    if (outline->shape.rules.replacing_side == SIDE_LEFT && can_spare_key(outline, level, child))
        return false;
    return can_spare_key(outline, level, node_after(&outline->levels[level], child));
}

/* After a merge of `child` with a sibling. */
static inline void take_parent_key(struct outline *outline, uint32_t level, size_t child)
{
    const struct outline_level *nodes = &outline->levels[level];
    take_key(outline, level + 1, node_over(nodes + 1, node_number(nodes, child)));
}

/* Two kinds of level need a visit: where the node has no key to spare, and just below the pair. */
void outline_delete_downward(struct outline *outline, size_t pair)
{
    debug_assert(bitset_has(&outline->live, pair) && "a pair is deleted only once");
    const size_t leaf = leaf_after_separator(outline, pair);
    uint32_t holder = leaf != 0 ? outline_nodes_starting(outline, leaf) : 0; /* the pair's level */
    size_t target = pair; /* whose leaf loses a key: the pair, or its successor */
    size_t path[HEIGHT_MAX];
    uint64_t to_visit = find_path(outline, pair, outline->height - 1, path) | bit_of(holder) >> 1;
    while (to_visit != 0) {
        const uint32_t level = bit_length(to_visit) - 1;
        const size_t child = path[level];
        to_visit -= bit_of(level);
        if (level + 1 != holder) {
            if (outline_refill(outline, level, child, usual_steps(outline, level)))
                take_parent_key(outline, level, child);
        } else if (takes_successor(outline, level, child)) {
            target = bitset_at_or_after(&outline->live, leaf);
            to_visit = find_path(outline, target, level, path);
        } else if (!can_spare_key(outline, level, child)) {
            const size_t sibling = node_after(&outline->levels[level], child);
            outline_merge(outline, level, child, sibling);
            take_parent_key(outline, level, child);
            holder--;
            to_visit |= bit_of(holder) >> 1;
        }
    }
    take_key(outline, 0, node_over(&outline->levels[0], target));
    bitset_remove(&outline->live, pair);
    if (target != pair)
        outline_make_separator(outline, target, leaf);
}
