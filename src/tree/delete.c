/* Deletion: take the pair out, then refill each node that falls short, from the leaf up. */
#include "bptree/tree/refill.h"
#include "bptree/tree/tree.h"

static uint32_t level_at(const struct tree *tree, uint32_t depth)
{
    return tree->height - 1 - depth;
}

static void set_separator(struct tree *tree, enum step_kind kind, struct node *branch,
                          uint32_t level, uint32_t slot, struct pair pair)
{
    const int64_t old_key = branch->keys[slot];
    node_set_pair(branch, slot, pair);
    if (old_key != pair.key)
        TREE_STEP(tree, kind, level, .node = branch, .pair = pair, .old_key = old_key);
}

static struct pair take_pair(struct tree *tree, struct node *leaf, uint32_t slot)
{
    const struct pair pair = node_remove_pair(leaf, slot);
    TREE_STEP(tree, STEP_TAKE, 0, .node = leaf, .pair = pair);
    return pair;
}

/* Refills the node at `depth` if it is short and not the root, and says whether it was. */
static bool refill_at(struct tree *tree, const struct path *path, uint32_t depth)
{
    if (depth == 0 || path->nodes[depth]->count >= shape_least(tree->shape))
        return false;
    refill_child(tree, path->nodes[depth - 1], path->ranks[depth - 1], level_at(tree, depth));
    return true;
}

static void refill_upward(struct tree *tree, const struct path *path, uint32_t depth)
{
    while (refill_at(tree, path, depth))
        depth--;
}

static void drop_empty_root(struct tree *tree)
{
    struct node *root = tree->root;
    if (root->count > 0)
        return;
    tree->root = root->is_leaf ? NULL : node_child(root, 0);
    tree->height--;
    node_release(tree->pool, root);
    TREE_STEP(tree, STEP_SHRINK, tree->height - (tree->height > 0), .node = tree->root);
}

/*
 * The separator that copied a leaf's first pair is in the nearest ancestor where the path did not
 * take the first child. If it still has the deleted key, it gets the leaf's new first pair.
 */
static void renew_separator(struct tree *tree, const struct path *path, int64_t deleted_key)
{
    const struct node *leaf = path->nodes[path->length - 1];
    uint32_t depth = path->length - 1;
    while (depth > 0 && path->ranks[depth - 1] == 0)
        depth--;
    if (depth == 0)
        return;
    struct node *branch = path->nodes[depth - 1];
    const uint32_t slot = path->ranks[depth - 1] - 1;
    if (slot < branch->count && branch->keys[slot] == deleted_key)
        set_separator(tree, STEP_SEPARATOR, branch, level_at(tree, depth - 1), slot,
                      node_pair(leaf, 0));
}

static void delete_from_leaf(struct tree *tree, const struct path *path)
{
    const uint32_t depth = path->length - 1;
    const uint32_t slot = path->ranks[depth] - 1;
    const int64_t key = take_pair(tree, path->nodes[depth], slot).key;
    /* The leaf is refilled first, since it may have no pair left to copy up. */
    const bool refilled = refill_at(tree, path, depth);
    if (slot == 0 && tree->shape.rules.copies_up)
        renew_separator(tree, path, key);
    if (refilled)
        refill_upward(tree, path, depth - 1);
}

/* Classic B-tree: the key before the deleted one leaves its leaf and takes its place. */
static void replace_with_predecessor(struct tree *tree, struct path *path)
{
    const uint32_t holder = path->length - 1;
    const uint32_t slot = --path->ranks[holder];
    uint32_t depth = holder;
    for (; !path->nodes[depth]->is_leaf; depth++) {
        path->nodes[depth + 1] = node_child(path->nodes[depth], path->ranks[depth]);
        path->ranks[depth + 1] = path->nodes[depth + 1]->count;
    }
    const struct pair last = take_pair(tree, path->nodes[depth], path->ranks[depth] - 1);
    set_separator(tree, STEP_SUCCEED, path->nodes[holder], level_at(tree, holder), slot, last);
    refill_upward(tree, path, depth);
}

/* Classic B-tree: the pair is in a branch, and something must separate its two children. */
static void delete_from_branch(struct tree *tree, struct path *path)
{
    const uint32_t depth = path->length - 1;
    const uint32_t slot = path->ranks[depth] - 1;
    const uint32_t least = shape_least(tree->shape);
    struct node *branch = path->nodes[depth];
    struct node *left = node_child(branch, slot);
    struct node *right = node_child(branch, slot + 1);

    if (!left->is_leaf || left->count > least) {
        replace_with_predecessor(tree, path);
    } else if (right->count > least) {
        set_separator(tree, STEP_SUCCEED, branch, 1, slot, take_pair(tree, right, 0));
    } else {
        join_leaves(tree, branch, slot);
        refill_upward(tree, path, depth);
    }
}

/* Makes every separator exact. No pair moves, so the path to any key that is there still holds. */
static void renew_all_separators(struct tree *tree, struct node *node, uint32_t level)
{
    for (uint32_t slot = 0; level > 0 && slot <= node->count; slot++) {
        struct node *child = node_child(node, slot);
        if (slot > 0)
            set_separator(tree, STEP_RENEW, node, level, slot - 1,
                          node_pair(node_first_leaf(child), 0));
        renew_all_separators(tree, child, level - 1);
    }
}

void tree_delete_at(struct tree *tree, struct path *path)
{
    if (tree->has_stale_separators) {
        renew_all_separators(tree, tree->root, tree->height - 1);
        tree->has_stale_separators = false;
    }
    if (path->nodes[path->length - 1]->is_leaf)
        delete_from_leaf(tree, path);
    else
        delete_from_branch(tree, path);
    tree->pair_count--;
    drop_empty_root(tree);
}
