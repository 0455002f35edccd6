#include "bptree/batch/adoption.h"

#include <stdlib.h>

#include "bptree/batch/ranker.h"

/* The rows of a batch passing through the nodes above the cut, under rules that work downward. */
struct replay {
    const struct adoption *adoption;
    size_t next_split;
    size_t full_nodes; /* above the cut */
};

static int compare_rows(const void *left, const void *right)
{
    const size_t a = ((const struct noted_split *)left)->row;
    const size_t b = ((const struct noted_split *)right)->row;
    return (a > b) - (a < b);
}

static size_t count_full(const struct node *node, uint32_t levels)
{
    size_t full = levels > 0 && node->count == node->max_keys;
    for (uint32_t slot = 0; levels > 1 && slot <= node->count; slot++)
        full += count_full(node_child(node, slot), levels - 1);
    return full;
}

static bool brings_split(const struct replay *replay, size_t row)
{
    const struct adoption *adoption = replay->adoption;
    return replay->next_split < adoption->split_count &&
           adoption->splits[replay->next_split].row == row;
}

/* Whether the row splits the node. At the cut, it has done so already. */
static bool splits_on_entry(struct replay *replay, size_t row, struct node *node, uint32_t level,
                            struct split *split)
{
    const struct adoption *adoption = replay->adoption;
    if (level == adoption->level) {
        if (!brings_split(replay, row))
            return false;
        *split = adoption->splits[replay->next_split++].split;
        return true;
    }
    if (node->count < node->max_keys)
        return false;
    *split = split_node(adoption->tree, node, level);
    replay->full_nodes--;
    return true;
}

/* As insert_downward, as far as the cut. */
static void pass_down(struct replay *replay, size_t row)
{
    const struct ranker *ranker = ranker_fastest();
    const int64_t key = replay->adoption->rows[row].key;
    struct tree *tree = replay->adoption->tree;
    struct node *node = tree->root;
    uint32_t level = tree->height - 1;
    struct split split;
    if (splits_on_entry(replay, row, node, level, &split)) {
        grow_root(tree, split);
        node = key < split.separator.key ? node : split.right;
    }
    for (; level > replay->adoption->level; level--) {
        const uint32_t slot = ranker->one(node, key);
        struct node *child = node_child(node, slot);
        if (splits_on_entry(replay, row, child, level - 1, &split)) {
            receive_split(tree, node, level, slot, split);
            replay->full_nodes += node->count == node->max_keys;
            child = key < split.separator.key ? child : split.right;
        }
        node = child;
    }
}

/*
 * On the way down, a new row splits each full node that it passes, whatever happens below. Mostly
 * no node above the cut is full, and then only the rows that bring a split matter.
 */
static bool adopt_downward(const struct adoption *adoption)
{
    struct tree *tree = adoption->tree;
    const size_t branch_bytes = node_bytes(tree->shape.degree, false);
    struct replay replay = {
        .adoption = adoption,
        .full_nodes = count_full(tree->root, tree->height - 1 - adoption->level),
    };
    for (size_t row = 0; row < adoption->row_count; row++) {
        if (!brings_split(&replay, row) && (replay.full_nodes == 0 || adoption->missed[row]))
            continue;
        if (!arena_reserve(&tree->pool->arena, tree->height * branch_bytes))
            return false;
        pass_down(&replay, row);
    }
    return true;
}

bool adopt_splits(const struct adoption *adoption)
{
    if (adoption->split_count > 0)
        qsort(adoption->splits, adoption->split_count, sizeof *adoption->splits, compare_rows);
    if (adoption->tree->shape.rules.works_downward)
        return adopt_downward(adoption);
    for (size_t i = 0; i < adoption->split_count; i++) {
        const struct split *split = &adoption->splits[i].split;
        if (!tree_adopt(adoption->tree, adoption->level, split->separator, split->right))
            return false;
    }
    return true;
}
