/* A tally has the totals of the nodes that have been read. It starts as all zeros. */
#ifndef BPTREE_FORMAT_TALLY_H
#define BPTREE_FORMAT_TALLY_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/tree/scan.h"
#include "bptree/tree/verify.h"

struct tally {
    struct census census;
    /* In the leaves; set if there are any. */
    struct pair least;
    struct pair greatest;
    uint64_t stale_separators;
    int64_t first_stale_key;
    uint64_t orphans; /* stale separators whose key is in no leaf */
    bool respelled;   /* some line is not as a save would write it */
};

void tally_stale_separator(struct tally *tally, struct pair separator, struct pair original);

/* Takes a sound node. They may come in any order. */
static inline void tally_node(struct tally *tally, const struct rules *rules,
                              const struct place *place, const struct node *node)
{
    if (node->is_leaf) {
        const bool is_first = tally->census.leaves == 0;
        if (is_first || node->keys[0] < tally->least.key)
            tally->least = node_pair(node, 0);
        if (is_first || node->keys[0] > tally->greatest.key)
            tally->greatest = node_pair(node, node->count - 1);
        if (leaf_has_stale_separator(rules, node, place))
            tally_stale_separator(tally, *place_copy(rules, place), leaf_original(rules, node));
    }
    census_add_node(&tally->census, rules, node);
}

void tally_subtree(struct tally *tally, const struct rules *rules, const struct place *place,
                   const struct node *node);

/* Adds the tally of other nodes of the same tree. */
void tally_add(struct tally *tally, const struct tally *more);

#define CLASSIC_TREE_CURE "if this is a classic B-tree, line 1 must end in ' btree'"

/* Whether most separators are no key of a leaf, as in a classic B-tree even after some inserts. */
static inline bool tally_looks_classic(const struct tally *tally)
{
    return tally->orphans > 0 && 2 * tally->orphans >= tally->census.leaves;
}

#endif
