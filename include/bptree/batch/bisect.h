/* Bisection of sorted keys without branches, which a processor could only guess wrong. */
#ifndef BPTREE_BATCH_BISECT_H
#define BPTREE_BATCH_BISECT_H

#include <stddef.h>
#include <stdint.h>

/* Moves on by `half`, unless the key there is above the one sought. */
static inline const int64_t *bisect_step(const int64_t *at, size_t half, int64_t key)
{
    return at + (half & (0 - (size_t)(at[half] <= key)));
}

/* The last of `width` >= 1 keys that is not above the one sought, or the first if they all are. */
static inline const int64_t *bisect(const int64_t *at, size_t width, int64_t key)
{
    for (; width > 1; width -= width / 2)
        at = bisect_step(at, width / 2, key);
    return at;
}

#endif
