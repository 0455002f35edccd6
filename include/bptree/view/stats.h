/* --stats: ten facts about an index, such as its height and its number of pairs. */
#ifndef BPTREE_VIEW_STATS_H
#define BPTREE_VIEW_STATS_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/tree/scan.h"

struct figures {
    struct shape shape;
    struct census census;
    uint32_t height;
    int64_t least_key; /* both are set if there is any pair */
    int64_t greatest_key;
    uint64_t file_bytes;
};

/* One `name: value` line each, or one JSON object. */
void stats_add(const struct figures *figures, bool json, struct buffer *text);

#endif
