/*
 * Many rows at once. The tree comes out exactly as it would one row at a time, in order, however
 * many threads take part. If memory runs out part-way, the tree is fit only to be released.
 */
#ifndef BPTREE_BATCH_BATCH_H
#define BPTREE_BATCH_BATCH_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/error.h"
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

/* Adds to `misses`. The sweep is room that one batch leaves for the next. */
bool tree_insert_rows(struct tree *tree, const struct pair *rows, size_t count, struct sweep *sweep,
                      struct misses *misses, struct error *error);

enum {
    NO_PAIR = -1
};

/*
 * A delete takes two steps. The first makes each row's value the number of the pair that had its
 * key when the outline was sealed, or NO_PAIR. The second deletes those pairs in order, on one
 * thread, and adds to `misses`. One batch may take the first step while an earlier one takes the
 * second.
 */
bool outline_number_rows(struct outline *outline, struct pair *rows, size_t count,
                         struct error *error);
void outline_delete_rows(struct outline *outline, const struct pair *rows, size_t count,
                         struct misses *misses);

/* Gives each key that is present the value of its last row. True if any value changed. */
bool tree_replace_rows(struct tree *tree, const struct pair *rows, size_t count);

#endif
