#include "bptree/tree/split.h"

struct split split_node(struct tree *tree, struct node *node, uint32_t level)
{
    const struct rules *rules = &tree->shape.rules;
    const uint32_t kept = shape_split_position(&tree->shape, node->is_leaf, node->count);
    const bool moves_up = rules_move_separator(rules, node->is_leaf);
    const bool copies_left = !moves_up && rules->equal_goes_left;
    const struct pair separator = node_pair(node, copies_left ? kept - 1 : kept);
    const uint32_t first_moved = moves_up ? kept + 1 : kept;
    struct node *right =
        node_create(tree->pool, shape_degree(&tree->shape, node->is_leaf), node->is_leaf);

    right->count = node->count - first_moved;
    node->count = kept;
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

static void insert_split(struct node *parent, uint32_t slot, struct split split)
{
    node_insert_child(parent, slot + 1, split.right);
    node_insert_pair(parent, slot, split.separator);
}

void receive_split(struct tree *tree, struct node *parent, uint32_t level, uint32_t slot,
                   struct split split)
{
    insert_split(parent, slot, split);
    TREE_STEP(tree, STEP_RECEIVE, level, .node = parent, .pair = split.separator);
}

void grow_root(struct tree *tree, struct split split)
{
    struct node *root = node_create(tree->pool, tree->shape.degree, false);
    node_children(root)[0] = tree->root;
    insert_split(root, 0, split);
    tree->root = root;
    tree->height++;
    TREE_STEP(tree, STEP_GROW, tree->height - 1, .node = root);
}

void send_up(struct tree *tree, struct path *path, struct split split)
{
    while (--path->length > 0) {
        struct node *parent = path->nodes[path->length - 1];
        const uint32_t level = tree->height - path->length;
        receive_split(tree, parent, level, path->ranks[path->length - 1], split);
        if (!node_overflows(parent))
            return;
        split = split_node(tree, parent, level);
    }
    grow_root(tree, split);
}
