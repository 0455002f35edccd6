/* Many descents, with their cache misses overlapped. */
#ifndef BPTREE_BATCH_PREFETCHED_DESCENT_H
#define BPTREE_BATCH_PREFETCHED_DESCENT_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/tree/tree.h"

/* What the visitor will do. One that reads may change values, but no key. */
enum aim {
    AIM_READ,
    AIM_INSERT,
    AIM_DELETE
};

struct path_visitor {
    enum aim aim;
    /* Returns false to stop. */
    bool (*visit)(void *context, size_t row, struct path *path);
    void *context;
};

/*
 * Visits the rows in order, each with the path that tree_descend would give at that moment.
 * False if the visitor stopped.
 */
bool descend_each(const struct tree *tree, const struct pair *rows, size_t count,
                  struct path_visitor visitor);

#endif
