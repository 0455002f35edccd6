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

/* What is kept from one batch to the next. A zeroed one is ready for use. */
struct batch_space {
    struct distribution distribution;
    struct outline outline; /* in use if it has numbers */
    uint64_t rows_seen;
    bool outline_is_too_big;
};

void batch_space_release(struct batch_space *space);

/* Both add to `misses`. */
bool tree_insert_rows(struct tree *tree, const struct pair *rows, size_t count,
                      struct batch_space *space, struct misses *misses, struct error *error);

/*
 * `rows_to_come` is a guess, which bears only on speed. The tree may show none of the deletes, and
 * must not be used for anything else, until tree_finish_deletes.
 */
bool tree_delete_rows(struct tree *tree, const struct pair *rows, size_t count,
                      uint64_t rows_to_come, struct batch_space *space, struct misses *misses,
                      struct error *error);
bool tree_finish_deletes(struct tree *tree, struct batch_space *space, struct error *error);

/* Gives each key that is present the value of its last row. True if any value changed. */
bool tree_replace_rows(struct tree *tree, const struct pair *rows, size_t count);

#endif
