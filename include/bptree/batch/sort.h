/* Radix sorts, for the rows of a piece and for the arrivals of all pieces. */
#ifndef BPTREE_BATCH_SORT_H
#define BPTREE_BATCH_SORT_H

#include <stddef.h>
#include <stdint.h>

/* An item, and the number to sort it by. */
struct tagged {
    uint32_t tag;
    uint32_t item;
};

/*
 * Stable sorts, which use `spare` as room for another `count` items. For the first, no tag is above
 * `greatest`. The second sorts by keys[item], and overwrites the tags.
 */
void sort_by_tag(struct tagged *list, struct tagged *spare, size_t count, uint32_t greatest);
void sort_by_key(struct tagged *list, struct tagged *spare, size_t count, const int64_t *keys);

#endif
