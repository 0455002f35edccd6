/* A partial tree's lines written anew: spelled as a save spells them, and renewed if need be. */
#ifndef BPTREE_INDEX_REWRITE_H
#define BPTREE_INDEX_REWRITE_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/replace.h"
#include "bptree/index/tree_parts.h"

struct rewrite_plan {
    bool renews;          /* no stale separator is left */
    uint64_t small_bytes; /* a longer run streams through one thread, and is never held whole */
};

/* Appends every node. The parts have all been skimmed. */
bool parts_rewrite(const struct tree_parts *parts, struct rewrite_plan plan,
                   struct replacement *replacement, struct error *error);

#endif
