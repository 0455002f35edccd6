/* Saves a partial tree, in little memory and with the bytes that a whole one would give. */
#ifndef BPTREE_INDEX_SAVE_PARTIAL_H
#define BPTREE_INDEX_SAVE_PARTIAL_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/replace.h"
#include "bptree/index/division.h"

struct rewrite_plan {
    bool renews;          /* no stale separator is left */
    uint64_t small_bytes; /* a larger extent streams through one thread, and is never held whole */
};

/*
 * One thread copies the extents as they are while the others verify them. At the first line that
 * needs respelling or renewing, the copy is given up for partial_rewrite. `tally` is of the old
 * file.
 */
bool index_save_partial(struct partial_tree *partial, struct rewrite_plan plan,
                        struct replacement *replacement, struct tally *tally, struct error *error);

/* Starts the file over, and writes every node anew. It does not commit. */
bool partial_rewrite(struct partial_tree *partial, struct rewrite_plan plan,
                     struct replacement *replacement, struct tally *tally, struct error *error);

/* Adds the lines of the open nodes that start with the extent. Its own lines come after them. */
void extent_add_open_nodes(const struct extent_job *job);

#endif
