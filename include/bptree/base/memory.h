/* Allocates memory, for arrays and for many small objects. The result is NULL if there is none. */
#ifndef BPTREE_BASE_MEMORY_H
#define BPTREE_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/os/os.h"

static inline size_t size_min(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t size_max(size_t a, size_t b)
{
    return a > b ? a : b;
}

static inline void memory_prefetch_line(const void *address)
{
    __builtin_prefetch(address);
    /* Without this, gcc takes a function that only prefetches for one that does nothing, and drops
     * its calls. */
    __asm__ volatile("");
}

static inline void memory_prefetch(const void *first, size_t bytes)
{
    const char *start = first;
    for (size_t offset = 0; offset < bytes; offset += CACHE_LINE_BYTES)
        memory_prefetch_line(start + offset);
    memory_prefetch_line(start + bytes - 1);
}

/* Reads every line, and so waits for it. A processor would drop most of so many prefetches. */
static inline void memory_fetch(const void *first, size_t bytes)
{
    for (size_t offset = 0; offset < bytes; offset += CACHE_LINE_BYTES)
        (void)((const volatile char *)first)[offset];
}

/* Aligned to a cache line. The first is zeroed. Without a cap, the second is free until used. */
void *memory_zeroed(size_t count, size_t item_bytes);
void *memory_bulk(size_t count, size_t item_bytes);

/* Returns `items` with room for `needed` >= 1, perhaps moved. On failure `items` stays valid. */
void *memory_grow(void *items, size_t *capacity, size_t needed, size_t item_bytes);

void memory_release(void *block);

/* Many small pieces that are released together. A zeroed arena is an empty one. */
struct arena {
    struct arena_block *newest;
    char *next;
    size_t room;
    size_t last_block_bytes;
};

bool arena_grow(struct arena *arena, size_t bytes);
void arena_release(struct arena *arena);

/* After this succeeds, pieces of `bytes` in all can be taken. */
static inline bool arena_reserve(struct arena *arena, size_t bytes)
{
    return arena->room >= bytes || arena_grow(arena, bytes);
}

/* `bytes` is reserved, and a multiple of 8. */
static inline void *arena_take(struct arena *arena, size_t bytes)
{
    void *piece = arena->next;
    arena->next += bytes;
    arena->room -= bytes;
    return piece;
}

#endif
