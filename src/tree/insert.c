/* Insertion: put the pair in its leaf, then split each node that overflows, from the leaf up. */
#include "bptree/tree/tree.h"

/* What a split hands to the parent. */
struct split {
    struct pair separator;
    struct node *right;
};

static bool overflows(const struct node *node)
{
    return node->count > node->max_keys;
}

/* Makes sure that no split on the way up can run out of memory with the tree half changed. */
static bool reserve_nodes(const struct tree *tree)
{
    const uint32_t degree = tree->shape.degree;
    return arena_reserve(&tree->pool->arena,
                         node_bytes(degree, true) + tree->height * node_bytes(degree, false));
}

static struct split split_node(struct tree *tree, struct node *node, uint32_t level)
{
    const uint32_t middle = shape_split_position(tree->shape, node->count);
    const struct pair separator = node_pair(node, middle);
    const bool moves_up = rules_move_separator(&tree->shape.rules, node->is_leaf);
    const uint32_t first_moved = moves_up ? middle + 1 : middle;
    struct node *right = node_take(tree->pool, tree->shape.degree, node->is_leaf);

    right->count = node->count - first_moved;
    node->count = middle;
    node_move_pairs(right, 0, node, first_moved, right->count);
    if (node->is_leaf) {
        leaf_set_next(right, leaf_next(node));
        leaf_set_next(node, right);
    } else {
        node_move_children(right, 0, node, first_moved, right->count + 1);
    }
    TREE_STEP(tree, STEP_SPLIT, level, .node = node, .right = right, .pair = separator);
    return (struct split){separator, right};
}

static void receive_split(struct node *parent, uint32_t slot, struct split split)
{
    node_insert_child(parent, slot + 1, split.right);
    node_insert_pair(parent, slot, split.separator);
}

static void set_root(struct tree *tree, struct node *root)
{
    tree->root = root;
    tree->height++;
    TREE_STEP(tree, STEP_GROW, tree->height - 1, .node = root);
}

/* Hands up the split of the path's last node, and those that it causes in turn. */
static void send_up(struct tree *tree, struct path *path, struct split split)
{
    while (--path->length > 0) {
        struct node *parent = path->nodes[path->length - 1];
        const uint32_t level = tree->height - path->length;
        receive_split(parent, path->ranks[path->length - 1], split);
        TREE_STEP(tree, STEP_RECEIVE, level, .node = parent, .pair = split.separator);
        if (!overflows(parent))
            return;
        split = split_node(tree, parent, level);
    }
    struct node *root = node_take(tree->pool, tree->shape.degree, false);
    node_children(root)[0] = tree->root;
    receive_split(root, 0, split);
    set_root(tree, root);
}

static bool plant_root(struct tree *tree, struct pair pair)
{
    struct node *leaf = node_create(tree->pool, tree->shape.degree, true);
    if (leaf == NULL)
        return false;
    node_insert_pair(leaf, 0, pair);
    tree->pair_count++;
    set_root(tree, leaf);
    return true;
}

bool tree_insert_at(struct tree *tree, struct path *path, struct pair pair)
{
    if (tree->root == NULL)
        return plant_root(tree, pair);
    if (!reserve_nodes(tree))
        return false;

    const uint32_t depth = path->length - 1;
    struct node *leaf = path->nodes[depth];
    node_insert_pair(leaf, path->ranks[depth], pair);
    tree->pair_count++;
    TREE_STEP(tree, STEP_PUT, 0, .node = leaf, .pair = pair);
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
