/*
 * The last step of an insert by subtrees: the nodes above the cut take in the splits of the
 * subtrees' roots, in the order of the rows that caused them.
 */
#ifndef BPTREE_BATCH_ADOPTION_H
#define BPTREE_BATCH_ADOPTION_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/tree/split.h"

struct noted_split {
    size_t row;
    struct split split;
};

struct adoption {
    struct tree *tree;
    uint32_t level;             /* of the cut */
    struct noted_split *splits; /* in any order */
    size_t split_count;
    /* Rules that work on the way down also need every row, and which of them were duplicates. */
    const struct pair *rows;
    bool *missed;
    size_t row_count;
};

/* False if memory runs out. */
bool adopt_splits(const struct adoption *adoption);

#endif
