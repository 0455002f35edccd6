/* --explain: the rules in plain sentences, and the fewest and most keys at each height. */
#ifndef BPTREE_VIEW_EXPLAIN_H
#define BPTREE_VIEW_EXPLAIN_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/tree/rules.h"

enum {
    EXPLAIN_USUAL_HEIGHTS = 6
};

/* In bytes. A node is one block. */
struct block_sizes {
    uint32_t block;
    uint32_t key;
    uint32_t pointer; /* to a node */
    uint32_t record;  /* the pointer that is stored beside a key */
};

/* The most children of a non-leaf node that fits the block. `copies_up` is as in the rules. */
uint64_t sizes_most_children(const struct block_sizes *sizes, bool copies_up);

/* The most keys of a B+ tree's leaf, which also points to the next leaf. */
uint64_t sizes_most_leaf_keys(const struct block_sizes *sizes);

/* Adds the sums that lead from the sizes to the shape. */
void explain_sizes(const struct block_sizes *sizes, const struct shape *shape, struct buffer *out);

/* Adds the rules and the table. It lists up to HEIGHT_MAX heights, while the figures fit 64 bits.
 */
void explain(const struct shape *shape, uint32_t heights, bool as_json, struct buffer *out);

#endif
