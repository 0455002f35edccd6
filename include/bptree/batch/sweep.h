/*
 * A sweep handles many rows in one pass over the pairs. All possible keys are divided into ranges,
 * called pieces, whose pairs fit the cache. The rows are sorted by piece, so all rows of one piece
 * can be handled together. They are sorted in blocks of 65,536, which fit the cache too.
 */
#ifndef BPTREE_BATCH_SWEEP_H
#define BPTREE_BATCH_SWEEP_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/buffer.h"
#include "bptree/base/pair.h"
#include "bptree/batch/guide.h"

enum {
    SWEEP_BLOCK_ROWS = UINT16_MAX + 1
};

/* The slots are sorted by piece, and within a piece by row. */
struct sweep_block {
    int64_t slots[SWEEP_BLOCK_ROWS]; /* each has a key, which sweep_answer turns into its answer */
    uint16_t row_of[SWEEP_BLOCK_ROWS];
    bool found[SWEEP_BLOCK_ROWS];
    uint32_t count;
    uint32_t *starts; /* each piece's first slot, and then `count` */
    int64_t values[]; /* for each slot, if the sweep carries them */
};

/* A zeroed one has no room yet. Its blocks are used again after a reset. */
struct sweep {
    int64_t *fences; /* keys from fences[i] on belong to piece i, and all lower ones to piece 0 */
    size_t piece_count;
    bool carries_values; /* set it before the first reset */
    size_t block_count;  /* set it to 0 to start again with the same fences */
    size_t most_blocks;
    struct sweep_block **blocks;
    size_t blocks_made;
    size_t block_capacity;
    struct buffer allocations; /* a pointer to each; the blocks lie in them */
    struct buffer piece_room;  /* holds the fences, and then the starts of each block */
};

/* The memory that a sweep takes for so many rows, if it carries no values. */
size_t sweep_bytes(size_t piece_count, size_t rows);

/* Empties the sweep, which will then take so many rows. The caller sets the fences next. */
void sweep_reset(struct sweep *sweep, size_t piece_count, size_t rows);
void sweep_release(struct sweep *sweep);

static inline struct sweep_block *sweep_block(const struct sweep *sweep, size_t number)
{
    return sweep->blocks[number];
}

/* Sorts the first rows into new blocks, and returns how many there was room for. */
size_t sweep_add(struct sweep *sweep, const struct pair *rows, size_t count);

/* Starts to fetch the rows that a block has for a piece. */
void sweep_prefetch(const struct sweep *sweep, size_t number, size_t piece);

/*
 * Answers the keys of a piece, each from the last of the guide's keys that equals it: with the
 * value at that position, or if there are no values, with the position plus `first_number`. Threads
 * may take different pieces at once.
 */
void sweep_answer(const struct sweep *sweep, size_t piece, const struct guide *guide,
                  const int64_t *values, size_t first_number);

#endif
