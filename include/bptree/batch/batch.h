/*
 * Many rows at once. The tree comes out exactly as it would one row at a time, in order, however
 * many threads take part. If memory runs out part-way, the tree is fit only to be released.
 */
#ifndef BPTREE_BATCH_BATCH_H
#define BPTREE_BATCH_BATCH_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/error.h"
#include "bptree/batch/distribute.h"
#include "bptree/batch/outline.h"
#include "bptree/tree/tree.h"

/* The rows that changed nothing: duplicates in an insert, absent keys in a delete. */
struct misses {
    size_t count;
    size_t first_row; /* set if there are any */
};

static inline void misses_add(struct misses *misses, size_t count, size_t first_row)
{
    if (count > 0 && (misses->count == 0 || first_row < misses->first_row))
        misses->first_row = first_row;
    misses->count += count;
}

/* Both add to `misses`. The distribution is room that one batch leaves for the next. */
bool tree_insert_rows(struct tree *tree, const struct pair *rows, size_t count,
                      struct distribution *distribution, struct misses *misses,
                      struct error *error);
bool outline_delete_rows(struct outline *outline, const struct pair *rows, size_t count,
                         struct misses *misses, struct error *error);

/* Gives each key that is present the value of its last row. True if any value changed. */
bool tree_replace_rows(struct tree *tree, const struct pair *rows, size_t count);

#endif
