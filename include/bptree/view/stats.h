/* A tree in ten figures. */
#ifndef BPTREE_VIEW_STATS_H
#define BPTREE_VIEW_STATS_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/tree/tree.h"

/* One `name: value` line each, or one JSON object. `bytes` is the size of the tree's file. */
void stats_add(const struct tree *tree, uint64_t bytes, bool json, struct buffer *text);

#endif
