#include "bptree/batch/descents.h"

#include "bptree/batch/guide.h"

enum {
    /* So few keys are compared faster than they are bisected. */
    SMALL_NODE_KEYS = 4,
    /* A node is fetched ahead from its start up to here, which for most is all of their keys. */
    FETCHED_BYTES = 9 * CACHE_LINE_BYTES
};

/* As node_rank. It may read unused slots, which are still inside the node, and ignores them. */
static inline uint32_t rank_in_small_node(const struct node *node, int64_t key)
{
    uint32_t rank = 0;
#pragma GCC unroll 4
    for (uint32_t slot = 0; slot < SMALL_NODE_KEYS; slot++)
        rank += (uint32_t)(slot < node->count) & (uint32_t)(node->keys[slot] <= key);
    return rank;
}

/* ranks[i] becomes the rank of rows[i].key in nodes[i]. All bisections take each step together. */
static void rank_together(struct node *const *nodes, const struct pair *rows, size_t count,
                          uint32_t *ranks)
{
    const int64_t *at[DESCENTS_TOGETHER];
    uint32_t widths[DESCENTS_TOGETHER];
    uint32_t widest = 0;
    for (size_t i = 0; i < count; i++) {
        at[i] = nodes[i]->keys;
        widths[i] = nodes[i]->count;
        widest = widths[i] > widest ? widths[i] : widest;
    }
    for (; widest > 1; widest -= widest / 2) {
        for (size_t i = 0; i < count; i++) {
            at[i] = bisect_step(at[i], widths[i] / 2, rows[i].key);
            widths[i] -= widths[i] / 2;
            memory_prefetch_line(at[i] + widths[i] / 2);
        }
    }
    for (size_t i = 0; i < count; i++)
        ranks[i] = (uint32_t)(at[i] - nodes[i]->keys) + (*at[i] <= rows[i].key);
}

/* A path that has ended in a branch stays there, while the others go on. */
void descend_together(const struct tree *tree, const struct pair *rows, size_t count,
                      struct path *paths)
{
    const struct rules rules = tree->shape.rules; /* a copy, which stays in registers */
    struct node *nodes[DESCENTS_TOGETHER];
    uint32_t ranks[DESCENTS_TOGETHER];
    debug_assert(count <= DESCENTS_TOGETHER && "the arrays hold no more");
    for (size_t i = 0; i < count; i++) {
        nodes[i] = tree->root;
        paths[i].length = 0;
        paths[i].found = false;
    }
    for (uint32_t depth = 0; depth < tree->height; depth++) {
        if (tree->root->max_keys > SMALL_NODE_KEYS)
            rank_together(nodes, rows, count, ranks);
        else
            for (size_t i = 0; i < count; i++)
                ranks[i] = rank_in_small_node(nodes[i], rows[i].key);
        const size_t bytes = node_bytes(tree->shape.degree, depth + 2 == tree->height);
        for (size_t i = 0; i < count; i++) {
            if (paths[i].length > 0)
                continue;
            if (path_extend(&paths[i], depth, &rules, nodes[i], ranks[i], rows[i].key)) {
                memory_prefetch_line(node_values(nodes[i]) + ranks[i] - 1);
            } else {
                nodes[i] = node_child(nodes[i], paths[i].ranks[depth]);
                memory_prefetch(nodes[i], size_min(bytes, FETCHED_BYTES));
            }
        }
    }
}
