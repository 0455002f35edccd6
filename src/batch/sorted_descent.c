/* Descents for sorted rows: each starts from the deepest node of the last path that can hold it. */
#include "bptree/batch/descents.h"

#include "bptree/batch/ranker.h"

/* The keys that belong under a node, both ends included. */
struct reach {
    int64_t low;
    int64_t high;
};

struct last_descent {
    struct path path;
    struct reach reaches[HEIGHT_MAX];
};

/* Sorted rows mostly go past one end of a node. */
static inline uint32_t rank_ends_first(const struct node *node, int64_t key)
{
    if (key >= node->keys[node->count - 1])
        return node->count;
    return key < node->keys[0] ? 0 : ranker_fastest()->one(node, key);
}

/* Keys lie on both sides of a separator, so stepping off it cannot overflow. */
static inline struct reach reach_of_child(struct reach reach, const struct rules *rules,
                                          const struct node *branch, uint32_t slot)
{
    if (slot > 0)
        reach.low = branch->keys[slot - 1] + !rules_allow_equal(rules, SIDE_RIGHT);
    if (slot < branch->count)
        reach.high = branch->keys[slot] - !rules_allow_equal(rules, SIDE_LEFT);
    return reach;
}

static inline void resume_descent(const struct tree *tree, struct last_descent *last, int64_t key)
{
    struct path *path = &last->path;
    uint32_t depth = path->length > 0 ? path->length - 1 : 0;
    while (depth > 0 && (key < last->reaches[depth].low || key > last->reaches[depth].high))
        depth--;
    for (struct node *node = depth > 0 ? path->nodes[depth] : tree->root;; depth++) {
        const uint32_t rank = rank_ends_first(node, key);
        if (path_extend(path, depth, &tree->shape.rules, node, rank, key))
            return;
        last->reaches[depth + 1] =
            reach_of_child(last->reaches[depth], &tree->shape.rules, node, path->ranks[depth]);
        node = node_child(node, path->ranks[depth]);
    }
}

bool descend_sorted(const struct tree *tree, const struct pair *rows, size_t count,
                    struct path_visitor visitor)
{
    struct last_descent last = {.reaches = {{INT64_MIN, INT64_MAX}}};
    for (size_t row = 0; row < count; row++) {
        if (tree->root != NULL)
            resume_descent(tree, &last, rows[row].key);
        if (!visitor.visit(visitor.context, row, &last.path))
            return false;
    }
    return true;
}
