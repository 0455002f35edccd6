/* Batches that go row after row. Deletes look at siblings, so subtrees cannot take them apart. */
#include "bptree/batch/batch.h"

#include "bptree/batch/prefetched_descent.h"

struct deletion {
    struct tree *tree;
    struct misses *misses;
};

struct replacing {
    const struct pair *rows;
    bool changed;
};

static bool delete_row(void *context, size_t row, struct path *path)
{
    const struct deletion *deletion = context;
    if (path->found)
        tree_delete_at(deletion->tree, path);
    else
        misses_add(deletion->misses, 1, row);
    return true;
}

void tree_delete_rows(struct tree *tree, const struct pair *rows, size_t count,
                      struct misses *misses)
{
    struct deletion deletion = {tree, misses};
    descend_each(tree, rows, count, (struct path_visitor){AIM_DELETE, delete_row, &deletion});
}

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
    descend_each(tree, rows, count, (struct path_visitor){AIM_READ, replace_row, &replacing});
    return replacing.changed;
}
