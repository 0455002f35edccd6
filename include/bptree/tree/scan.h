/* Visits the pairs whose keys lie in a range, and counts the nodes and keys of a tree. */
#ifndef BPTREE_TREE_SCAN_H
#define BPTREE_TREE_SCAN_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/tree/tree.h"
#include "bptree/tree/verify.h"

/* The keys from `start` to `end`, both included. */
struct range {
    int64_t start;
    int64_t end;
    bool reverse;
};

#define EVERY_KEY ((struct range){.start = INT64_MIN, .end = INT64_MAX, .reverse = false})

/* One or more consecutive pairs, in ascending order. */
struct run {
    const int64_t *keys;
    const int64_t *values;
    uint32_t count;
};

/* A reverse scan hands over the last run first. `take` returns false to end the scan. */
struct pair_sink {
    bool (*take)(void *context, struct run run);
    void *context;
};

/* False if the sink ended the scan. */
bool tree_scan(const struct tree *tree, struct range range, struct pair_sink sink);

struct census {
    uint64_t nodes;
    uint64_t leaves;
    uint64_t keys; /* in all nodes, separators included */
    uint64_t pairs;
};

static inline void census_add_node(struct census *census, const struct rules *rules,
                                   const struct node *node)
{
    census->nodes++;
    census->leaves += node->is_leaf;
    census->keys += node->count;
    census->pairs += rules_keep_pairs_in(rules, node->is_leaf) ? node->count : 0;
}

#endif
