/* Writes a tree in memory to its file. */
#ifndef BPTREE_INDEX_SAVE_H
#define BPTREE_INDEX_SAVE_H

#include <stdbool.h>

#include "bptree/base/replace.h"
#include "bptree/tree/tree.h"

/* Writes the preorder layout, and commits it. */
bool index_save(const struct tree *tree, struct replacement *replacement, struct error *error);

/* The steps of that: starting the file, or starting it over, with line 1; and a subtree's lines. */
bool save_begin(const struct shape *shape, struct replacement *replacement, struct error *error);
void save_add_subtree(struct buffer *text, const struct node *node);

enum {
    SAVE_BLOCK_BYTES = 256 << 10
};

/* Writes the text once it fills a block. */
bool save_if_full(struct replacement *replacement, struct buffer *text, struct error *error);

#endif
