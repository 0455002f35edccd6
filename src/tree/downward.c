#include "bptree/tree/downward.h"

#include "bptree/tree/inner.h"
#include "bptree/tree/refill.h"
#include "bptree/tree/split.h"

static bool is_full(const struct node *node)
{
    return node->count == node->max_keys;
}

static struct node *enter(struct tree *tree, struct node *node, uint32_t level)
{
    TREE_STEP(tree, STEP_ENTER, level, .node = node);
    return node;
}

void insert_downward(struct tree *tree, struct pair pair)
{
    if (is_full(tree->root))
        grow_root(tree, split_node(tree, tree->root, tree->height - 1));
    struct node *node = enter(tree, tree->root, tree->height - 1);
    for (uint32_t level = tree->height - 1; level > 0; level--) {
        const uint32_t slot = node_rank(node, pair.key);
        if (is_full(node_child(node, slot)))
            receive_split(tree, node, level, slot,
                          split_node(tree, node_child(node, slot), level - 1));
        node = enter(tree, node_child(node, node_rank(node, pair.key)), level - 1);
    }
    put_pair(tree, node, node_rank(node, pair.key), pair);
}

/* The key is at `slot` in a branch. Returns the next child, and sets `*key` to delete there. */
static uint32_t push_key_down(struct tree *tree, struct node *branch, uint32_t level, uint32_t slot,
                              int64_t *key)
{
    enum side side = SIDE_LEFT;
    if (!find_side_to_spare(tree, branch, slot, &side)) {
        merge_children(tree, STEP_SINK, branch, slot, level - 1);
        return slot;
    }
    struct node *child = node_child(branch, slot_beside(slot, side));
    const struct node *leaf = side == SIDE_LEFT ? node_last_leaf(child) : node_first_leaf(child);
    if (!tree_knows(tree, leaf))
        return slot;
    const struct pair heir = node_pair(leaf, side == SIDE_LEFT ? leaf->count - 1 : 0);
    set_separator(tree, STEP_SUCCEED, branch, level, slot, heir);
    *key = heir.key;
    return slot_beside(slot, side);
}

void delete_downward(struct tree *tree, int64_t key)
{
    struct node *node = enter(tree, tree->root, tree->height - 1);
    for (uint32_t level = tree->height - 1; level > 0; level--) {
        uint32_t slot = node_rank(node, key);
        if (node_holds(node, slot, key))
            slot = push_key_down(tree, node, level, slot - 1, &key);
        else if (!has_key_to_spare(tree, node_child(node, slot)))
            slot = refill_child(tree, node, slot, level - 1);
        if (tree->needed != NULL)
            return;
        struct node *child = node_child(node, slot);
        drop_empty_root(tree);
        node = enter(tree, child, level - 1);
    }
    take_pair(tree, node, node_rank(node, key) - 1);
}
