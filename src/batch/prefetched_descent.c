/*
 * Scouts run ahead for a group of rows, a level at a time, prefetching each node and noting the
 * rank found in it. The real descents then only confirm those ranks. One that an earlier row has
 * made wrong is searched for again, so a hint can cost time but never change the result.
 */
#include "bptree/batch/prefetched_descent.h"

enum {
    WALK_NODES = 1024,
    /* A node up to this size is fetched whole, and keys up to that size all at once. */
    SMALL_NODE_BYTES = 4 * CACHE_LINE_BYTES,
    MOST_PREFETCHED_BYTES = 17 * CACHE_LINE_BYTES
};

struct group {
    const struct ranker *ranker;
    const struct pair *rows;
    size_t count;
    struct node *parents[RANKED_TOGETHER];
    struct node *nodes[RANKED_TOGETHER];
    uint32_t hints[HEIGHT_MAX][RANKED_TOGETHER];
};

static size_t bytes_to_search(uint32_t degree, bool is_leaf)
{
    const size_t keys = sizeof(struct node) + degree * sizeof(int64_t);
    if (node_bytes(degree, false) <= SMALL_NODE_BYTES)
        return node_bytes(degree, is_leaf);
    return keys <= MOST_PREFETCHED_BYTES ? keys : 1;
}

static void step_down(const struct rules *rules, struct group *group, const uint32_t *ranks,
                      size_t child_bytes)
{
    for (size_t i = 0; i < group->count; i++) {
        group->parents[i] = group->nodes[i];
        group->nodes[i] = node_child(
            group->nodes[i], branch_route(rules, group->nodes[i], ranks[i], group->rows[i].key));
    }
    for (size_t i = 0; i < group->count; i++)
        memory_prefetch(group->nodes[i], child_bytes);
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
            memory_prefetch(values, bytes);
    }
}

/* A leaf at its least size is about to look at its siblings. */
static void prefetch_siblings(const struct group *group, const uint32_t *ranks,
                              const struct shape *shape)
{
    const size_t bytes = size_min(node_bytes(shape->degree, true), MOST_PREFETCHED_BYTES);
    for (size_t i = 0; i < group->count; i++) {
        const struct node *parent = group->parents[i];
        if (group->nodes[i]->count > shape_least(shape, true))
            continue;
        memory_prefetch(node_child(parent, ranks[i] - (ranks[i] > 0)), bytes);
        memory_prefetch(node_child(parent, ranks[i] + (ranks[i] < parent->count)), bytes);
    }
}

static void scout(const struct tree *tree, struct group *group)
{
    const uint32_t degree = tree->shape.degree;
    const uint32_t leaf_depth = tree->height - 1;
    for (size_t i = 0; i < group->count; i++)
        group->nodes[i] = tree->root;
    for (uint32_t depth = 0; depth < leaf_depth; depth++) {
        group->ranker->each(group->nodes, group->rows, group->count, group->hints[depth]);
        step_down(&tree->shape.rules, group, group->hints[depth],
                  bytes_to_search(degree, depth + 1 == leaf_depth));
    }
    group->ranker->each(group->nodes, group->rows, group->count, group->hints[leaf_depth]);
}

void find_leaves(const struct tree *tree, const struct pair *rows, size_t count,
                 struct node **leaves, uint32_t *ranks)
{
    struct group group;
    group.ranker = ranker_fastest();
    group.rows = rows;
    group.count = count;
    scout(tree, &group);
    memcpy(leaves, group.nodes, count * sizeof *leaves);
    memcpy(ranks, group.hints[tree->height - 1], count * sizeof *ranks);
}

static void prefetch_for_visit(const struct tree *tree, const struct group *group, enum aim aim)
{
    const uint32_t degree = tree->shape.degree;
    const uint32_t leaf_depth = tree->height - 1;
    if (node_bytes(degree, false) > SMALL_NODE_BYTES)
        prefetch_values(group, group->hints[leaf_depth], aim, degree);
    if (aim == AIM_DELETE && leaf_depth > 0)
        prefetch_siblings(group, group->hints[leaf_depth - 1], &tree->shape);
}

/* Past either end of the keys, the word that is read is the node's own and is not used. */
static inline bool is_rank(const struct node *node, uint32_t rank, int64_t key)
{
    const bool after_lower = (rank == 0) | (node->keys[rank - (rank > 0)] <= key);
    const bool before_higher = (rank == node->count) | (key < node->keys[rank]);
    return (rank <= node->count) & after_lower & before_higher;
}

static inline void descend_hinted(const struct tree *tree, const struct group *group, size_t i,
                                  enum aim aim, struct path *path)
{
    const struct rules *rules = &tree->shape.rules;
    const int64_t key = group->rows[i].key;
    struct node *node = tree->root;
    for (uint32_t depth = 0;; depth++) {
        uint32_t rank = group->hints[depth][i];
        if (aim != AIM_READ && __builtin_expect(!is_rank(node, rank, key), 0))
            rank = group->ranker->one(node, key);
        if (path_extend(path, depth, rules, node, rank, key))
            break;
        node = node_child(node, path->ranks[depth]);
    }
}

bool descend_each(const struct tree *tree, const struct pair *rows, size_t count,
                  struct path_visitor visitor)
{
    struct group group;
    struct path path;
    group.ranker = ranker_fastest();
    for (size_t row = 0; row < count;) {
        const uint32_t height = tree->height;
        /* A lone row gains nothing from a scout, which would stray off its path. */
        if (height == 0 || count == 1) {
            tree_descend(tree, rows[row].key, &path);
            if (!visitor.visit(visitor.context, row++, &path))
                return false;
            continue;
        }
        group.rows = rows + row;
        group.count = size_min(count - row, RANKED_TOGETHER);
        scout(tree, &group);
        prefetch_for_visit(tree, &group, visitor.aim);
        for (size_t i = 0; i < group.count && tree->height == height; i++) {
            descend_hinted(tree, &group, i, visitor.aim, &path);
            if (!visitor.visit(visitor.context, row++, &path))
                return false;
        }
    }
    return true;
}

/* How many levels above the leaves a subtree has at most WALK_NODES of them. */
static uint32_t walk_level(uint32_t degree)
{
    uint32_t level = 1;
    for (size_t leaves = (size_t)degree * degree; leaves <= WALK_NODES; leaves *= degree)
        level++;
    return level;
}

static void prefetch_level(const struct node *node, uint32_t levels_down, size_t bytes)
{
    for (uint32_t slot = 0; slot <= node->count; slot++) {
        if (levels_down == 1)
            memory_prefetch(node_child(node, slot), bytes);
        else
            prefetch_level(node_child(node, slot), levels_down - 1, bytes);
    }
}

void prefetch_for_walk(const struct node *node, uint32_t level)
{
    const uint32_t degree = node->max_keys + 1U;
    if (level < walk_level(degree))
        return;
    for (uint32_t down = 1; down <= (level == walk_level(degree) ? level : 1); down++)
        prefetch_level(node, down, size_min(node_bytes(degree, down == level), SMALL_NODE_BYTES));
}
