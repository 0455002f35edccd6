/* Prints the result of --stats. Scripts compare this text, so no byte may change. */
#ifndef BPTREE_VIEW_STATS_H
#define BPTREE_VIEW_STATS_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/tree/scan.h"

struct stats {
    struct shape shape;
    struct census census;
    uint32_t height;
    int64_t least_key; /* both are set if there is any pair */
    int64_t greatest_key;
    uint64_t file_bytes;
};

/* One `name: value` line each, or one JSON object. */
void stats_add(const struct stats *stats, bool json, struct buffer *text);

#endif
