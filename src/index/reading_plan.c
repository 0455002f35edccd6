#include "bptree/index/reading_plan.h"

#include "bptree/base/parallel.h"
#include "bptree/index/partial_tree.h"

enum {
    PARTS_PER_WORKER = 24,
    /* A part may need a branch opened for it. All such branches together get this much memory. */
    OPEN_NODES_BYTES = 16 << 20,
    /* A thread that skims holds a stack, a window of lines, and a node for each level. */
    SKIMMER_BYTES = 2 << 20,
    SKIMMER_BYTES_PER_KEY = 128,
    ALL_SKIMMERS_BYTES = 24 << 20,
    /* The keys of such a part are still in the cache when all have been listed. */
    LISTED_PART_BYTES = 512 << 10,
    MOST_LISTED_PART_BYTES = 2 << 20,
    /* A pair may have 4 bytes in the file. It has 16 in the list, whose buffers double. */
    LIST_BYTES_PER_BYTE = 10,
    /* The entries, in the list of all parts, of the few parts under an open branch. */
    PART_ENTRIES_BYTES = 512
};

static uint64_t least_of(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static uint64_t greatest_of(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

static uint64_t skimmer_bytes(const struct index_file *index)
{
    return SKIMMER_BYTES + (uint64_t)SKIMMER_BYTES_PER_KEY * index->shape.degree;
}

struct reading_plan skimming_plan(const struct index_file *index, uint64_t wanted_bytes)
{
    const uint64_t affordable = index->size / (OPEN_NODES_BYTES / open_node_bytes(index));
    const uint64_t share = index->size / PARTS_PER_WORKER / parallel_limit();
    const uint64_t bytes = least_of(greatest_of(wanted_bytes, affordable), share);
    return (struct reading_plan){
        .stage = "reading",
        .range = EVERY_KEY,
        .most_bytes = greatest_of(bytes, LEAST_PART_BYTES),
        .most_workers = (uint32_t)(ALL_SKIMMERS_BYTES / skimmer_bytes(index)),
    };
}

struct reading_plan listing_plan(const struct index_file *index)
{
    struct reading_plan plan = skimming_plan(index, LISTED_PART_BYTES);
    /* Only a high degree asks for larger parts, and such a tree has few branches to open. */
    plan.most_bytes = least_of(plan.most_bytes, MOST_LISTED_PART_BYTES);
    /* The list about doubles the memory of a thread. */
    if (os_memory_is_capped())
        plan.most_workers /= 2;
    return plan;
}

/*
 * A branch is opened if its subtree is larger than a part. With half the most children in a branch,
 * and four bytes in a pair, a subtree under a branch is never smaller than the degree squared.
 */
static uint64_t plan_memory(const struct index_file *index, struct reading_plan plan,
                            uint64_t worker_bytes)
{
    const uint64_t degree = index->shape.degree;
    const uint64_t lowest = index->size / greatest_of(plan.most_bytes, degree * degree);
    const uint64_t opened = 1 + lowest + lowest / shape_least(&index->shape, false);
    return opened * (open_node_bytes(index) + PART_ENTRIES_BYTES) +
           least_of(plan.most_workers, parallel_limit()) * worker_bytes;
}

uint64_t skimming_memory(const struct index_file *index)
{
    return plan_memory(index, skimming_plan(index, PARTS_OF_ANY_SIZE), skimmer_bytes(index));
}

uint64_t listing_memory(const struct index_file *index)
{
    const struct reading_plan plan = listing_plan(index);
    return plan_memory(index, plan, skimmer_bytes(index) + LIST_BYTES_PER_BYTE * plan.most_bytes);
}
