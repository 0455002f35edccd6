#include "bptree/batch/direct_insert.h"

#include "bptree/batch/loose_leaf.h"
#include "bptree/batch/scout.h"

enum {
    SPLIT_MARKS = 1024
};

struct group {
    struct scouting found;
    /* By a hash of the address: the last group in which such a leaf may have split. */
    uint8_t split_marks[SPLIT_MARKS];
    uint8_t number;
    bool loosely;
};

static inline uint8_t *split_mark(struct group *group, const struct node *leaf)
{
    return &group->split_marks[(uint32_t)((uintptr_t)leaf * 0x9E3779B1U) /
                               (UINT32_MAX / SPLIT_MARKS + 1)];
}

/* As node_insert_pair. In a tiny leaf it is quicker to move every pair, or leave it, without a
 * branch. */
static inline void insert_pair(struct node *leaf, uint32_t slot, struct pair pair)
{
    int64_t *values = node_values(leaf);
    if (leaf->max_keys >= TINY_DEGREE) {
        node_insert_pair(leaf, slot, pair);
        return;
    }
    for (uint32_t to = leaf->max_keys - 1U; to > 0; to--) {
        leaf->keys[to] = leaf->keys[to - (to > slot)];
        values[to] = values[to - (to > slot)];
    }
    node_set_pair(leaf, slot, pair);
    leaf->count++;
}

/* Sets the path upward from its leaf, as far as a split can go. False if that part has changed. */
static inline bool climb(const struct tree *tree, const struct scouting *found, size_t row,
                         struct path *path)
{
    for (uint32_t depth = tree->height - 1;
         depth > 0 && path->nodes[depth]->count == path->nodes[depth]->max_keys; depth--) {
        struct node *parent = found->nodes[depth - 1][row];
        const uint32_t slot = found->ranks[depth - 1][row];
        if (slot > parent->count || node_child(parent, slot) != path->nodes[depth])
            return false;
        path->nodes[depth - 1] = parent;
        path->ranks[depth - 1] = slot;
    }
    return true;
}

/* True if the pair has gone in. If not, the leaf is in order and `*rank` is the key's. */
static inline bool try_leaf(struct node *leaf, uint32_t *rank, struct pair pair, bool loosely)
{
    if (loosely && loose_leaf_add(leaf, pair))
        return true;
    if (loosely)
        loose_leaf_settle(leaf);
    if (!is_rank(leaf, *rank, pair.key))
        *rank = ranker_fastest()->one(leaf, pair.key);
    if (node_holds(leaf, *rank, pair.key) || leaf->count == leaf->max_keys)
        return false;
    insert_pair(leaf, *rank, pair);
    return true;
}

/* True if the pair has gone in. If not, `path` is set for the visitor. */
static inline bool try_insert(struct tree *tree, struct group *group, size_t row, struct pair pair,
                              struct path *path)
{
    const uint32_t depth = tree->height - 1;
    struct node *leaf = group->found.nodes[depth][row];
    uint32_t rank = group->found.ranks[depth][row];
    const bool may_have_split = *split_mark(group, leaf) == group->number;
    if (may_have_split) {
        descend_scouted(tree, &group->found, row, pair.key, path);
        leaf = path->nodes[depth];
    }
    if (try_leaf(leaf, &rank, pair, group->loosely)) {
        tree->pair_count++;
        return true;
    }
    path_extend(path, depth, &tree->shape.rules, leaf, rank, pair.key);
    if (path->found)
        return false;
    if (!may_have_split && !climb(tree, &group->found, row, path))
        descend_scouted(tree, &group->found, row, pair.key, path);
    *split_mark(group, leaf) = group->number;
    return false;
}

bool insert_each_directly(struct tree *tree, const struct pair *rows, size_t count, bool loosely,
                          struct path_visitor visitor)
{
    struct group group;
    struct path path = {0};
    size_t row = 0;
    memset(group.split_marks, 0, sizeof group.split_marks);
    group.number = 0;
    group.loosely = loosely;
    while (row < count) {
        const uint32_t height = tree->height;
        if (tree->root == NULL) {
            if (!visitor.visit(visitor.context, row++, &path))
                return false;
            continue;
        }
        const size_t size = size_min(count - row, RANKED_TOGETHER);
        group.number++;
        scout(tree, rows + row, size, !loosely, &group.found);
        for (size_t i = 0; i < size && tree->height == height; i++, row++) {
            if (!try_insert(tree, &group, i, rows[row], &path) &&
                !visitor.visit(visitor.context, row, &path))
                return false;
        }
    }
    return true;
}
