/*
 * Checks that a tree is valid. Each node is checked alone, given its depth and the separators above
 * it. So the same check works for a node in memory and for a line of an index file.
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
    struct pair high;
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
        child.high = node_pair(branch, slot);
    }
    return child;
}

static inline bool place_allows(const struct rules *rules, const struct place *place, int64_t key)
{
    if (place->has_low && !rules_allow_key(rules, key, SIDE_RIGHT, place->low.key))
        return false;
    return !place->has_high || rules_allow_key(rules, key, SIDE_LEFT, place->high.key);
}

/* The separator that has to be a copy of one of this leaf's pairs, or NULL. */
static inline const struct pair *place_copy(const struct rules *rules, const struct place *place)
{
    if (!rules_renew_separators(rules))
        return NULL;
    if (rules->equal_goes_left)
        return place->has_high ? &place->high : NULL;
    return place->has_low ? &place->low : NULL;
}

static inline bool leaf_has_stale_separator(const struct rules *rules, const struct node *leaf,
                                            const struct place *place)
{
    const struct pair *copy = place_copy(rules, place);
    const struct pair original = leaf_original(rules, leaf);
    return copy != NULL && (copy->key != original.key || copy->value != original.value);
}

/*
 * Each names the broken invariant in a textbook's words, as ERROR_DAMAGE with no location.
 * A `height` of 0 means that it is not known, and leaves the depth unchecked.
 */
bool verify_key_count(const struct shape *shape, const struct place *place, bool is_leaf,
                      uint64_t count, struct error *error);
bool verify_node(const struct shape *shape, uint32_t height, const struct place *place,
                 const struct node *node, struct error *error);

/* Every node, the separators, the leaves' links and the pair count. Gives the way to the node. */
bool verify_tree(const struct tree *tree, struct error *error);

#endif
