/*
 * Allocates memory, for arrays and for many small objects.
 *
 * No allocation returns NULL. When memory runs out, on any thread, the run ends there with a
 * message and status 1. That is safe, because an index changes only when a complete temporary file
 * is renamed. So allocate nothing after that rename: the run would fail with the change made.
 */
#ifndef BPTREE_BASE_MEMORY_H
#define BPTREE_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/assertions.h"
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

/* Ends the run as a failed allocation does. */
_Noreturn void memory_run_out(void);

/* Both are aligned to a cache line. A page of the second takes no memory until it is used. */
void *memory_zeroed(size_t count, size_t item_bytes);
void *memory_bulk(size_t count, size_t item_bytes);

/* Returns `items`, perhaps moved, with room for `needed` of them. */
void *memory_grow(void *items, size_t *capacity, size_t needed, size_t item_bytes);

/* Whether so many bytes could be allocated now. For a job that can also be done with fewer. */
bool memory_has_room(uint64_t bytes);

void memory_release(void *block);

/* Many small pieces that are released together. A zeroed arena is an empty one. */
struct arena {
    struct arena_block *newest;
    char *next;
    size_t room;
    size_t last_block_bytes;
};

/* Starts a new block with room for `bytes` or more. */
void arena_grow(struct arena *arena, size_t bytes);
void arena_release(struct arena *arena);

/* Makes sure that the next pieces, of `bytes` in all, lie together in one block. */
static inline void arena_reserve(struct arena *arena, size_t bytes)
{
    if (arena->room < bytes)
        arena_grow(arena, bytes);
}

static inline void *arena_take(struct arena *arena, size_t bytes)
{
    debug_assert(bytes % sizeof(uint64_t) == 0 && "or the next piece would not be aligned");
    arena_reserve(arena, bytes);
    void *piece = arena->next;
    arena->next += bytes;
    arena->room -= bytes;
    return piece;
}

#endif
