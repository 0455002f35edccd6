/*
 * Search inside one node. A key's rank is how many of the node's keys are less than or equal to
 * it: in a branch that is the child to follow, and a key that is present sits just before it.
 */
#ifndef BPTREE_TREE_RANK_H
#define BPTREE_TREE_RANK_H

#include <stddef.h>
#include <stdint.h>

#include "bptree/tree/node.h"

/* Every ranker gives the same answers. A node holds at least one key. */
struct ranker {
    uint32_t (*one)(const struct node *node, int64_t key);
    /* ranks[i] is the rank of rows[i].key in nodes[i]. */
    void (*each)(struct node *const *nodes, const struct pair *rows, size_t count, uint32_t *ranks);
};

extern const struct ranker ranker_portable;

/* AVX2 or NEON where this processor has it, else the portable one. */
const struct ranker *ranker_fastest(void);

#endif
