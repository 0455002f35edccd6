/* Writes an index. outline_file.h and save_partial.h write the same bytes by other means. */
#ifndef BPTREE_INDEX_SAVE_H
#define BPTREE_INDEX_SAVE_H

#include <stdbool.h>

#include "bptree/base/replace.h"
#include "bptree/tree/tree.h"

/* Writes the preorder layout, and commits it. */
bool index_save(const struct tree *tree, struct replacement *replacement, struct error *error);

/* Starts the file, or starts it over, with line 1. */
bool save_begin(const struct shape *shape, struct replacement *replacement, struct error *error);

enum {
    SAVE_BLOCK_BYTES = 256 << 10
};

/* Writes the text once it fills a block. */
bool save_if_full(struct replacement *replacement, struct buffer *text, struct error *error);

#endif
