/* Chooses the size of the parts in which a large index is read, and how many threads read them. */
#ifndef BPTREE_INDEX_READING_PLAN_H
#define BPTREE_INDEX_READING_PLAN_H

#include <stdint.h>

#include "bptree/format/index_file.h"
#include "bptree/tree/scan.h"

struct reading_plan {
    const char *stage; /* for the progress bar */
    struct range range;
    uint64_t most_bytes;   /* in a part, unless it is a single leaf */
    uint32_t most_workers; /* as for parallel_run_on */
};

#define PARTS_OF_ANY_SIZE UINT64_MAX
#define LEAST_PART_BYTES (256U << 10) /* fewer bytes are not worth a thread */

/*
 * A plan to skim a whole index, in little memory whatever its size. Parts have up to
 * `wanted_bytes`, with two exceptions. They are larger if too many branches would have to be opened
 * for them. They are smaller if there would be too few to keep all threads busy.
 */
struct reading_plan skimming_plan(const struct index_file *index, uint64_t wanted_bytes);

/* A plan to list the pairs of a whole index, in parts that fit the processor's cache. */
struct reading_plan listing_plan(const struct index_file *index);

/* The most memory that each of the two takes, with the present limit on threads. */
uint64_t skimming_memory(const struct index_file *index);
uint64_t listing_memory(const struct index_file *index);

#endif
