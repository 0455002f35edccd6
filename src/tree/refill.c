#include "bptree/tree/refill.h"

/* Two siblings, and the separator between them at `slot` in their parent. */
struct siblings {
    struct node *parent;
    uint32_t slot;
    struct node *left;
    struct node *right;
    enum side side; /* which of the two is helping the other */
    uint32_t level;
};

static struct siblings siblings_around(struct node *parent, uint32_t slot, enum side side,
                                       uint32_t level)
{
    return (struct siblings){
        .parent = parent,
        .slot = slot,
        .left = node_child(parent, slot),
        .right = node_child(parent, slot + 1),
        .side = side,
        .level = level,
    };
}

/* Whether the separator comes down when entries pass it. If not, it is a copy, made anew. */
static bool rotates(const struct tree *tree, const struct siblings *two)
{
    return rules_move_separator(&tree->shape.rules, two->left->is_leaf);
}

/* Moves a pair from one sibling toward the other, and returns the one that arrives. */
static struct pair pass_pair(const struct siblings *two, struct pair pair, bool rotate)
{
    if (!rotate)
        return pair;
    const struct pair separator = node_pair(two->parent, two->slot);
    node_set_pair(two->parent, two->slot, pair);
    return separator;
}

static void shift_right(const struct siblings *two, bool rotate)
{
    struct node *left = two->left;
    if (!left->is_leaf)
        node_insert_child(two->right, 0, node_remove_child(left, left->count));
    node_insert_pair(two->right, 0,
                     pass_pair(two, node_remove_pair(left, left->count - 1), rotate));
}

static void shift_left(const struct siblings *two, bool rotate)
{
    struct node *left = two->left;
    if (!left->is_leaf)
        node_insert_child(left, left->count + 1, node_remove_child(two->right, 0));
    node_insert_pair(left, left->count, pass_pair(two, node_remove_pair(two->right, 0), rotate));
}

static void borrow(struct tree *tree, const struct siblings *two)
{
    const struct rules *rules = &tree->shape.rules;
    const bool rotate = rotates(tree, two);
    const bool resplit = rules->branches_resplit && !two->left->is_leaf;
    const int64_t old_key = two->parent->keys[two->slot];
    const uint32_t left_count = shape_left_after_borrow(&tree->shape, two->left->is_leaf, two->side,
                                                        two->left->count, two->right->count);

    while (two->left->count > left_count)
        shift_right(two, rotate);
    while (two->left->count < left_count)
        shift_left(two, rotate);
    if (!rotate)
        node_set_pair(two->parent, two->slot, separator_original(rules, two->parent, two->slot));
    TREE_STEP(tree, resplit ? STEP_RESPLIT : STEP_BORROW, two->level, .node = two->left,
              .right = two->right, .side = two->side);
    TREE_STEP(tree, STEP_SEPARATOR, two->level + 1, .node = two->parent, .old_key = old_key,
              .pair = node_pair(two->parent, two->slot));
}

static void merge(struct tree *tree, const struct siblings *two, enum step_kind kind)
{
    struct node *left = two->left;
    struct node *right = node_remove_child(two->parent, two->slot + 1);
    const struct pair separator = node_remove_pair(two->parent, two->slot);
    if (kind != STEP_JOIN && rotates(tree, two))
        node_insert_pair(left, left->count, separator);
    if (left->is_leaf)
        leaf_set_next(left, leaf_next(right));
    else
        node_move_children(left, left->count, right, 0, right->count + 1);
    node_move_pairs(left, left->count, right, 0, right->count);
    left->count += right->count;
    node_release(tree->pool, right);
    TREE_STEP(tree, kind, two->level, .node = left, .parent = two->parent, .pair = separator,
              .side = two->side);
}

uint32_t refill_child(struct tree *tree, struct node *parent, uint32_t slot, uint32_t level)
{
    const struct rules *rules = &tree->shape.rules;
    const struct node *child = node_child(parent, slot);
    const enum refill_step *step = child->is_leaf ? rules->leaf_refill : rules->branch_refill;
    TREE_STEP(tree, STEP_SHORT, level, .node = child, .parent = parent);
    /* A sibling with no key to spare is small enough to merge with, so some step is possible. */
    debug_assert(parent->count > 0 && "an only child has no sibling to ask");
    while (!can_refill(&tree->shape, parent, slot, *step))
        step++;
    const enum side side = step_side(*step);
    const struct siblings two =
        siblings_around(parent, side == SIDE_LEFT ? slot - 1 : slot, side, level);
    if (!tree_knows(tree, side == SIDE_LEFT ? two.left : two.right))
        return slot;
    if (step_borrows(*step)) {
        borrow(tree, &two);
        return slot;
    }
    merge(tree, &two, STEP_MERGE);
    return two.slot;
}

void merge_children(struct tree *tree, enum step_kind kind, struct node *parent, uint32_t slot,
                    uint32_t level)
{
    const struct siblings two = siblings_around(parent, slot, SIDE_RIGHT, level);
    merge(tree, &two, kind);
}

void drop_empty_root(struct tree *tree)
{
    struct node *root = tree->root;
    if (root->count > 0)
        return;
    tree->root = root->is_leaf ? NULL : node_child(root, 0);
    tree->height--;
    node_release(tree->pool, root);
    TREE_STEP(tree, STEP_SHRINK, tree->height - (tree->height > 0), .node = tree->root);
}
