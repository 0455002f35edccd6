/* A partial tree's lines written anew: spelled as a save spells them, and renewed if need be. */
#ifndef BPTREE_INDEX_REWRITE_H
#define BPTREE_INDEX_REWRITE_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/replace.h"
#include "bptree/index/division.h"

struct rewrite_plan {
    bool renews;          /* no stale separator is left */
    uint64_t small_bytes; /* a larger extent streams through one thread, and is never held whole */
};

/* Adds the lines of the open nodes that start with the extent. Its own lines come after them. */
void extent_add_open_nodes(struct buffer *text, const struct tree_extent *extent);

/* Appends every node. The extents have all been skimmed. */
bool division_rewrite(const struct division *division, struct rewrite_plan plan,
                      struct replacement *replacement, struct error *error);

#endif
