/* A whole index, from its file to a tree in memory. */
#ifndef BPTREE_INDEX_LOAD_H
#define BPTREE_INDEX_LOAD_H

#include <stdbool.h>

#include "bptree/format/index_file.h"
#include "bptree/format/node_reader.h"
#include "bptree/tree/tree.h"

enum {
    /* Up to this size an index is read whole, which verifies all of it, and on one thread. */
    INDEX_SMALL_BYTES = 1 << 20
};

/* Reads any layout, verifying it; damage is an error at its first line. Always release `tree`. */
bool index_load(const struct index_file *index, struct tree *tree, struct error *error);

/* Reads the body from the top into an empty tree, through a reader that the caller has set up. */
bool index_read_body(struct node_reader *reader, struct tree *tree, struct error *error);

#endif
