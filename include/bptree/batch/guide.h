/*
 * A guide shortens binary searches among many sorted keys. It cuts their range into equal buckets,
 * and notes where each starts. Keys that are spread evenly then take a few steps each. Keys that
 * are not take no more steps than they would without it.
 */
#ifndef BPTREE_BATCH_GUIDE_H
#define BPTREE_BATCH_GUIDE_H

#include <stddef.h>
#include <stdint.h>

enum {
    GUIDE_BUCKETS = 1 << 12,
    /* So many keys are sought in step, so that the processor waits for their memory only once. */
    GUIDED_TOGETHER = 32
};

/* A step of a binary search with no branch: moves on by `half`, unless that key is too great. */
static inline const int64_t *bisect_step(const int64_t *at, size_t half, int64_t key)
{
    return at + (half & (0 - (size_t)(at[half] <= key)));
}

struct guide {
    const int64_t *keys;
    int64_t low;    /* where the first bucket starts */
    uint32_t shift; /* a bucket spans 2 to this power */
    uint32_t width; /* so many keys from a bucket's start include every answer for that bucket */
    uint32_t starts[GUIDE_BUCKETS + 1];
};

/* Borrows the keys. */
void guide_init(struct guide *guide, const int64_t *keys, size_t count);

/* at[i] becomes the guide's last key that is not above keys[i], or else its first key. */
void guide_find(const struct guide *guide, const int64_t *keys, size_t count, const int64_t **at);

#endif
