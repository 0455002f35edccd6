/*
 * The tree's invariants as checks. A node is checked against its place, which carries the bounds
 * down from its ancestors, so the same check serves a tree in memory and a line of a file.
 */
#ifndef BPTREE_TREE_VERIFY_H
#define BPTREE_TREE_VERIFY_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/error.h"
#include "bptree/tree/tree.h"

/* Where a node stands: its depth, and the nearest separator on each side. Zeroed is the root's. */
struct place {
    uint32_t depth;
    bool has_low;
    bool has_high;
    struct pair low;
    int64_t high;
};

static inline struct place place_of_child(const struct place *place, const struct node *branch,
                                          uint32_t slot)
{
    struct place child = *place;
    child.depth++;
    if (slot > 0) {
        child.has_low = true;
        child.low = node_pair(branch, slot - 1);
    }
    if (slot < branch->count) {
        child.has_high = true;
        child.high = branch->keys[slot];
    }
    return child;
}

/* Whether the separator left of a B+ tree's leaf is anything but a copy of its first pair. */
static inline bool leaf_has_stale_separator(const struct rules *rules, const struct node *leaf,
                                            const struct place *place)
{
    return rules->copies_up && place->has_low &&
           (leaf->keys[0] != place->low.key || node_values(leaf)[0] != place->low.value);
}

/*
 * Each names the broken invariant in a textbook's words, as ERROR_DAMAGE with no location.
 * A `height` of 0 means that it is not known, and leaves the depth unchecked.
 */
bool verify_key_count(struct shape shape, const struct place *place, uint64_t count,
                      struct error *error);
bool verify_node(struct shape shape, uint32_t height, const struct place *place,
                 const struct node *node, struct error *error);

/* Every node, the separators, the leaves' links and the pair count. Gives the way to the node. */
bool verify_tree(const struct tree *tree, struct error *error);

#endif
