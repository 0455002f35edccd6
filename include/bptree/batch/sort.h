/* Radix sorts. Both are stable, and use `spare` as room for another `count` items. */
#ifndef BPTREE_BATCH_SORT_H
#define BPTREE_BATCH_SORT_H

#include <stddef.h>
#include <stdint.h>

struct tagged {
    uint32_t tag;
    uint32_t item;
};

/* No tag is above `greatest`. */
void sort_by_tag(struct tagged *list, struct tagged *spare, size_t count, uint32_t greatest);

/* Sorts by keys[item], and overwrites the tags. */
void sort_by_key(struct tagged *list, struct tagged *spare, size_t count, const int64_t *keys);

#endif
