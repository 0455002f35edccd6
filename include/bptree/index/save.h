/* Writes an index. A whole tree, an outline and a partial tree all give the same file. */
#ifndef BPTREE_INDEX_SAVE_H
#define BPTREE_INDEX_SAVE_H

#include <stdbool.h>

#include "bptree/base/replace.h"
#include "bptree/index/division.h"

/* Both write the preorder layout, and commit it. */
bool index_save(const struct tree *tree, struct replacement *replacement, struct error *error);
bool outline_save(const struct outline *outline, struct replacement *replacement,
                  struct error *error);

/* Starts the file, or starts it over, with line 1. */
bool save_begin(const struct shape *shape, struct replacement *replacement, struct error *error);

enum {
    SAVE_BLOCK_BYTES = 256 << 10
};

/* Writes the text once it fills a block. */
bool save_if_full(struct replacement *replacement, struct buffer *text, struct error *error);

struct rewrite_plan {
    bool renews;          /* no stale separator is left */
    uint64_t small_bytes; /* a larger extent streams through one thread, and is never held whole */
};

/*
 * One thread copies the extents as they are while the others verify them. At the first line that
 * needs respelling or renewing, the copy is given up, and all is written anew. `tally` is of the
 * old file.
 */
bool index_save_partial(struct partial_tree *partial, struct rewrite_plan plan,
                        struct replacement *replacement, struct tally *tally, struct error *error);

#endif
