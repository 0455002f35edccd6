/*
 * Inserts into a B+ tree that trust the scouts. A leaf only ever gives up keys when it splits, so
 * until then a row that was scouted to it still belongs there, and needs no descent at all.
 */
#ifndef BPTREE_BATCH_DIRECT_INSERT_H
#define BPTREE_BATCH_DIRECT_INSERT_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/batch/prefetched_descent.h"

/*
 * As descend_each, except that a new key that fits in its leaf goes in without a visit or a step.
 * The visitor must insert, or do nothing. Of its path, only the nodes that a split reaches are set.
 * With `loosely`, the leaves are left for the caller to settle.
 */
bool insert_each_directly(struct tree *tree, const struct pair *rows, size_t count, bool loosely,
                          struct path_visitor visitor);

#endif
