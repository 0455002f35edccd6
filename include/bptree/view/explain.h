/* What --explain prints: the rules, and the fewest and most keys, leaves and nodes at each height.
 */
#ifndef BPTREE_VIEW_EXPLAIN_H
#define BPTREE_VIEW_EXPLAIN_H

#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/tree/rules.h"

enum {
    EXPLAIN_USUAL_HEIGHTS = 6
};

/* Both stop before `heights`, at most HEIGHT_MAX, where a figure would not fit in 64 bits. */
void explain_as_text(const struct shape *shape, uint32_t heights, struct buffer *out);
void explain_as_json(const struct shape *shape, uint32_t heights, struct buffer *out);

#endif
