/* Insertion: put the pair in its leaf, then split each node that overflows, from the leaf up. */
#include "bptree/tree/downward.h"
#include "bptree/tree/entries.h"
#include "bptree/tree/split.h"
#include "bptree/tree/tree.h"

static bool overflows(const struct node *node)
{
    return node->count > node->max_keys;
}

/* Makes sure that no split on the way up can run out of memory with the tree half changed. */
static bool reserve_nodes(const struct tree *tree)
{
    const size_t leaf = node_bytes(shape_degree(&tree->shape, true), true);
    const size_t branch = node_bytes(tree->shape.degree, false);
    return arena_reserve(&tree->pool->arena, leaf + tree->height * branch);
}

/* Hands up the split of the path's last node, and those that it causes in turn. */
static void send_up(struct tree *tree, struct path *path, struct split split)
{
    while (--path->length > 0) {
        struct node *parent = path->nodes[path->length - 1];
        const uint32_t level = tree->height - path->length;
        receive_split(tree, parent, level, path->ranks[path->length - 1], split);
        if (!overflows(parent))
            return;
        split = split_node(tree, parent, level);
    }
    grow_root(tree, split);
}

static bool plant_root(struct tree *tree, struct pair pair)
{
    struct node *leaf = node_create(tree->pool, shape_degree(&tree->shape, true), true);
    if (leaf == NULL)
        return false;
    node_insert_pair(leaf, 0, pair);
    tree->pair_count++;
    tree->root = leaf;
    tree->height = 1;
    TREE_STEP(tree, STEP_GROW, 0, .node = leaf);
    return true;
}

bool tree_insert_at(struct tree *tree, struct path *path, struct pair pair)
{
    if (tree->root == NULL)
        return plant_root(tree, pair);
    if (!reserve_nodes(tree))
        return false;
    tree->pair_count++;
    if (tree->shape.rules.works_downward) {
        insert_downward(tree, pair);
        return true;
    }

    const uint32_t depth = path->length - 1;
    struct node *leaf = path->nodes[depth];
    put_pair(tree, leaf, path->ranks[depth], pair);
    if (overflows(leaf))
        send_up(tree, path, split_node(tree, leaf, 0));
    return true;
}

bool tree_adopt(struct tree *tree, uint32_t level, struct pair separator, struct node *right)
{
    struct path path;
    if (!reserve_nodes(tree))
        return false;
    tree_descend(tree, separator.key, &path);
    path.length = tree->height - level;
    send_up(tree, &path, (struct split){separator, right});
    return true;
}
