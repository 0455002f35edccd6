/* Deletion: take the pair out, then refill each node that falls short, from the leaf up. */
#include "bptree/tree/downward.h"
#include "bptree/tree/inner.h"
#include "bptree/tree/refill.h"

static uint32_t level_at(const struct tree *tree, uint32_t depth)
{
    return tree->height - 1 - depth;
}

static bool is_short(const struct tree *tree, const struct node *node)
{
    return node->count < shape_least(&tree->shape, node->is_leaf);
}

/* Refills the node at `depth` if it is short and not the root, and says whether it was. */
static bool refill_at(struct tree *tree, const struct path *path, uint32_t depth)
{
    if (depth == 0 || !is_short(tree, path->nodes[depth]))
        return false;
    struct node *parent = path->nodes[depth - 1];
    uint32_t slot = path->ranks[depth - 1];
    /*
     * Once is enough, unless nodes were short already: the last leaf of a bulk load, or those of a
     * student's tree. Merges may then leave no sibling to ask.
     */
    do
        slot = refill_child(tree, parent, slot, level_at(tree, depth));
    while (tree->needed == NULL && parent->count > 0 && is_short(tree, node_child(parent, slot)));
    return true;
}

static void refill_upward(struct tree *tree, const struct path *path, uint32_t depth)
{
    while (refill_at(tree, path, depth))
        depth--;
}

/* B+ tree: a separator on the path may be a copy of the pair that was deleted. */
static void renew_separator(struct tree *tree, const struct path *path, int64_t deleted_key)
{
    const struct rules *rules = &tree->shape.rules;
    for (uint32_t depth = path->length - 1; depth-- > 0;) {
        struct node *branch = path->nodes[depth];
        const uint32_t level = level_at(tree, depth);
        const uint32_t rank = node_rank(branch, deleted_key);
        if (!node_holds(branch, rank, deleted_key))
            continue;
        if (rules->keeps_separators)
            TREE_STEP(tree, STEP_KEEP, level, .node = branch, .pair = node_pair(branch, rank - 1));
        else
            set_separator(tree, STEP_SEPARATOR, branch, level, rank - 1,
                          separator_original(rules, branch, rank - 1));
        return;
    }
}

static void delete_from_leaf(struct tree *tree, const struct path *path)
{
    const struct rules *rules = &tree->shape.rules;
    const uint32_t depth = path->length - 1;
    const uint32_t slot = path->ranks[depth] - 1;
    const uint32_t copied_slot = rules->equal_goes_left ? path->nodes[depth]->count - 1 : 0;
    const int64_t key = take_pair(tree, path->nodes[depth], slot).key;
    /* The leaf is refilled first, since it may have no pair left to copy up. */
    const bool refilled = refill_at(tree, path, depth);
    if (tree->needed != NULL)
        return;
    if (rules->copies_up && slot == copied_slot)
        renew_separator(tree, path, key);
    if (refilled)
        refill_upward(tree, path, depth - 1);
}

/* Classic B-tree: the nearest pair on one side of the deleted one leaves its leaf to replace it. */
static void replace_from(struct tree *tree, struct path *path, enum side side)
{
    const uint32_t holder = path->length - 1;
    const uint32_t slot = path->ranks[holder] - 1;
    uint32_t depth = holder;
    path->ranks[holder] = slot_beside(slot, side);
    for (; !path->nodes[depth]->is_leaf; depth++) {
        path->nodes[depth + 1] = node_child(path->nodes[depth], path->ranks[depth]);
        path->ranks[depth + 1] = side == SIDE_LEFT ? path->nodes[depth + 1]->count : 0;
    }
    struct node *leaf = path->nodes[depth];
    if (!tree_knows(tree, leaf))
        return;
    const struct pair heir = take_pair(tree, leaf, side == SIDE_LEFT ? leaf->count - 1 : 0);
    set_separator(tree, STEP_SUCCEED, path->nodes[holder], level_at(tree, holder), slot, heir);
    refill_upward(tree, path, depth);
}

/* Classic B-tree: the pair is in a branch, and something must separate its two children. */
static void delete_from_branch(struct tree *tree, struct path *path)
{
    const struct rules *rules = &tree->shape.rules;
    const uint32_t depth = path->length - 1;
    const uint32_t slot = path->ranks[depth] - 1;
    struct node *branch = path->nodes[depth];
    const bool asks_both_sides =
        rules->succession == SUCCESSION_BY_SPARE_PAIR && level_at(tree, depth) == 1;
    enum side side = rules->replacing_side;

    if (!asks_both_sides || find_side_to_spare(tree, branch, slot, &side)) {
        replace_from(tree, path, side);
    } else {
        merge_children(tree, STEP_JOIN, branch, slot, 0);
        refill_upward(tree, path, depth);
    }
}

void tree_renew_separators(struct tree *tree, struct node *node, uint32_t level)
{
    for (uint32_t slot = 0; level > 0 && slot <= node->count; slot++) {
        struct node *child = node_child(node, slot);
        if (slot > 0)
            set_separator(tree, STEP_RENEW, node, level, slot - 1,
                          separator_original(&tree->shape.rules, node, slot - 1));
        tree_renew_separators(tree, child, level - 1);
    }
}

void tree_delete_at(struct tree *tree, struct path *path)
{
    debug_assert(path->found && "the path has to end at the pair");
    /* Renewing moves no pair, so the path still holds afterwards. */
    if (tree->has_stale_separators) {
        tree_renew_separators(tree, tree->root, tree->height - 1);
        tree->has_stale_separators = false;
    }
    if (tree->shape.rules.works_downward)
        delete_downward(tree, path_pair(path).key);
    else if (path->nodes[path->length - 1]->is_leaf)
        delete_from_leaf(tree, path);
    else
        delete_from_branch(tree, path);
    tree->pair_count--;
    drop_empty_root(tree);
}
