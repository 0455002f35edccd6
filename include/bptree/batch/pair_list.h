/*
 * Pairs in key order, numbered from 0. The list grows in chunks, so it takes little more than 16
 * bytes a pair and never moves.
 */
#ifndef BPTREE_BATCH_PAIR_LIST_H
#define BPTREE_BATCH_PAIR_LIST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/memory.h"
#include "bptree/tree/scan.h"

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
    size_t first_chunk; /* those before it have been given away */
    size_t chunk_count;
    size_t chunk_capacity;
    size_t count;
};

void pair_list_add(struct pair_list *list, struct run run);

/*
 * Lets `list` grow into the chunks in which `old` has only pairs before number `needed`. That saves
 * memory, and the time that the system takes to clear fresh pages.
 */
void pair_list_reuse(struct pair_list *list, struct pair_list *old, size_t needed);

void pair_list_copy(const struct pair_list *list, size_t first, size_t count, int64_t *keys,
                    int64_t *values);
void pair_list_release(struct pair_list *list);

static inline const int64_t *pair_list_key(const struct pair_list *list, size_t number)
{
    return &list->chunks[number / CHUNK_PAIRS]->keys[number % CHUNK_PAIRS];
}

static inline struct pair pair_list_at(const struct pair_list *list, size_t number)
{
    const struct pair_chunk *chunk = list->chunks[number / CHUNK_PAIRS];
    return (struct pair){chunk->keys[number % CHUNK_PAIRS], chunk->values[number % CHUNK_PAIRS]};
}

#endif
