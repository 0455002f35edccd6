/* A flat holds the pairs of some subtrees in key order, and for an outline where nodes start. */
#ifndef BPTREE_FORMAT_FLAT_H
#define BPTREE_FORMAT_FLAT_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/buffer.h"
#include "bptree/batch/outline.h"

/* A zeroed one is empty. If memory runs out it remembers that, as a buffer does. */
struct flat {
    alignas(CACHE_LINE_BYTES) struct buffer keys; /* this and the next hold int64_t */
    struct buffer values;
    struct buffer heights;         /* as outline_add takes them */
    const struct outline *outline; /* that the flat is for, or NULL */
    uint32_t branches;             /* that start with the next leaf */
};

/* Takes the next node in preorder. A classic B-tree's separator comes with the leaf after it. */
void flat_add(struct flat *flat, const struct rules *rules, const struct place *place,
              const struct node *node);
void flat_release(struct flat *flat);

static inline bool flat_failed(const struct flat *flat)
{
    return flat->keys.failed || flat->values.failed || flat->heights.failed;
}

static inline struct run flat_pairs(const struct flat *flat)
{
    return (struct run){(const void *)flat->keys.bytes, (const void *)flat->values.bytes,
                        (uint32_t)(flat->keys.length / sizeof(int64_t))};
}

static inline void flat_clear(struct flat *flat)
{
    flat->keys.length = flat->values.length = flat->heights.length = 0;
}

#endif
