/*
 * An index that is being changed. A large one is read only along the paths of its rows for as long
 * as they are few. Many inserts load it whole, and many deletes outline it. The result has the same
 * bytes whichever it is.
 */
#ifndef BPTREE_INDEX_CHANGE_H
#define BPTREE_INDEX_CHANGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/replace.h"
#include "bptree/batch/outline.h"
#include "bptree/index/partial_tree.h"

enum held_as {
    HELD_AS_PARTIAL_TREE,
    HELD_AS_WHOLE_TREE,
    HELD_AS_OUTLINE
};

struct change {
    struct partial_tree partial;
    struct outline outline;
    const struct index_file *index;
    uint64_t small_bytes;
    uint64_t rows_left; /* before the rows count as many */
    struct tally tally; /* of the old file; set once all of it has been read */
    enum held_as held_as;
    bool deletes;
};

/* An index of up to `small_bytes` is loaded at once. Close the change whatever the result. */
bool change_open(struct change *change, const struct index_file *index, bool deletes,
                 uint64_t small_bytes, struct error *error);
void change_close(struct change *change);

static inline struct tree *change_tree(struct change *change)
{
    return &change->partial.tree;
}

/* Announces rows. While the tree stays partial, each needs change_reach just before it. */
bool change_expect(struct change *change, size_t rows, struct error *error);
bool change_reach(struct change *change, int64_t key, struct error *error);

/* Verifies whatever has not been read, and saves the index if it has `changed`. */
bool change_finish(struct change *change, bool changed, struct replacement *replacement,
                   struct error *error);

#endif
