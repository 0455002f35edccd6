#include "bptree/tree/node.h"

uint32_t node_rank(const struct node *node, int64_t key)
{
    uint32_t low = 0;
    uint32_t high = node->count;
    while (low < high) {
        const uint32_t middle = (low + high) / 2;
        if (node->keys[middle] <= key)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

struct node *node_first_leaf(struct node *node)
{
    while (!node->is_leaf)
        node = node_child(node, 0);
    return node;
}

struct node *node_last_leaf(struct node *node)
{
    while (!node->is_leaf)
        node = node_child(node, node->count);
    return node;
}

struct node *node_create(struct node_pool *pool, uint32_t degree, bool is_leaf)
{
    struct node *node = pool->spare[is_leaf];
    if (node != NULL)
        pool->spare[is_leaf] = node_child(node, 0);
    else
        node = arena_take(&pool->arena, node_bytes(degree, is_leaf));
    node->count = 0;
    node->max_keys = (uint16_t)(degree - 1);
    node->is_leaf = is_leaf;
    node->kind = NODE_REAL;
    node_children(node)[0] = NULL;
    return node;
}

void node_release(struct node_pool *pool, struct node *node)
{
    node_children(node)[0] = pool->spare[node->is_leaf];
    pool->spare[node->is_leaf] = node;
}

void node_release_levels(struct node_pool *pool, struct node *node, uint32_t levels)
{
    if (levels == 0)
        return;
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++)
        node_release_levels(pool, node_child(node, slot), levels - 1);
    node_release(pool, node);
}
