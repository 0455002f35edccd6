/*
 * Inserts that follow the scouts. A leaf of a B+ tree only ever gives up keys when it splits, so
 * until then a row that was scouted to it still belongs there, and goes in directly.
 */
#include "bptree/batch/descents.h"

#include "bptree/batch/loose_leaf.h"
#include "bptree/batch/scout.h"

enum {
    SPLIT_MARKS = 1024,
    TINY_DEGREE = 5
};

struct group {
    struct scouting found;
    /* By a hash of the address: the last group in which such a leaf may have split. */
    uint8_t split_marks[SPLIT_MARKS];
    uint8_t number;
    enum insert_manner manner;
};

/* Past either end of the keys, the word that is read is the node's own and is not used. */
static inline bool is_rank(const struct node *node, uint32_t rank, int64_t key)
{
    const bool after_lower = (rank == 0) | (node->keys[rank - (rank > 0)] <= key);
    const bool before_higher = (rank == node->count) | (key < node->keys[rank]);
    return (rank <= node->count) & after_lower & before_higher;
}

/*
 * As tree_descend for row `row`, in a tree that still has the height that was scouted. It only
 * confirms the ranks; one that has gone wrong since is searched for again.
 */
static inline void descend_scouted(const struct tree *tree, const struct scouting *found,
                                   size_t row, int64_t key, struct path *path)
{
    struct node *node = tree->root;
    for (uint32_t depth = 0;; depth++) {
        uint32_t rank = found->ranks[depth][row];
        if (__builtin_expect(!is_rank(node, rank, key), 0))
            rank = ranker_fastest()->one(node, key);
        if (path_extend(path, depth, &tree->shape.rules, node, rank, key))
            return;
        node = node_child(node, path->ranks[depth]);
    }
}

static inline uint8_t *split_mark(struct group *group, const struct node *leaf)
{
    return &group->split_marks[(uint32_t)((uintptr_t)leaf * 0x9E3779B1U) /
                               (UINT32_MAX / SPLIT_MARKS + 1)];
}

/* In a tiny leaf it is quicker to move every pair, or leave it, without a branch. */
static inline void insert_pair(struct node *leaf, uint32_t slot, struct pair pair)
{
    if (leaf->max_keys >= TINY_DEGREE) {
        node_insert_pair(leaf, slot, pair);
        return;
    }
    for (uint32_t to = leaf->max_keys - 1U; to > 0; to--)
        node_set_pair(leaf, to, node_pair(leaf, to - (to > slot)));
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
    if (may_have_split || group->manner == INSERT_BY_VISITS) {
        descend_scouted(tree, &group->found, row, pair.key, path);
        if (group->manner == INSERT_BY_VISITS)
            return false;
        leaf = path->nodes[depth];
    }
    if (try_leaf(leaf, &rank, pair, group->manner == INSERT_LOOSELY)) {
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

bool descend_to_insert(struct tree *tree, const struct pair *rows, size_t count,
                       enum insert_manner manner, struct path_visitor visitor)
{
    struct group group;
    struct path path = {0};
    size_t row = 0;
    memset(group.split_marks, 0, sizeof group.split_marks);
    group.number = 0;
    group.manner = manner;
    while (row < count) {
        const uint32_t height = tree->height;
        if (tree->root == NULL) {
            if (!visitor.visit(visitor.context, row++, &path))
                return false;
            continue;
        }
        const size_t size = size_min(count - row, RANKED_TOGETHER);
        group.number++;
        scout(tree, rows + row, size, manner != INSERT_LOOSELY, &group.found);
        for (size_t i = 0; i < size && tree->height == height; i++, row++) {
            if (!try_insert(tree, &group, i, rows[row], &path) &&
                !visitor.visit(visitor.context, row, &path))
                return false;
        }
    }
    return true;
}
