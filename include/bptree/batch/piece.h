/*
 * A large insert is divided by key into pieces. A piece is a few neighbouring subtrees, with the
 * rows whose keys belong in them. Nothing outside a piece decides how its nodes split. So any
 * thread can work on it alone, in a copy that fits the cache.
 */
#ifndef BPTREE_BATCH_PIECE_H
#define BPTREE_BATCH_PIECE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/batch/effect.h"
#include "bptree/batch/outline.h"
#include "bptree/batch/splits.h"
#include "bptree/batch/sweep.h"

struct piece_task {
    const struct outline *outline;
    const struct sweep *sweep; /* that holds the rows */
    size_t number;             /* of the piece in that sweep */
    size_t first_pair;
    size_t pair_count;
    size_t row_count;
    uint32_t levels; /* so many of the lowest levels have no node in two pieces */
    bool replaces;   /* a duplicate gives its key a new value, and is no miss */
};

/* A zeroed one is ready. It keeps its room from one task to the next. */
struct piece {
    alignas(CACHE_LINE_BYTES) struct arena room;
    int64_t *keys; /* the old pairs and the new ones, in key order */
    int64_t *values;
    size_t count;
    /* Their heights, and what arrives on the level above the piece's own. */
    struct level_entries entries;
    struct effect effect;
};

/* Copies the task's pairs, and inserts its rows in the copy. */
void piece_insert_rows(struct piece *piece, const struct piece_task *task);

#endif
