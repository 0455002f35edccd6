/* The rules in words, and the fewest and most keys, leaves and nodes at each height. */
#ifndef BPTREE_VIEW_EXPLAIN_H
#define BPTREE_VIEW_EXPLAIN_H

#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/tree/rules.h"

enum {
    EXPLAIN_USUAL_HEIGHTS = 6
};

/* Adds paragraphs as prose.h has them. They alone must decide the tree after any step. */
void explain_rules(const struct shape *shape, struct buffer *prose);

/* All that --explain prints. It lists up to HEIGHT_MAX heights, while the figures fit 64 bits. */
void explain(const struct shape *shape, uint32_t heights, bool as_json, struct buffer *out);

#endif
