/* Memory on POSIX systems. */
#include "bptree/os/posix.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
    OWN_MAPPING_BYTES = 64 << 10
};

/*
 * Under a limit, address space is not spent on speed. What is taken only when there happens to be
 * room would be missed later, and so a higher limit could fail where a lower one works.
 */
static bool frugal;

void prepare_memory(void)
{
    struct rlimit space;
    struct rlimit data;
    frugal = (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY) ||
             (getrlimit(RLIMIT_DATA, &data) == 0 && data.rlim_cur != RLIM_INFINITY);
#ifdef __GLIBC__
    /* Or each thread reserves 64 MiB, and large blocks stay in the heap once they are released. */
    if (frugal) {
        (void)mallopt(M_ARENA_MAX, 1);
        (void)mallopt(M_MMAP_THRESHOLD, OWN_MAPPING_BYTES);
    }
#endif
}

bool os_memory_is_capped(void)
{
    return frugal;
}

static void *allocate_aligned(size_t alignment, size_t bytes)
{
    void *block = NULL;
    return posix_memalign(&block, alignment, bytes) == 0 ? block : NULL;
}

/* Asks for huge pages wherever a whole one lies in the block. A hint: small pages work too. */
static void advise_huge_pages(void *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t before = (HUGE_PAGE_BYTES - (uintptr_t)block % HUGE_PAGE_BYTES) % HUGE_PAGE_BYTES;
    if (block != NULL)
        (void)madvise((char *)block + before, bytes - before, MADV_HUGEPAGE);
#else
    (void)block;
    (void)bytes;
#endif
}

void *native_allocate_bulk(size_t bytes)
{
    if (bytes < HUGE_PAGE_BYTES)
        return allocate_aligned(CACHE_LINE_BYTES, bytes);
    /* Rounded up, or the last part would get small pages, which cost far more to touch. */
    const size_t rounded = (bytes + HUGE_PAGE_BYTES - 1) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES;
    void *aligned = frugal ? NULL : allocate_aligned(HUGE_PAGE_BYTES, rounded);
    void *block = aligned != NULL ? aligned : allocate_aligned(CACHE_LINE_BYTES, bytes);
    advise_huge_pages(block, aligned != NULL ? rounded : bytes);
    return block;
}

void *native_reallocate(void *block, size_t bytes)
{
    return realloc(block, bytes);
}

void native_release(void *block)
{
    free(block);
}
