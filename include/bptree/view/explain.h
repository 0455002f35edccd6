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

/* All that --explain prints. It lists up to HEIGHT_MAX heights, while the figures fit 64 bits. */
void explain(const struct shape *shape, uint32_t heights, bool as_json, struct buffer *out);

#endif
