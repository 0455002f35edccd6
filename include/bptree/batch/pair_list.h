/*
 * Pairs in key order, numbered from 0. The list grows in chunks, so it takes little more than 16
 * bytes a pair.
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
    size_t skipped; /* the unused slots before pair 0, which let the list grow at its front */
    size_t count;
};

void pair_list_add(struct pair_list *list, struct run run);

/*
 * The next three build a new list from an old one, of which only a stretch changes. They pass the
 * old chunks on, which saves copying, memory, and the time that the system takes to clear pages.
 */

/* Starts the new list with the first `count` pairs of the old. */
struct pair_list pair_list_take_front(struct pair_list *old, size_t count);

/* Lets `list` grow into the chunks in which `old` has only pairs before number `needed`. */
void pair_list_reuse(struct pair_list *list, struct pair_list *old, size_t needed);

/* Ends `list` with the old pairs from number `first` on. The shorter of the two sides is copied. */
void pair_list_take_rest(struct pair_list *list, struct pair_list *old, size_t first);

void pair_list_copy(const struct pair_list *list, size_t first, size_t count, int64_t *keys,
                    int64_t *values);
void pair_list_release(struct pair_list *list);

static inline const int64_t *pair_list_key(const struct pair_list *list, size_t number)
{
    const size_t slot = list->skipped + number;
    return &list->chunks[slot / CHUNK_PAIRS]->keys[slot % CHUNK_PAIRS];
}

static inline struct pair pair_list_at(const struct pair_list *list, size_t number)
{
    const size_t slot = list->skipped + number;
    const struct pair_chunk *chunk = list->chunks[slot / CHUNK_PAIRS];
    return (struct pair){chunk->keys[slot % CHUNK_PAIRS], chunk->values[slot % CHUNK_PAIRS]};
}

#endif
