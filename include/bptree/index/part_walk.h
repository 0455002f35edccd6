/*
 * Walks through a partial tree in key order, and cuts it into small parts. A stub that is too large
 * is opened, and its children are cut in the same way.
 */
#ifndef BPTREE_INDEX_PART_WALK_H
#define BPTREE_INDEX_PART_WALK_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/index/partial_tree.h"

/* Either some stubs that lie side by side in the file, or one leaf that is open already. */
struct tree_part {
    struct extent extent; /* an open leaf has only a place, and no bytes */
    struct node **nodes;  /* the stubs, or the leaf, among their parent's children */
    bool is_open;
    /* The open branches just before the part in the file: `top`, its first child, and so on. */
    const struct node *top;
    uint32_t branches;
};

struct part_walk {
    struct partial_tree *partial;
    struct range range;  /* the parts cover these keys; to go in reverse, no node may be open yet */
    uint64_t most_bytes; /* in a part, unless it is a single leaf */
    /* Saves memory by reusing the stubs of the parts visited. The tree can then only be closed. */
    bool forgets_parts;
    bool (*visit)(void *context, const struct tree_part *part, struct error *error);
    void *context;
};

/* Stops at the first visit that returns false. */
bool walk_parts(const struct part_walk *walk, struct error *error);

#endif
