/* Bulk loading: builds a B+ tree from keys that are already sorted, leaf by leaf from the left. */
#include "bptree/tree/tree.h"

#include "bptree/tree/split.h"

/* The first leaf is the root. Each further one goes to the rightmost parent, as a split would. */
static void append_leaf(struct tree *tree, struct node *next)
{
    tree->pair_count += next->count;
    TREE_STEP(tree, STEP_FILL, 0, .node = next);
    if (tree->root == NULL) {
        tree->root = next;
        tree->height = 1;
        return;
    }
    const struct rules *rules = &tree->shape.rules;
    struct path path;
    tree_descend(tree, next->keys[0], &path);
    struct node *last = path.nodes[path.length - 1];
    leaf_set_next(last, next);
    send_up(tree, &path,
            (struct split){leaf_original(rules, rules->equal_goes_left ? last : next), next});
}

void tree_bulk_load(struct tree *tree, const int64_t *keys, size_t count, uint32_t per_leaf)
{
    assert(tree->root == NULL && "a bulk load starts from an empty tree");
    assert(shape_allows_load(&tree->shape, per_leaf) && "or the leaves would break the rules");
    for (size_t next = 0; next < count;) {
        struct node *leaf = node_create(tree->pool, shape_degree(&tree->shape, true), true);
        while (leaf->count < per_leaf && next < count)
            node_insert_pair(leaf, leaf->count, (struct pair){.key = keys[next++]});
        append_leaf(tree, leaf);
    }
}
