/*
 * One piece of a large insert: some neighbouring subtrees, and the rows whose keys belong there.
 * Nothing outside the piece decides how its nodes split. So each piece is worked on by itself, on
 * any thread, in a copy that fits the cache.
 */
#ifndef BPTREE_BATCH_PIECE_H
#define BPTREE_BATCH_PIECE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/batch/batch.h"
#include "bptree/batch/splits.h"

/* It stays valid until its thread takes the next piece. */
struct piece {
    alignas(CACHE_LINE_BYTES) struct arena room;
    int64_t *keys; /* the old pairs and the new ones, in key order */
    int64_t *values;
    size_t count;
    /* Their heights; the roots of the piece's subtrees; and what arrives on the level above. */
    struct level_entries roots;
    struct effect effect;
};

/* Gives a copy of the outline's piece `number` its rows. False if memory runs out. */
bool piece_insert_rows(struct piece *piece, const struct insertion *insertion, size_t number);

#endif
