/* A tree to its file. Runs of subtrees are formatted side by side and written in order. */
#ifndef BPTREE_INDEX_SAVE_H
#define BPTREE_INDEX_SAVE_H

#include <stdbool.h>

#include "bptree/base/replace.h"
#include "bptree/tree/tree.h"

/* Writes the preorder layout, and commits it. */
bool index_save(const struct tree *tree, struct replacement *replacement, struct error *error);

#endif
