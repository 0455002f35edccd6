/*
 * An index that is being changed. A few rows are applied one at a time to a tree in memory, and
 * from a large index only their paths are read. Many rows are applied to an outline (outline.h).
 * The saved file is the same either way.
 */
#ifndef BPTREE_INDEX_CHANGE_H
#define BPTREE_INDEX_CHANGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/replace.h"
#include "bptree/batch/insertion.h"
#include "bptree/batch/numbering.h"
#include "bptree/csv/row_batch.h"
#include "bptree/index/held_lines.h"
#include "bptree/index/partial_tree.h"

enum change_kind {
    CHANGE_INSERT,
    CHANGE_REPLACE, /* an insert in which a duplicate gives its key a new value */
    CHANGE_DELETE
};

enum held_as {
    HELD_AS_PARTIAL_TREE,
    HELD_AS_WHOLE_TREE,
    HELD_AS_OUTLINE
};

/* It must not move while it is open. */
struct change {
    struct partial_tree partial;
    struct outline outline;
    struct insertion insertion;
    struct held_lines held_lines; /* where the rows that the insertion holds came from */
    struct numbering numbering;
    /* For deletes on the outline: a size_t for each row of a batch, the number of its pair. */
    struct buffer numbers;
    struct buffer previewed_numbers; /* those of the batch after that */
    const struct index_file *index;
    uint64_t small_bytes;
    uint64_t rows_left; /* that may still be applied one at a time */
    enum held_as held_as;
    enum change_kind kind;

    struct tally tally;         /* of the old file; set once all of it has been read */
    struct effect effect;       /* of the rows so far, except those that are held back */
    struct location first_miss; /* set if there are misses */
};

/* An index of up to `small_bytes` is loaded at once. Close the change whatever the result. */
bool change_open(struct change *change, const struct index_file *index, enum change_kind kind,
                 uint64_t small_bytes, struct error *error);
void change_close(struct change *change);

/*
 * Each batch goes through these three, in order. The first may run while the batch before is being
 * applied. The second runs alone, and may turn to an outline. The third may hold rows back.
 */
void change_preview(struct change *change, const struct row_batch *batch);
bool change_expect(struct change *change, const struct row_batch *batch, struct error *error);
bool change_apply(struct change *change, const struct row_batch *batch, struct error *error);

/* Applies the rows that are held back. Call it after the last batch. */
void change_flush(struct change *change);

/* In place of the three above, for a caller who watches `partial.tree` take each row. */
bool change_apply_row(struct change *change, const struct row_batch *batch, size_t row,
                      struct error *error);

/* Verifies whatever has not been read, and saves the index if it has changed. */
bool change_finish(struct change *change, struct replacement *replacement, struct error *error);

#endif
