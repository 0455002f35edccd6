#include "bptree/tree/bulk_load.h"

/* The first leaf is the root. Each further one goes to the rightmost parent, as a split would. */
static bool append_leaf(struct tree *tree, struct node *next)
{
    tree->pair_count += next->count;
    TREE_STEP(tree, STEP_FILL, 0, .node = next);
    if (tree->root == NULL) {
        tree->root = next;
        tree->height = 1;
        return true;
    }
    struct node *last = node_last_leaf(tree->root);
    leaf_set_next(last, next);
    const struct pair separator =
        tree->shape.rules.equal_goes_left ? node_pair(last, last->count - 1) : node_pair(next, 0);
    return tree_adopt(tree, 0, separator, next);
}

bool tree_bulk_load(struct tree *tree, const int64_t *keys, size_t count, uint32_t per_leaf)
{
    for (size_t next = 0; next < count;) {
        struct node *leaf = node_create(tree->pool, shape_degree(&tree->shape, true), true);
        if (leaf == NULL)
            return false;
        while (leaf->count < per_leaf && next < count)
            node_insert_pair(leaf, leaf->count, (struct pair){.key = keys[next++]});
        if (!append_leaf(tree, leaf))
            return false;
    }
    return true;
}
