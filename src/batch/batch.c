#include "bptree/batch/batch.h"

#include "bptree/batch/descents.h"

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
