/*
 * Remembers the file and line of each row that an insertion holds back, so that a message can name
 * a duplicate later. Rows on consecutive lines share one entry, and an entry is mostly two bytes.
 */
#ifndef BPTREE_INDEX_HELD_LINES_H
#define BPTREE_INDEX_HELD_LINES_H

#include <stddef.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/base/error.h"
#include "bptree/csv/row_batch.h"

/* A zeroed one is empty. */
struct held_lines {
    struct buffer files; /* a const char * for each */
    /*
     * Two numbers for each run of rows: the lines that are skipped before it, and its rows. A run
     * of no rows starts the next file.
     */
    struct buffer runs;
    struct location next; /* the line after the last row */
};

/* Adds `count` rows of the batch, from number `first` on. */
void held_lines_add(struct held_lines *lines, const struct row_batch *batch, size_t first,
                    size_t count);

/* Rows are numbered from 0, as they were added. This reads all runs up to the row. */
struct location line_of_held_row(const struct held_lines *lines, size_t row);

static inline bool held_lines_are_empty(const struct held_lines *lines)
{
    return lines->runs.length == 0;
}

void held_lines_clear(struct held_lines *lines);
void held_lines_release(struct held_lines *lines);

#endif
