/*
 * Scouts run ahead for a group of rows, a level at a time, prefetching each node and noting the
 * rank found in it. The real descents then only confirm those ranks. One that an earlier row has
 * made wrong is searched for again, so a hint can cost time but never change the result.
 */
#include "bptree/descent.h"

enum {
    GROUP_ROWS = 32,
    LINE_BYTES = 64,
    /* A node up to this size is fetched whole, and keys up to that size all at once. */
    SMALL_NODE_BYTES = 4 * LINE_BYTES,
    MOST_PREFETCHED_BYTES = 17 * LINE_BYTES
};

struct group {
    const struct pair *rows;
    size_t count;
    struct node *parents[GROUP_ROWS];
    struct node *nodes[GROUP_ROWS];
    uint32_t hints[HEIGHT_MAX][GROUP_ROWS];
};

static inline void prefetch(const void *first, size_t bytes)
{
    const char *start = first;
    for (size_t offset = 0; offset < bytes; offset += LINE_BYTES)
        __builtin_prefetch(start + offset);
    __builtin_prefetch(start + bytes - 1);
}

static size_t bytes_to_search(uint32_t degree, bool is_leaf)
{
    const size_t keys = sizeof(struct node) + degree * sizeof(int64_t);
    if (node_bytes(degree, false) <= SMALL_NODE_BYTES)
        return node_bytes(degree, is_leaf);
    return keys <= MOST_PREFETCHED_BYTES ? keys : 1;
}

static void step_down(struct group *group, const uint32_t *ranks, size_t child_bytes)
{
    for (size_t i = 0; i < group->count; i++) {
        group->parents[i] = group->nodes[i];
        group->nodes[i] = node_child(group->nodes[i], ranks[i]);
    }
    for (size_t i = 0; i < group->count; i++)
        prefetch(group->nodes[i], child_bytes);
}

static void prefetch_values(const struct group *group, const uint32_t *ranks, enum aim aim,
                            uint32_t degree)
{
    const size_t bytes = size_min(degree * sizeof(int64_t), MOST_PREFETCHED_BYTES);
    for (size_t i = 0; i < group->count; i++) {
        const int64_t *values = node_values(group->nodes[i]);
        if (aim == AIM_READ)
            __builtin_prefetch(values + ranks[i] - 1);
        else
            prefetch(values, bytes);
    }
}

/* A leaf at its least size is about to look at its siblings. */
static void prefetch_siblings(const struct group *group, const uint32_t *ranks, struct shape shape)
{
    const size_t bytes = size_min(node_bytes(shape.degree, true), MOST_PREFETCHED_BYTES);
    for (size_t i = 0; i < group->count; i++) {
        const struct node *parent = group->parents[i];
        if (group->nodes[i]->count > shape_least(shape))
            continue;
        prefetch(node_child(parent, ranks[i] - (ranks[i] > 0)), bytes);
        prefetch(node_child(parent, ranks[i] + (ranks[i] < parent->count)), bytes);
    }
}

static void scout(const struct tree *tree, struct group *group, enum aim aim)
{
    const uint32_t degree = tree->shape.degree;
    const uint32_t leaf_depth = tree->height - 1;
    for (size_t i = 0; i < group->count; i++)
        group->nodes[i] = tree->root;
    for (uint32_t depth = 0; depth < leaf_depth; depth++) {
        tree->ranker->each(group->nodes, group->rows, group->count, group->hints[depth]);
        step_down(group, group->hints[depth], bytes_to_search(degree, depth + 1 == leaf_depth));
    }
    tree->ranker->each(group->nodes, group->rows, group->count, group->hints[leaf_depth]);
    if (node_bytes(degree, false) > SMALL_NODE_BYTES)
        prefetch_values(group, group->hints[leaf_depth], aim, degree);
    if (aim == AIM_DELETE && leaf_depth > 0)
        prefetch_siblings(group, group->hints[leaf_depth - 1], tree->shape);
}

static inline bool is_rank(const struct node *node, uint32_t rank, int64_t key)
{
    if (rank > node->count)
        return false;
    const bool after_lower = (rank == 0) | (node->keys[rank - (rank > 0)] <= key);
    const bool before_higher =
        (rank == node->count) | (key < node->keys[rank - (rank == node->count)]);
    return after_lower & before_higher;
}

/* The hint for each depth is hints[depth * stride]. */
static inline void descend_hinted(const struct tree *tree, int64_t key, const uint32_t *hints,
                                  size_t stride, struct path *path)
{
    const struct rules *rules = tree->shape.rules;
    path->length = 0;
    for (struct node *node = tree->root;; hints += stride) {
        uint32_t rank = *hints;
        if (!is_rank(node, rank, key))
            rank = tree->ranker->one(node, key);
        if (path_extend(path, rules, node, rank, key))
            break;
        node = node_child(node, rank);
    }
}

bool descend_each(const struct tree *tree, const struct pair *rows, size_t count,
                  struct path_visitor visitor)
{
    struct group group;
    struct path path;
    for (size_t row = 0; row < count;) {
        const uint32_t height = tree->height;
        if (height == 0) {
            tree_descend(tree, rows[row].key, &path);
            if (!visitor.visit(visitor.context, row++, &path))
                return false;
            continue;
        }
        group.rows = rows + row;
        group.count = size_min(count - row, GROUP_ROWS);
        scout(tree, &group, visitor.aim);
        for (size_t i = 0; i < group.count && tree->height == height; i++) {
            descend_hinted(tree, rows[row].key, &group.hints[0][i], GROUP_ROWS, &path);
            if (!visitor.visit(visitor.context, row++, &path))
                return false;
        }
    }
    return true;
}
