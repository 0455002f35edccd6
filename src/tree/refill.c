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

/* A child and its sibling on `side`; at either end of the parent, the only one that it has. */
static struct siblings siblings_of(struct node *parent, uint32_t child, enum side side,
                                   uint32_t level)
{
    if (child == 0)
        side = SIDE_RIGHT;
    else if (child == parent->count)
        side = SIDE_LEFT;
    const uint32_t slot = side == SIDE_LEFT ? child - 1 : child;
    return (struct siblings){
        parent, slot, node_child(parent, slot), node_child(parent, slot + 1), side, level,
    };
}

static bool can_lend(const struct tree *tree, const struct siblings *two)
{
    if (!two->left->is_leaf && !tree->shape.rules.branches_borrow)
        return false;
    return (two->side == SIDE_LEFT ? two->left : two->right)->count > shape_least(tree->shape);
}

static void shift_right(const struct siblings *two, bool rotate)
{
    struct node *left = two->left;
    if (!left->is_leaf)
        node_insert_child(two->right, 0, node_remove_child(left, left->count));
    const struct pair last = node_remove_pair(left, left->count - 1);
    node_insert_pair(two->right, 0, rotate ? node_pair(two->parent, two->slot) : last);
    node_set_pair(two->parent, two->slot, last);
}

static void shift_left(const struct siblings *two, bool rotate)
{
    struct node *left = two->left;
    if (!left->is_leaf)
        node_insert_child(left, left->count + 1, node_remove_child(two->right, 0));
    const struct pair first = node_remove_pair(two->right, 0);
    node_insert_pair(left, left->count, rotate ? node_pair(two->parent, two->slot) : first);
    node_set_pair(two->parent, two->slot, rotate ? first : node_pair(two->right, 0));
}

/* Moves entries across until the left sibling has `left_count` keys. */
static void share_entries(struct tree *tree, const struct siblings *two, uint32_t left_count,
                          enum step_kind kind)
{
    const bool rotate = rules_move_separator(&tree->shape.rules, two->left->is_leaf);
    const int64_t old_key = two->parent->keys[two->slot];
    while (two->left->count > left_count)
        shift_right(two, rotate);
    while (two->left->count < left_count)
        shift_left(two, rotate);
    TREE_STEP(tree, kind, two->level, .node = two->left, .right = two->right, .side = two->side);
    TREE_STEP(tree, STEP_SEPARATOR, two->level + 1, .node = two->parent, .old_key = old_key,
              .pair = node_pair(two->parent, two->slot));
}

static void borrow(struct tree *tree, const struct siblings *two)
{
    const uint32_t count = two->left->count;
    share_entries(tree, two, two->side == SIDE_LEFT ? count - 1 : count + 1, STEP_BORROW);
}

static void merge(struct tree *tree, const struct siblings *two, bool around_separator,
                  enum step_kind kind)
{
    struct node *left = two->left;
    struct node *right = node_remove_child(two->parent, two->slot + 1);
    const struct pair separator = node_remove_pair(two->parent, two->slot);
    if (around_separator)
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

/* A merge that would overflow and split again comes to the same as sharing out the entries. */
static void merge_or_resplit(struct tree *tree, const struct siblings *two)
{
    const bool around_separator = rules_move_separator(&tree->shape.rules, two->left->is_leaf);
    const uint32_t keys = two->left->count + two->right->count + around_separator;
    if (keys < tree->shape.degree)
        merge(tree, two, around_separator, STEP_MERGE);
    else
        share_entries(tree, two, shape_split_position(tree->shape, keys), STEP_RESPLIT);
}

void refill_child(struct tree *tree, struct node *parent, uint32_t slot, uint32_t level)
{
    const enum side first_side = tree->shape.rules.first_side;
    const enum side second_side = first_side == SIDE_LEFT ? SIDE_RIGHT : SIDE_LEFT;
    const struct siblings first = siblings_of(parent, slot, first_side, level);
    const struct siblings second = siblings_of(parent, slot, second_side, level);

    TREE_STEP(tree, STEP_SHORT, level, .node = node_child(parent, slot));
    if (can_lend(tree, &first))
        borrow(tree, &first);
    else if (can_lend(tree, &second))
        borrow(tree, &second);
    else
        merge_or_resplit(tree, &first);
}

void join_leaves(struct tree *tree, struct node *parent, uint32_t slot)
{
    const struct siblings two = siblings_of(parent, slot, SIDE_RIGHT, 0);
    merge(tree, &two, false, STEP_JOIN);
}
