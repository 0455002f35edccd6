#include "bptree/batch/guide.h"

#include "bptree/base/memory.h"

static inline size_t bucket_of(int64_t key, int64_t low, uint32_t shift)
{
    const uint64_t bucket = ((uint64_t)(key > low ? key : low) - (uint64_t)low) >> shift;
    return (size_t)(bucket < GUIDE_BUCKETS ? bucket : GUIDE_BUCKETS - 1);
}

/* The buckets ignore the first and the last key, which are often far from the rest. */
void guide_init(struct guide *guide, const int64_t *keys, size_t count)
{
    assert(count > 0 && "every search ends at some key");
    const int64_t low = keys[count > 1];
    const uint64_t span = count > 2 ? (uint64_t)keys[count - 2] - (uint64_t)low : 0;
    uint32_t shift = 0;
    while (span >> shift >= GUIDE_BUCKETS)
        shift++;
    *guide = (struct guide){.keys = keys, .low = low, .shift = shift};

    /* A bucket starts at the last key of those before it. */
    uint32_t *starts = guide->starts;
    size_t width = 1;
    for (size_t i = 1; i < count; i++)
        starts[bucket_of(keys[i], low, shift) + 1] = (uint32_t)i;
    for (size_t bucket = 0, start = 0; bucket < GUIDE_BUCKETS; bucket++) {
        const size_t next = size_max(starts[bucket + 1], start);
        width = size_max(width, next - start + 1);
        starts[bucket] = (uint32_t)start;
        start = next;
    }
    for (size_t bucket = 0; bucket < GUIDE_BUCKETS; bucket++)
        starts[bucket] = (uint32_t)size_min(starts[bucket], count - width);
    guide->width = (uint32_t)width;
}

void guide_find(const struct guide *guide, const int64_t *keys, size_t count, const int64_t **at)
{
    debug_assert(count <= GUIDED_TOGETHER && "more would not stay in the nearest cache");
    for (size_t i = 0; i < count; i++) {
        at[i] = guide->keys + guide->starts[bucket_of(keys[i], guide->low, guide->shift)];
        memory_prefetch_line(at[i]);
    }
    for (size_t width = guide->width; width > 1; width -= width / 2) {
#pragma GCC unroll 4
        for (size_t i = 0; i < count; i++)
            at[i] = bisect_step(at[i], width / 2, keys[i]);
    }
}
