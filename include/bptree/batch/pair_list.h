/*
 * Pairs in key order, numbered from 0. The list grows in chunks, so it takes little more than 16
 * bytes a pair and never moves. Finding a key in it misses the cache far less often than a descent.
 */
#ifndef BPTREE_BATCH_PAIR_LIST_H
#define BPTREE_BATCH_PAIR_LIST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/memory.h"
#include "bptree/tree/scan.h"

#define NO_PAIR SIZE_MAX

enum {
    CHUNK_PAIRS = HUGE_PAGE_BYTES / sizeof(struct pair)
};

struct pair_chunk {
    int64_t keys[CHUNK_PAIRS];
    int64_t values[CHUNK_PAIRS];
};

/* A zeroed list is an empty one. */
struct pair_list {
    struct pair_chunk **chunks;
    size_t chunk_capacity;
    size_t count;
    /* Every 16th key, and every 16th of those. A search narrows down through them. */
    int64_t *fine_samples;
    int64_t *coarse_samples;
};

/* Both are false if memory runs out. A list is sealed when it has all its pairs, at least one. */
bool pair_list_add(struct pair_list *list, struct run run);
bool pair_list_seal(struct pair_list *list);
void pair_list_release(struct pair_list *list);

static inline struct pair pair_list_at(const struct pair_list *list, size_t number)
{
    const struct pair_chunk *chunk = list->chunks[number / CHUNK_PAIRS];
    return (struct pair){chunk->keys[number % CHUNK_PAIRS], chunk->values[number % CHUNK_PAIRS]};
}

/* numbers[i] becomes the number of the last pair that has the key of rows[i], or NO_PAIR. */
void pair_list_find(const struct pair_list *list, const struct pair *rows, size_t count,
                    size_t *numbers);

#endif
