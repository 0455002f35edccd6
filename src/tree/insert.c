/* Insertion: put the pair in its leaf, then split each node that overflows, from the leaf up. */
#include "bptree/tree/downward.h"
#include "bptree/tree/inner.h"
#include "bptree/tree/split.h"

static void plant_root(struct tree *tree, struct pair pair)
{
    struct node *leaf = node_create(tree->pool, shape_degree(&tree->shape, true), true);
    node_insert_pair(leaf, 0, pair);
    tree->pair_count++;
    tree->root = leaf;
    tree->height = 1;
    TREE_STEP(tree, STEP_GROW, 0, .node = leaf);
}

void tree_insert_at(struct tree *tree, struct path *path, struct pair pair)
{
    debug_assert(!path->found && "a key is in the tree only once");
    if (tree->root == NULL) {
        plant_root(tree, pair);
        return;
    }
    tree->pair_count++;
    if (tree->shape.rules.works_downward) {
        insert_downward(tree, pair);
        return;
    }

    const uint32_t depth = path->length - 1;
    struct node *leaf = path->nodes[depth];
    put_pair(tree, leaf, path->ranks[depth], pair);
    if (node_overflows(leaf))
        send_up(tree, path, split_node(tree, leaf, 0));
}
