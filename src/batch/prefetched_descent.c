#include "bptree/batch/prefetched_descent.h"

#include "bptree/batch/scout.h"

/* A leaf at its least size is about to look at its siblings. */
static void prefetch_siblings(const struct shape *shape, const struct node *parent, uint32_t slot)
{
    const size_t bytes = size_min(node_bytes(shape->degree, true), MOST_PREFETCHED_BYTES);
    if (node_child(parent, slot)->count > shape_least(shape, true))
        return;
    memory_prefetch(node_child(parent, slot - (slot > 0)), bytes);
    memory_prefetch(node_child(parent, slot + (slot < parent->count)), bytes);
}

static void prefetch_for_visits(const struct tree *tree, const struct scouting *found, size_t count,
                                enum aim aim)
{
    const uint32_t degree = tree->shape.degree;
    const uint32_t depth = tree->height - 1;
    const size_t bytes = size_min(degree * sizeof(int64_t), MOST_PREFETCHED_BYTES);
    for (size_t i = 0; i < count && node_bytes(degree, false) > SMALL_NODE_BYTES; i++) {
        const int64_t *values = node_values(found->nodes[depth][i]);
        if (aim == AIM_READ)
            memory_prefetch_line(values + found->ranks[depth][i] - 1);
        else
            memory_prefetch(values, bytes);
    }
    for (size_t i = 0; i < count && aim == AIM_DELETE && depth > 0; i++)
        prefetch_siblings(&tree->shape, found->nodes[depth - 1][i], found->ranks[depth - 1][i]);
}

static inline void take_scouted_path(const struct tree *tree, const struct scouting *found,
                                     size_t row, int64_t key, struct path *path)
{
    uint32_t depth = 0;
    while (!path_extend(path, depth, &tree->shape.rules, found->nodes[depth][row],
                        found->ranks[depth][row], key))
        depth++;
}

bool descend_each(const struct tree *tree, const struct pair *rows, size_t count,
                  struct path_visitor visitor)
{
    struct scouting found;
    struct path path;
    for (size_t row = 0; row < count;) {
        const uint32_t height = tree->height;
        /* A lone row gains nothing from a scout, which would stray off its path. */
        if (height == 0 || count == 1) {
            tree_descend(tree, rows[row].key, &path);
            if (!visitor.visit(visitor.context, row++, &path))
                return false;
            continue;
        }
        const size_t group = size_min(count - row, RANKED_TOGETHER);
        scout(tree, rows + row, group, true, &found);
        prefetch_for_visits(tree, &found, group, visitor.aim);
        for (size_t i = 0; i < group && tree->height == height; i++) {
            if (visitor.aim == AIM_READ)
                take_scouted_path(tree, &found, i, rows[row].key, &path);
            else
                descend_scouted(tree, &found, i, rows[row].key, &path);
            if (!visitor.visit(visitor.context, row++, &path))
                return false;
        }
    }
    return true;
}
