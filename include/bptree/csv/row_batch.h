/* Holds a group of rows from an input file, with their line numbers for messages. */
#ifndef BPTREE_CSV_ROW_BATCH_H
#define BPTREE_CSV_ROW_BATCH_H

#include <stddef.h>
#include <stdint.h>

#include "bptree/base/pair.h"

/* Rows from `row` on came from consecutive lines, starting at `line`. */
struct line_mark {
    size_t row;
    uint64_t line;
};

/* A zeroed batch is an empty one. In a key list the values mean nothing. */
struct row_batch {
    const char *file; /* for messages; borrowed */
    struct pair *rows;
    size_t count;
    size_t capacity;
    struct line_mark *marks;
    size_t mark_count;
    size_t mark_capacity;
};

/* Empties the batch, and makes room for `capacity`. */
void row_batch_reset(struct row_batch *batch, size_t capacity);

/* Takes in `count` more rows from consecutive lines. The caller has written them already. */
void row_batch_commit(struct row_batch *batch, size_t count, uint64_t first_line);

uint64_t row_batch_line(const struct row_batch *batch, size_t row);
void row_batch_release(struct row_batch *batch);

#endif
