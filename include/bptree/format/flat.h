/* Subtrees without their nodes: the pairs in key order, and the nodes' counts in preorder. */
#ifndef BPTREE_FORMAT_FLAT_H
#define BPTREE_FORMAT_FLAT_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/buffer.h"
#include "bptree/tree/scan.h"

/* A zeroed one is empty. If memory runs out it remembers that, as a buffer does. */
struct flat {
    alignas(CACHE_LINE_BYTES) struct buffer keys; /* this and the next hold int64_t */
    struct buffer values;
    struct buffer counts; /* uint16_t */
    bool with_copies; /* a B+ tree's separators stand among the pairs, as a classic one's must */
};

static inline void counts_add(struct buffer *counts, const struct node *node)
{
    uint16_t *count = (void *)buffer_reserve(counts, sizeof *count);
    if (count == NULL)
        return;
    *count = (uint16_t)node->count;
    counts->length += sizeof *count;
}

/* Takes the next node in preorder. A separator comes in with the leaf after it. */
static inline void flat_add(struct flat *flat, const struct rules *rules, const struct place *place,
                            const struct node *node)
{
    counts_add(&flat->counts, node);
    if (!node->is_leaf)
        return;
    const size_t lead = place->has_low && (flat->with_copies || !rules->copies_up);
    const size_t bytes = (lead + node->count) * sizeof(int64_t);
    int64_t *keys = (void *)buffer_reserve(&flat->keys, bytes);
    int64_t *values = (void *)buffer_reserve(&flat->values, bytes);
    if (keys == NULL || values == NULL)
        return;
    keys[0] = place->low.key;
    values[0] = place->low.value;
    memcpy(keys + lead, node->keys, node->count * sizeof *keys);
    memcpy(values + lead, node_values(node), node->count * sizeof *values);
    flat->keys.length += bytes;
    flat->values.length += bytes;
}

static inline bool flat_failed(const struct flat *flat)
{
    return flat->keys.failed || flat->values.failed || flat->counts.failed;
}

static inline struct run flat_pairs(const struct flat *flat)
{
    return (struct run){(const void *)flat->keys.bytes, (const void *)flat->values.bytes,
                        (uint32_t)(flat->keys.length / sizeof(int64_t))};
}

static inline void flat_clear(struct flat *flat)
{
    flat->keys.length = flat->values.length = flat->counts.length = 0;
}

static inline void flat_release(struct flat *flat)
{
    buffer_release(&flat->keys);
    buffer_release(&flat->values);
    buffer_release(&flat->counts);
}

#endif
