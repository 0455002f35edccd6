/* Searches that take the scouts' paths as they are, since no node changes. */
#include "bptree/batch/descents.h"

#include "bptree/batch/batch.h"
#include "bptree/batch/scout.h"

static inline void take_scouted_path(const struct tree *tree, const struct scouting *found,
                                     size_t row, int64_t key, struct path *path)
{
    uint32_t depth = 0;
    while (!path_extend(path, depth, &tree->shape.rules, found->nodes[depth][row],
                        found->ranks[depth][row], key))
        depth++;
}

void descend_to_search(const struct tree *tree, const struct pair *rows, size_t count,
                       struct path_visitor visitor)
{
    /* A lone row gains nothing from a scout, which would stray off its path. */
    const bool scouts = tree->root != NULL && count > 1;
    const uint32_t depth = tree->height - 1;
    struct scouting found;
    struct path path;
    for (size_t row = 0; row < count; row++) {
        if (scouts && row % RANKED_TOGETHER == 0) {
            const size_t group = size_min(count - row, RANKED_TOGETHER);
            scout(tree, rows + row, group, true, &found);
            for (size_t i = 0; i < group; i++)
                memory_prefetch_line(node_values(found.nodes[depth][i]) + found.ranks[depth][i] -
                                     1);
        }
        if (scouts)
            take_scouted_path(tree, &found, row % RANKED_TOGETHER, rows[row].key, &path);
        else
            tree_descend(tree, rows[row].key, &path);
        visitor.visit(visitor.context, row, &path);
    }
}

struct replacing {
    const struct pair *rows;
    bool changed;
};

static bool replace_row(void *context, size_t row, struct path *path)
{
    struct replacing *replacing = context;
    if (path->found && tree_replace_at(path, replacing->rows[row]))
        replacing->changed = true;
    return true;
}

bool tree_replace_rows(struct tree *tree, const struct pair *rows, size_t count)
{
    struct replacing replacing = {rows, false};
    descend_to_search(tree, rows, count,
                      (struct path_visitor){.visit = replace_row, .context = &replacing});
    return replacing.changed;
}
