/* Descents for sorted rows: each starts from the deepest node of the last path that can hold it. */
#ifndef BPTREE_BATCH_SORTED_DESCENT_H
#define BPTREE_BATCH_SORTED_DESCENT_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/batch/prefetched_descent.h"

/* As descend_each, but the only change that the visitor may make is tree_insert_at. */
bool descend_each_sorted(const struct tree *tree, const struct pair *rows, size_t count,
                         struct path_visitor visitor);

#endif
