#include "bptree/batch/batch.h"

#include "bptree/batch/prefetched_descent.h"

struct replacing {
    const struct pair *rows;
    bool changed;
};

void batch_space_release(struct batch_space *space)
{
    distribution_release(&space->distribution);
    outline_release(&space->outline);
    space->rows_seen = 0;
    space->outline_is_too_big = false;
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
    descend_each(
        tree, rows, count,
        (struct path_visitor){.aim = AIM_READ, .visit = replace_row, .context = &replacing});
    return replacing.changed;
}
