#include "bptree/base/memory.h"

#include <stdint.h>
#include <string.h>

enum {
    FIRST_ITEMS = 16,
    /* Blocks double, so a small run never pays for clearing a huge page. */
    FIRST_BLOCK_BYTES = 64 << 10,
    LAST_SMALL_BLOCK_BYTES = 256 << 10,
    /* What one thread leaves unused is lost to the others, so blocks grow no further than they
     * must. */
    LARGEST_BLOCK_BYTES = 4 << 20,
    LEAST_PIECES_PER_BLOCK = 8,
    BLOCK_HEADER_BYTES = 64
};

struct arena_block {
    struct arena_block *older;
};

void memory_run_out(void)
{
    os_abandon("bptree: out of memory\n");
}

/* Half of the address space is the most, so that a size can be doubled without wrapping. */
static size_t bytes_of(size_t count, size_t item_bytes)
{
    if (count > SIZE_MAX / 2 / item_bytes)
        memory_run_out();
    return size_max(count * item_bytes, 1);
}

void *memory_bulk(size_t count, size_t item_bytes)
{
    void *block = os.allocate_bulk(bytes_of(count, item_bytes));
    if (block == NULL)
        memory_run_out();
    return block;
}

void *memory_zeroed(size_t count, size_t item_bytes)
{
    return memset(memory_bulk(count, item_bytes), 0, count * item_bytes);
}

void *memory_grow(void *items, size_t *capacity, size_t needed, size_t item_bytes)
{
    assert(needed > 0 && "or the result could be NULL");
    if (needed <= *capacity)
        return items;
    *capacity = size_max(needed, size_max(*capacity * 2, FIRST_ITEMS));
    void *moved = os.reallocate(items, bytes_of(*capacity, item_bytes));
    if (moved == NULL)
        memory_run_out();
    return moved;
}

bool memory_has_room(uint64_t bytes)
{
    void *block = bytes <= SIZE_MAX / 2 ? os.allocate_bulk(size_max((size_t)bytes, 1)) : NULL;
    os.release(block);
    return block != NULL;
}

void memory_release(void *block)
{
    os.release(block);
}

void arena_grow(struct arena *arena, size_t bytes)
{
    const size_t doubled = arena->last_block_bytes * 2;
    const size_t largest = size_max(LARGEST_BLOCK_BYTES, LEAST_PIECES_PER_BLOCK * bytes);
    const size_t usual = doubled <= LAST_SMALL_BLOCK_BYTES
                             ? doubled
                             : size_min(size_max(doubled, HUGE_PAGE_BYTES), largest);
    const size_t size = size_max(size_max(usual, FIRST_BLOCK_BYTES), bytes + BLOCK_HEADER_BYTES);
    struct arena_block *block = memory_bulk(size, 1);
    block->older = arena->newest;
    arena->newest = block;
    arena->next = (char *)block + BLOCK_HEADER_BYTES;
    arena->room = size - BLOCK_HEADER_BYTES;
    arena->last_block_bytes = size;
}

void arena_release(struct arena *arena)
{
    while (arena->newest != NULL) {
        struct arena_block *block = arena->newest;
        arena->newest = block->older;
        memory_release(block);
    }
    *arena = (struct arena){0};
}
