#include "bptree/batch/scout.h"

enum {
    MOST_PREFETCHED_BYTES = 17 * CACHE_LINE_BYTES, /* of one node at a time */
    SMALL_NODE_BYTES = 4 * CACHE_LINE_BYTES,       /* such a node is fetched whole */
    TINY_NODE_BYTES = 2 * CACHE_LINE_BYTES,        /* a fixed size takes no loop to fetch */
    WALK_NODES = 1024
};

static size_t bytes_to_search(uint32_t degree, bool is_leaf)
{
    const size_t keys = sizeof(struct node) + degree * sizeof(int64_t);
    if (node_bytes(degree, false) <= SMALL_NODE_BYTES)
        return node_bytes(degree, is_leaf);
    return keys <= MOST_PREFETCHED_BYTES ? keys : 1;
}

void scout(const struct tree *tree, const struct pair *rows, size_t count, bool ranks_leaves,
           struct scouting *found)
{
    const struct ranker *ranker = ranker_fastest();
    const struct rules rules = tree->shape.rules; /* a copy, which stays in registers */
    const uint32_t leaf_depth = tree->height - 1;
    for (size_t i = 0; i < count; i++)
        found->nodes[0][i] = tree->root;
    for (uint32_t depth = 0; depth < leaf_depth; depth++) {
        const size_t bytes = bytes_to_search(tree->shape.degree, depth + 1 == leaf_depth);
        ranker->each(found->nodes[depth], rows, count, found->ranks[depth]);
        for (size_t i = 0; i < count; i++) {
            const struct node *node = found->nodes[depth][i];
            const uint32_t slot = branch_route(&rules, node, found->ranks[depth][i], rows[i].key);
            found->nodes[depth + 1][i] = node_child(node, slot);
            if (bytes < TINY_NODE_BYTES + CACHE_LINE_BYTES)
                memory_prefetch(node_child(node, slot), TINY_NODE_BYTES);
            else
                memory_prefetch(node_child(node, slot), bytes);
        }
    }
    if (ranks_leaves)
        ranker->each(found->nodes[leaf_depth], rows, count, found->ranks[leaf_depth]);
    else
        memset(found->ranks[leaf_depth], 0, sizeof found->ranks[leaf_depth]);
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
