/* Several searches of a tree in memory, taken in step so that their cache misses overlap. */
#ifndef BPTREE_BATCH_DESCENTS_H
#define BPTREE_BATCH_DESCENTS_H

#include <stddef.h>

#include "bptree/tree/tree.h"

enum {
    DESCENTS_TOGETHER = 32
};

/* As tree_descend, for up to DESCENTS_TOGETHER rows at once. */
void descend_together(const struct tree *tree, const struct pair *rows, size_t count,
                      struct path *paths);

#endif
