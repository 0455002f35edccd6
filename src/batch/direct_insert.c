#include "bptree/batch/direct_insert.h"

#include "bptree/batch/scout.h"

enum {
    SPLIT_MARKS = 1024,
    BLOCK_KEYS = 4,
    MOST_KEYS_MOVED_BLINDLY = 8
};

struct group {
    struct scouting found;
    /* By a hash of the address: the last group in which such a leaf may have split. */
    uint8_t split_marks[SPLIT_MARKS];
    uint8_t number;
};

static inline uint8_t *split_mark(struct group *group, const struct node *leaf)
{
    return &group->split_marks[(uint32_t)((uintptr_t)leaf * 0x9E3779B1U) /
                               (UINT32_MAX / SPLIT_MARKS + 1)];
}

static inline void shift_block(int64_t *words)
{
    int64_t block[BLOCK_KEYS];
    memcpy(block, words, sizeof block);
    memcpy(words + 1, block, sizeof block);
}

/* As node_insert_pair, in a leaf that is not full, with fewer branches that are hard to predict. */
static inline void insert_pair(struct node *leaf, uint32_t slot, struct pair pair)
{
    int64_t *keys = leaf->keys;
    int64_t *values = node_values(leaf);
    const uint32_t count = leaf->count;
    const uint32_t max_keys = leaf->max_keys;
    if (max_keys <= MOST_KEYS_MOVED_BLINDLY) {
        for (uint32_t to = max_keys - 1; to > 0; to--) {
            keys[to] = keys[to - (to > slot)];
            values[to] = values[to - (to > slot)];
        }
    } else if (count + BLOCK_KEYS <= max_keys + 1) {
        for (uint32_t end = slot + (count - slot + BLOCK_KEYS - 1) / BLOCK_KEYS * BLOCK_KEYS;
             end > slot; end -= BLOCK_KEYS) {
            shift_block(keys + end - BLOCK_KEYS);
            shift_block(values + end - BLOCK_KEYS);
        }
    } else {
        node_move_pairs(leaf, slot + 1, leaf, slot, count - slot);
    }
    keys[slot] = pair.key;
    values[slot] = pair.value;
    leaf->count = count + 1;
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

/* True if the pair has gone in. If not, `path` is set for the visitor. */
static inline bool try_insert(struct tree *tree, struct group *group, size_t row, struct pair pair,
                              struct path *path)
{
    const uint32_t depth = tree->height - 1;
    struct node *leaf = group->found.nodes[depth][row];
    uint32_t rank = group->found.ranks[depth][row];
    if (*split_mark(group, leaf) == group->number) {
        descend_scouted(tree, &group->found, row, pair.key, path);
        *split_mark(group, path->nodes[depth]) = group->number;
        return false;
    }
    if (!is_rank(leaf, rank, pair.key))
        rank = ranker_fastest()->one(leaf, pair.key);
    if (!node_holds(leaf, rank, pair.key) && leaf->count < leaf->max_keys) {
        insert_pair(leaf, rank, pair);
        tree->pair_count++;
        return true;
    }
    path_extend(path, depth, &tree->shape.rules, leaf, rank, pair.key);
    if (path->found)
        return false;
    if (!climb(tree, &group->found, row, path))
        descend_scouted(tree, &group->found, row, pair.key, path);
    *split_mark(group, leaf) = group->number;
    return false;
}

static void prefetch_values(const struct tree *tree, const struct scouting *found, size_t count)
{
    const uint32_t depth = tree->height - 1;
    for (size_t i = 0; i < count && node_bytes(tree->shape.degree, false) > SMALL_NODE_BYTES; i++) {
        const struct node *leaf = found->nodes[depth][i];
        memory_prefetch(node_values(leaf), tree->shape.degree * sizeof(int64_t));
    }
}

bool insert_each_directly(struct tree *tree, const struct pair *rows, size_t count,
                          struct path_visitor visitor)
{
    struct group group;
    struct path path = {0};
    size_t row = 0;
    memset(group.split_marks, 0, sizeof group.split_marks);
    group.number = 0;
    if (tree->root == NULL && !visitor.visit(visitor.context, row++, &path))
        return false;
    while (row < count) {
        const uint32_t height = tree->height;
        const size_t size = size_min(count - row, RANKED_TOGETHER);
        group.number++;
        scout(tree, rows + row, size, &group.found);
        prefetch_values(tree, &group.found, size);
        for (size_t i = 0; i < size && tree->height == height; i++, row++) {
            if (!try_insert(tree, &group, i, rows[row], &path) &&
                !visitor.visit(visitor.context, row, &path))
                return false;
        }
    }
    return true;
}
