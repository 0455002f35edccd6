/*
 * Many descents at once. Each function visits the rows in order, with the path that tree_descend
 * would give at that moment.
 */
#ifndef BPTREE_BATCH_DESCENTS_H
#define BPTREE_BATCH_DESCENTS_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/tree/tree.h"

struct path_visitor {
    /* Returns false if an insert fails, which ends the descents. */
    bool (*visit)(void *context, size_t row, struct path *path);
    void *context;
};

/* The visitor may change values, but no key. */
void descend_to_search(const struct tree *tree, const struct pair *rows, size_t count,
                       struct path_visitor visitor);

/* The visitor of these two must insert the row, or do nothing. */
bool descend_sorted(const struct tree *tree, const struct pair *rows, size_t count,
                    struct path_visitor visitor);

/*
 * A direct insert is for B+ trees: a new key that fits in its leaf goes in without a visit, and of
 * other paths only the nodes that a split reaches are set. Loose leaves are the caller's to settle.
 */
enum insert_manner {
    INSERT_BY_VISITS,
    INSERT_DIRECTLY,
    INSERT_LOOSELY
};

bool descend_to_insert(struct tree *tree, const struct pair *rows, size_t count,
                       enum insert_manner manner, struct path_visitor visitor);

#endif
